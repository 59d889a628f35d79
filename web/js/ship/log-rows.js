// Two versions of a ship's log: what one has changed, and how their rows relate in time.
/** @import { Values } from "../ui/data.js" */

import { differences, filled, fingerprint, patched } from "./patches.js";

/** @typedef {{at: number, removed: Values[], added: Values[]}} Splice */

/** @param {Values[]} before @param {Values[]} after @returns {Splice | undefined} */
export function spliceBetween(before, after) {
  const isKept = (/** @type {Values | undefined} */ one, /** @type {Values | undefined} */ other) =>
    !differences(one, other).length;
  const most = Math.min(before.length, after.length);
  let [at, tail] = [0, 0];
  while (at < most && isKept(before[at], after[at])) at++;
  while (at + tail < most && isKept(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  const [removed, added] = [before, after].map((rows) => rows.slice(at, rows.length - tail));
  return removed.length || added.length ? { at, removed, added } : undefined;
}

/** If the rows have changed meanwhile, as in another tab, all that either side wrote stays. @param {Values[]} rows @param {Splice} splice */
export function spliced(rows, { at, removed, added }) {
  const end = at + removed.length;
  if (!differences(rows.slice(at, end), removed).length) return [...rows.slice(0, at), ...added, ...rows.slice(end)];
  const edited =
    removed.length === 1 && added.length === 1 ? rows.filter((row) => spanPrint(row) === spanPrint(removed[0])) : [];
  if (edited.length === 1)
    return rows.map((row) => (row === edited[0] ? patched(row, differences(removed[0], added[0])) : row));
  const others = rowsBesides(rows, rowsBesides(removed, added));
  return [...others.slice(0, at), ...rowsBesides(rowsBesides(added, removed), others), ...others.slice(at)];
}

/** The same for a row that says the same, in either language. @param {Values} row */
export function rowPrint(row) {
  const fuels = [...(row.fuels ?? [])].sort((one, other) => (one.fuel < other.fuel ? -1 : 1));
  return fingerprint(
    filled({ ...row, fuels, legs: row.legs === "1" ? "" : row.legs }, (text) =>
      text.replace(/^(?![1-9]\d{0,2},\d{3}$)(\d*),(\d+)$/, "$1.$2"),
    ),
  );
}

/** @param {Values[]} rows @param {Values[]} others @returns {Values[]} the rows that are not among the others */
export function rowsBesides(rows, others) {
  const known = new Set(others.map(rowPrint));
  return known.size ? rows.filter((row) => !known.has(rowPrint(row))) : rows;
}

/** Its two ends, as text that sorts by time. A day without a time counts in full. @param {Values} row */
export function spanOf({ start, start_time: from, end, end_time: to }) {
  const time = (/** @type {string} */ text) => text.trim().padStart(5, "0");
  return [`${start} ${time(from || "00:00")}`, `${end} ${time(to || "24:00")}`];
}

/** @param {Values[]} rows @param {Values[]} others @returns {Values[]} the rows that share some time with the others */
export function overlapping(rows, others) {
  const spans = others.map(spanOf);
  return rows.filter((row) => {
    const [start, end] = spanOf(row);
    return spans.some(([from, to]) => from < end && start < to);
  });
}

/** Runs of rows that keep their order when they are joined again. A row out of order stays with the one before it. @param {Values[]} rows @returns {Map<number, Values[]>} */
export function byYear(rows) {
  const years = new Map();
  let year = 0;
  for (const row of rows) {
    year = Math.max(year, Number(/\b\d{4}\b/.exec(row.start ?? "")?.[0] ?? 0));
    if (!years.has(year)) years.set(year, []);
    years.get(year).push(row);
  }
  return years;
}

/** @param {Values} row */
export function spanPrint(row) {
  return fingerprint(spanOf(row));
}
