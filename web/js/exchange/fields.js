// Merges two versions of one report, note or fuel, field by field.
/** @import { Values } from "../ui/data.js" */

import { printOf } from "./items.js";

/**
 * @typedef {object} FieldChange
 * @property {string[]} keys the field, or a list with the name of its row and perhaps a field of that
 * @property {any} before
 * @property {any} after
 * @property {string} rivalry Empty if only the sender changed it. Fields with the same text must be taken together.
 */

/** The field that names each row of a report's lists. @type {Record<string, string>} */
const NAMES = { fuels: "fuel", by_note: "note_number" };
const TIMES = ["start", "start_time", "end", "end_time"];

/** @param {string} key of a report's fuel */
function isBurnt(key) {
  return !/^(stock|bunkered)_t$/.test(key);
}

/** @param {Values[] | undefined} rows @param {string} list @returns {Values} */
function byName(rows = [], list) {
  return Object.assign(Object.create(null), Object.fromEntries(rows.map((row) => [row[NAMES[list]], row])));
}

/** Two sides that each chose other fuels would otherwise end with the fuel of both. @param {string} list @param {(Values[] | undefined)[]} versions the base, ours and theirs @param {boolean} hasBase */
function goesByRow(list, versions, hasBase) {
  const names = versions.map((rows) => Object.keys(byName(rows, list)).sort());
  if (versions.some((rows, place) => (rows?.length ?? 0) !== names[place].length)) return false;
  const [base, own, theirs] = names.map(String);
  return own === theirs || (hasBase && (base === own || base === theirs));
}

/** @param {string[]} keys @param {any} base @param {any} own @param {any} theirs @param {boolean} hasBase @returns {FieldChange[]} */
function changesAt(keys, base, own, theirs, hasBase) {
  const [was, here, there] = [base, own, theirs].map(printOf);
  if (here === there || (hasBase && was === there)) return [];
  const isRow = keys.length % 2 === 0 && here && there;
  if (isRow || (keys.length === 1 && keys[0] in NAMES && goesByRow(keys[0], [base, own, theirs], hasBase))) {
    const [old = {}, mine, hers] = isRow
      ? [base, own, theirs]
      : [base, own, theirs].map((rows) => byName(rows, keys[0]));
    const inner = [...new Set([mine, hers].flatMap(Object.keys))];
    const found = inner.flatMap((key) => changesAt([...keys, key], old[key], mine[key], hers[key], hasBase));
    if (!found.some((each) => each.rivalry && each.keys[2] === "consumed_t" && keys.length === 2)) return found;
    // A fuel's total goes with its consumers.
    const burnt = inner.filter((key) => isBurnt(key) && printOf(mine[key]) !== printOf(hers[key]));
    return [
      ...found.filter((each) => !isBurnt(each.keys[2])),
      ...burnt.map((key) => ({ keys: [...keys, key], before: mine[key], after: hers[key], rivalry: `of ${keys}` })),
    ];
  }
  if (!hasBase && !there) return [];
  const isUntouched = hasBase ? was === here : !here;
  return [{ keys, before: own, after: theirs, rivalry: isUntouched ? "" : `of ${keys}` }];
}

/** What the sender's version would change in ours. Without a base, it only fills what is empty unasked. @param {Values | undefined} base @param {Values} own @param {Values} theirs */
export function fieldChanges(base, own, theirs) {
  const found = changesAt([], base, own, theirs, Boolean(base));
  // The tonnes by delivery note go with the tonnes by fuel.
  const rivalry = found.find((each) => each.rivalry && each.keys[0] === "fuels" && isFigure(each))?.rivalry;
  return found.map((each) => (rivalry && each.keys[0] === "by_note" ? { ...each, rivalry } : each));
}

/** Of a report's distance or of the fuel that was burnt. @param {FieldChange} change */
export function isFigure({ keys }) {
  return ["distance_nm", "fuels", "by_note"].includes(keys[0]) && isBurnt(keys[2]);
}

/**
 * A report's dates and times are one thing, so where both sides changed them they are never mixed. A disputed figure goes with
 * the times, so that a whole day's miles never end up in a half of it.
 * @param {FieldChange[]} changes @param {Values} own @param {Values} theirs @returns {FieldChange[]}
 */
export function withTheirTimes(changes, own, theirs) {
  const isTime = (/** @type {FieldChange} */ { keys }) => TIMES.includes(keys[0]);
  if (!changes.some(isTime)) return changes;
  const differing = TIMES.filter((key) => printOf(own[key]) !== printOf(theirs[key]));
  const areMixed = differing.some((key) => !changes.some(({ keys, rivalry }) => keys[0] === key && !rivalry));
  const isOtherLength = differing.some((key) => key.endsWith("_time"));
  if (!areMixed && !(isOtherLength && changes.some((each) => each.rivalry && isFigure(each)))) return changes;
  return [
    ...differing.map((key) => ({ keys: [key], before: own[key], after: theirs[key], rivalry: "figures" })),
    ...changes.flatMap((each) =>
      isTime(each) ? [] : isFigure(each) && isOtherLength ? { ...each, rivalry: "figures" } : each,
    ),
  ];
}

/** @param {Values} value @param {FieldChange[]} changes @returns {Values} */
export function withFields(value, changes) {
  const row = { ...value };
  for (const { keys, after } of changes) {
    const [key, name, inner] = keys;
    const rows = name === undefined ? undefined : byName(row[key], key);
    if (rows) rows[name] = inner ? { ...rows[name], [inner]: after } : after;
    row[key] = rows ? Object.values(rows).filter(Boolean) : after;
  }
  return row;
}
