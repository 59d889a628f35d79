// Brings a draft of an earlier release up to date. Each step leaves a newer draft as it is.
/** @import { Values } from "../../ui/data.js" */

const ONE_POINT = ["trial", "design_draught_trial", "in_service"];
const CURVES = ["curve", "model_and_trial", "in_service_curve"];

/** Release 0.1 left a choice out until it was touched, and these two then meant what they no longer do. @param {Values} values */
function withChoicesOfThen(values) {
  const { guidelines = "MEPC.333(76)", auxiliary_power: power } = values;
  if (values.guidelines !== undefined && power?.method !== undefined) return values;
  return { ...values, guidelines, auxiliary_power: { ...power, method: power?.method ?? "formula" } };
}

/**
 * Up to release 0.3 the methods shared one trial power and one curve. Where these are hidden, they go to their method.
 * @param {Values} values
 */
function withFiguresByMethod(values) {
  const speed = { ...values.speed };
  const trials = ONE_POINT.filter((method) => speed[`knots@${method}`]);
  const owners = { power_kw: ONE_POINT.includes(speed.method) || trials.length > 1 ? [] : trials, points: CURVES };
  if (CURVES.includes(speed.method)) owners.points = [];
  const moved = Object.entries(owners).filter(([key, methods]) => methods.length && speed[key]?.length);
  for (const [key, methods] of moved) {
    for (const method of methods) speed[`${key}@${method}`] ??= speed[key];
    delete speed[key];
  }
  return moved.length ? { ...values, speed } : values;
}

/** Any other record than a ship is returned as it is. @template Record @param {Record} record @returns {Record} */
export function upToDate(record) {
  const { kind, version, values } = /** @type {Values} */ (record ?? {});
  if (kind !== "ship" || version !== 1 || values?.constructor !== Object) return record;
  return { ...record, values: withFiguresByMethod(withChoicesOfThen(values)) };
}
