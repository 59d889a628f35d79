// What a ship's record keeps of the files between her and the office, and the checks of its shape. docs/office.md has the format.
/** @import { Values } from "../ui/data.js" */

import { withValue } from "../ship/draft.js";
import { partAt } from "../ship/parts.js";
import { LOG, NOTES } from "../ship/periods.js";
import { data } from "../ui/data.js";
import { isObject, strangePath } from "./records.js";

/**
 * @typedef {"ship" | "office"} Side
 * @typedef {"report" | "note" | "fuel" | "use" | "setting" | "limit"} Kind
 *
 * @typedef {object} Entry One thing that is sent as a whole, such as a report, with its history.
 * @property {Kind} kind
 * @property {string} key its dates, number, name or path
 * @property {string[]} versions the present one last. Each is a count of changes and a fingerprint, which is empty for a removal.
 * @property {string} via the id of the file that first carried the present version, or empty while it waits to be sent
 * @property {any} [value]
 *
 * @typedef {object} FileNote One file, from either side.
 * @property {string} id
 * @property {Side} by
 * @property {number} number
 * @property {string} date
 * @property {string[][]} [days] It is no file, but older reports that one left out. These are their first and last days.
 * @property {"missing" | "lost" | "owed"} [state] The other side's file has not come, this side no longer has what it once
 *   sent, or the other side lacks the contents.
 *
 * @typedef {object} Exchange
 * @property {Side} [side] as which this computer last wrote a file
 * @property {FileNote[]} files
 * @property {string[][]} entries each as its kind, key, file and versions
 * @property {Record<string, any>} bases earlier values by fingerprint, which tell what each side has changed
 * @property {Entry[]} waiting reports that were not taken, because others cover their time
 * @property {string[][]} [apart] the first and last days for which the ship has not taken the office's reports
 * @property {string[]} [last] the id of the file that was written last and those that it repeats, until one is received
 */

export const LISTS = { report: LOG, note: NOTES, fuel: "own_fuels" };

/** @param {string} path */
export function isSetting(path) {
  return /^(ship|approved|operation)\.[a-z]\w*$/.test(path) && ![LOG, NOTES, "operation.plans"].includes(path);
}

/** Where such a value stands in a draft. The limit is a draft of its own. @param {Kind} kind @param {string} key */
export function pathOf(kind, key) {
  return kind === "setting" ? key : kind === "use" ? "reserve_record" : kind === "limit" ? "" : `${LISTS[kind]}.0`;
}

/** Whether the value has the form's shape. @param {Kind} kind @param {string} key @param {any} value */
export function isSound(kind, key, value) {
  if (value === undefined || (kind === "use" && !value?.length)) return false;
  const draft = kind === "limit" ? value : withValue({}, pathOf(kind, key), value);
  if (strangePath(draft, data.fields, "file")) return false;
  return kind !== "limit" || Object.keys(draft).every((each) => each === "manual" || partAt(each) === "calculation");
}

/** @param {unknown} isTrue @returns {asserts isTrue} */
export function expect(isTrue) {
  if (!isTrue) throw new Error();
}

/** @param {any} ids @returns {string[]} */
export function asIds(ids) {
  expect(ids.every((/** @type {any} */ id) => typeof id === "string" && /^\w{1,20}$/.test(id)));
  return ids;
}

/** @param {any} entry @returns {Entry} */
export function asEntry({ kind, key, versions, via, value }) {
  expect(["report", "note", "fuel", "use", "setting", "limit"].includes(kind));
  expect([key, via, ...versions].every((each) => typeof each === "string") && (kind !== "setting" || isSetting(key)));
  expect(versions.length && versions.every((/** @type {string} */ each) => /^\d{1,9}:\w{0,20}$/.test(each)));
  expect(value === undefined || isSound(kind, key, value));
  return { kind, key, versions, via, value };
}

/** @param {any} file @returns {FileNote} */
export function asFileNote({ id, by, number, date, days, state }) {
  const isDay = (/** @type {any} */ day) => typeof day === "string" && /^\d{4}-\d\d-\d\d$/.test(day);
  expect(asIds([id]) && ["ship", "office"].includes(by) && Number.isSafeInteger(number) && number >= 0);
  expect(isDay(date) && [undefined, "missing", "lost", "owed"].includes(state));
  expect(days === undefined || (days.length && days.every((/** @type {any} */ two) => isDay(two[0]) && isDay(two[1]))));
  return { id, by, number, date, ...(days && { days }), ...(state && { state }) };
}

/** Throws if it is damaged. @param {any} exchange @returns {Exchange} */
export function asExchange({ side, files, entries, bases, waiting, apart, last }) {
  for (const [kind, key, via, ...versions] of entries) asEntry({ kind, key, via, versions });
  expect([undefined, "ship", "office"].includes(side) && isObject(bases));
  const kinds = /** @type {const} */ (["report", "note", "fuel"]);
  expect(Object.values(bases).every((/** @type {Values} */ each) => kinds.some((kind) => isSound(kind, "", each))));
  return {
    side,
    files: files.map(asFileNote),
    entries,
    bases,
    waiting: waiting.map(asEntry),
    apart: apart?.map((/** @type {unknown[]} */ days) => days.map(String)),
    last: last && asIds(last),
  };
}
