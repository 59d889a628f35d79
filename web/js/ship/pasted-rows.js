// Where the rows of a paste go in a table that may have rows already.
/** @import { Values } from "../ui/data.js" */

import { filledRows, valueAt } from "./draft.js";

/**
 * @typedef {{rows: Values[], whole: boolean, headed: boolean}} Paste `whole` rows have all that a row needs
 * @typedef {[key: string, value: string | boolean, holds: boolean]} Beside what the headers say of a field beside the table
 * @typedef {"replace" | "over" | "by_time"} Placing in place of the table, over its rows from the one pasted into, or among its runs
 */

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** Only further rows at the end, or one row by itself, leave the table standing. @param {Paste} paste @param {number} at @param {number} count the rows it has @returns {Placing} */
export function placingOf({ rows, whole, headed }, at, count) {
  if (!whole || (at >= count && count > 0)) return "over";
  return headed || (at === 0 && rows.length > 1) ? "replace" : "over";
}

/** A rule belongs to the load that it was chosen for. @param {Values[]} old @param {Paste} paste @param {number} at @param {Placing} placing */
export function withPaste(old, { rows, whole }, at, placing) {
  if (placing !== "over") {
    const [before, after] = placing === "by_time" ? aroundInTime(old, rows) : [[], []];
    return [...before, ...rows.map((row) => withExclusion(row, old)), ...after];
  }
  const next = Array.from({ length: Math.max(old.length, at) }, (_none, index) => old[index] ?? {});
  for (const [offset, cells] of rows.entries()) {
    const { rule, ...others } = next[at + offset] ?? {};
    const sameLoad = rule && (cells.description ?? others.description) === others.description;
    next[at + offset] = whole ? withExclusion(cells, old) : { ...others, ...(sameLoad && { rule }), ...cells };
  }
  return next;
}

/** A time without a date follows the run before. It gives nothing unless every run's moment is known. @param {Values[]} runs */
function momentsOf(runs) {
  let last = Number.NaN;
  const moments = runs.map(({ time }) => {
    const [, date, hours, minutes] = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?)[:.,]?(\d\d)/.exec(time ?? "") ?? [];
    const moment = (date ? Date.parse(date) : last - (last % DAY)) + (60 * Number(hours) + Number(minutes)) * MINUTE;
    last = !date && moment < last ? moment + DAY : moment;
    return last;
  });
  return moments.some(Number.isNaN) ? [] : moments;
}

/** The table's runs from before these, and from after them, such as another day's. @param {Values[]} old @param {Values[]} rows */
export function aroundInTime(old, rows) {
  const runs = filledRows(old);
  const [had, come] = [momentsOf(runs), momentsOf(rows)];
  if (!had.length || !come.length) return [[], []];
  const [first, last] = [Math.min(...come), Math.max(...come)];
  return [runs.filter((_run, row) => had[row] < first), runs.filter((_run, row) => had[row] > last)];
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
