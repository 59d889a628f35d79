// What differs between two drafts, as changes that can be made to a third.
/** @import { Values } from "../ui/data.js" */
import { valueAt, withValue } from "./draft.js";

/** @typedef {{path: string, before: any, after: any}} Difference `undefined` is absent. */

/** Lists of different lengths differ as a whole. @param {any} before @param {any} after @param {string} [path] @returns {Difference[]} */
export function differences(before, after, path = "") {
  if (before === after) return [];
  const alike = before && after && typeof before === "object" && typeof after === "object";
  if (!alike || before.length !== after.length) return [{ path, before, after }];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => differences(before[key], after[key], path ? `${path}.${key}` : key));
}

/**
 * Only what a person would call a change. A figure belongs to the method beside it, and a speed to its power, so those
 * go together.
 * @param {Values} before @param {Values} after both without what does not apply, and in one language
 */
export function realDifferences(before, after) {
  const typed = (/** @type {unknown} */ value) => (typeof value === "string" ? value.replace(/\s/g, "") : value);
  const found = differences(before, after).filter((each) => typed(each.before) !== typed(each.after));
  const groups = found.flatMap(({ path }) => /^(.+)\.method$/.exec(path)?.[1] ?? []);
  const ofOnePoint = found.filter(({ path }) => /^speed\.(knots|\w*power_kw|deadweight_t)$/.test(path));
  if (ofOnePoint.length > 1 && !groups.includes("speed")) groups.push("speed");
  return [
    ...found.filter(({ path }) => !groups.some((group) => path.startsWith(`${group}.`))),
    ...groups.map((path) => ({ path, before: valueAt(before, path), after: valueAt(after, path) })),
  ];
}

/** @param {Values} values @param {{path: string, after?: unknown}[]} changes @returns {Values} */
export function patched(values, changes) {
  return changes.reduce((draft, { path, after }) => withValue(draft, path, after), values);
}

/** Equal for equal values, whatever the order of their keys. @param {unknown} value */
export function fingerprint(value) {
  /** @param {string} _key @param {any} node */
  const sorted = (_key, node) =>
    node?.constructor === Object ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1))) : node;
  const text = JSON.stringify(value, sorted) ?? "";
  let [one, other] = [0x811c9dc5, 0x9e3779b9];
  for (let place = 0; place < text.length; place++) {
    one = Math.imul(one ^ text.charCodeAt(place), 0x01000193);
    other = Math.imul((other ^ (other >>> 15)) + text.charCodeAt(place), 0x85ebca6b);
  }
  return [one, other].map((each) => (each >>> 0).toString(36).padStart(7, "0")).join("");
}
