// Which reports of a log were changed or removed, and when. This travels in a ship's files, so that a report which got
// other dates is known as the same report, and an older file does not bring back one that was removed.
/** @import { Values } from "../ui/data.js" */
/** @import { Splice } from "./log-rows.js" */

import { rowPrint, rowsBesides, spanPrint } from "./log-rows.js";
import { filled, fingerprint } from "./patches.js";

/**
 * @typedef {Record<string, {time: number, print: string, was?: Values}>} LogEdits by a report's id. `print` is of what it said
 *   last. `was` is the report before it was changed, until the next exchange between ship and office.
 */

const MOST_EDITS = 1000;
const MOST_ORIGINALS = 100;

/** The same for a report that differs only in its dates. @param {Values} row */
export function figuresPrint(row) {
  return rowPrint({ ...row, start: "", start_time: "", end: "", end_time: "" });
}

/** A new row has dates before it has figures, and is no report until then. @param {Values} row */
export function isReport(row) {
  return filled([row.distance_nm, row.fuels]) !== undefined;
}

/** A report's id is the fingerprint of its first dates, unless another had those before it. @param {LogEdits} [edits] @returns {(row: Values) => string} */
export function idsIn(edits = {}) {
  const ids = new Map(oldestFirst(edits).map(([id, { print }]) => [print, id]));
  return (row) => ids.get(rowPrint(row)) ?? spanPrint(row);
}

/** @param {LogEdits} edits */
function oldestFirst(edits) {
  return Object.entries(edits).sort(([, one], [, other]) => one.time - other.time);
}

/**
 * @param {LogEdits | undefined} edits @param {Record<string, string>} prints by id @param {number} time
 * @param {Record<string, number>} [times] other than that, by print @param {Values[]} [gone] the reports as they were
 * @returns {LogEdits | undefined}
 */
export function withPrints(edits, prints, time, times, gone = []) {
  const idOf = idsIn(gone.length ? edits : {});
  const originals = new Map(gone.length > MOST_ORIGINALS ? [] : gone.map((row) => [idOf(row), row]));
  const noted = Object.entries(prints).map(([id, print]) => {
    const was = edits?.[id]?.was ?? originals.get(id);
    return [id, { time: times?.[print] ?? time, print, ...(was && { was }) }];
  });
  if (!noted.length) return edits;
  const all = oldestFirst({ ...edits, ...Object.fromEntries(noted) }).slice(-MOST_EDITS);
  const older = all.filter(([, { was }]) => was).slice(0, -MOST_ORIGINALS);
  return { ...Object.fromEntries(all), ...withoutOriginals(Object.fromEntries(older)) };
}

/** @param {LogEdits | undefined} edits @returns {LogEdits | undefined} */
export function withoutOriginals(edits) {
  return edits && Object.fromEntries(Object.entries(edits).map(([id, { time, print }]) => [id, { time, print }]));
}

/** Pairs each row that comes with one that goes, by each kind of fingerprint in turn. @param {Values[]} gone @param {Values[]} come @param {((row: Values) => string)[]} prints */
export function predecessors(gone, come, prints) {
  /** @type {Map<Values, Values>} */
  const found = new Map();
  for (const printOf of prints) {
    const taken = new Set(found.values());
    const free = new Map(gone.filter((row) => !taken.has(row)).map((row) => [printOf(row), row]));
    for (const row of free.size ? come : []) {
      const before = found.has(row) ? undefined : free.get(printOf(row));
      if (before && free.delete(printOf(row))) found.set(row, before);
    }
  }
  return found;
}

/** A report for dates that never had one is not noted. @param {LogEdits | undefined} edits @param {Splice | undefined} splice @param {number} time @param {Record<string, number>} [times] as for `withPrints` */
export function withLogEdit(edits, splice, time, times) {
  if (!splice) return edits;
  const [removed, added] = [splice.removed.filter(isReport), splice.added.filter(isReport)];
  const [gone, come, idOf] = [rowsBesides(removed, added), rowsBesides(added, removed), idsIn(edits)];
  const isOneRow = gone.length === 1 && come.length === 1;
  const from = isOneRow ? new Map([[come[0], gone[0]]]) : predecessors(gone, come, [spanPrint, figuresPrint]);
  const prints = Object.fromEntries(gone.map((row) => [idOf(row), rowPrint(row)]));
  for (const row of come) {
    const [id, print] = [idOf(from.get(row) ?? row), rowPrint(row)];
    if (from.has(row) || edits?.[id]?.print === print) prints[id] = print;
    else if (edits?.[id] || prints[id]) prints[fingerprint([print, time])] = print;
  }
  // Many reports go at once when an import is undone, which says nothing against the other side's copies of them.
  return withPrints(edits, prints, time, times, gone.length === 1 ? gone : [...from.values()]);
}
