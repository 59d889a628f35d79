// Where the rows of a paste go in a table that may have rows already.
/** @import { Values } from "../ui/data.js" */

import { valueAt } from "./draft.js";

/**
 * @typedef {{rows: Values[], whole: boolean, headed: boolean}} Paste `whole` rows have all that a row needs
 * @typedef {[key: string, value: string | boolean, holds: boolean]} Beside what the headers say of a field beside the table
 * @typedef {"replace" | "over"} Placing in place of the table, or over its rows from the one pasted into
 */

/** Only further rows at the end, or one row by itself, leave the table standing. @param {Paste} paste @param {number} at @param {number} count the rows it has @returns {Placing} */
export function placingOf({ rows, whole, headed }, at, count) {
  if (!whole || (at >= count && count > 0)) return "over";
  return headed || (at === 0 && rows.length > 1) ? "replace" : "over";
}

/** A rule belongs to the load that it was chosen for. @param {Values[]} old @param {Paste} paste @param {number} at @param {Placing} placing */
export function withPaste(old, { rows, whole }, at, placing) {
  if (placing === "replace") return rows.map((row) => withExclusion(row, old));
  const next = Array.from({ length: Math.max(old.length, at) }, (_none, index) => old[index] ?? {});
  for (const [offset, cells] of rows.entries()) {
    const { rule, ...others } = next[at + offset] ?? {};
    const sameLoad = rule && (cells.description ?? others.description) === others.description;
    next[at + offset] = whole ? withExclusion(cells, old) : { ...others, ...(sameLoad && { rule }), ...cells };
  }
  return next;
}

/** Whether these runs are dated after those of the table, as a second day's are. @param {Values[]} old @param {Values[]} rows */
export function followOn(old, rows) {
  /** @param {Values} row */
  const isDated = (row) => /^\d{4}-\d\d-\d\d/.test(row.time ?? "");
  const last = old.findLast(isDated);
  if (!last || !rows[0] || !isDated(rows[0])) return false;
  const length = last === old.findLast((row) => row.time) ? 16 : 10;
  /** @param {Values} row */
  const moment = (row) => row.time.replace("T", " ").slice(0, length);
  return moment(rows[0]) > moment(last);
}

/** A run that comes again, at the same time, keeps the reason that excludes it. @param {Values} row @param {Values[]} old */
function withExclusion(row, old) {
  const reason = row.time && old.find((each) => each.time === row.time)?.left_out;
  return reason ? { ...row, left_out: reason } : row;
}

/** A value that no longer holds goes only with all the rows that it was about. @param {Values} values @param {string} path @param {Beside[]} beside @param {Placing} placing */
export function changesBeside(values, path, beside, placing) {
  const changes = beside.flatMap(([key, value, holds]) => {
    const field = path.replace(/[^.]+$/, key);
    const isOutdated = placing === "replace" && valueAt(values, field) === value;
    return holds || isOutdated ? [[field, holds ? value : null]] : [];
  });
  return Object.fromEntries(changes);
}
