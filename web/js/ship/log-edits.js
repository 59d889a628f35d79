// When each report of a log was last changed or removed. This travels in a ship's files, so that a report which got
// other dates is known as the same report, and an older file does not bring back one that was removed.
/** @import { Values } from "../ui/data.js" */
/** @import { Splice } from "./log-rows.js" */

import { rowPrint, rowsBesides, spanPrint } from "./log-rows.js";
import { filled } from "./patches.js";

/** @typedef {Record<string, {time: number, to?: string}>} LogEdits by the fingerprint of a report's dates. `to` is that of its new dates. */

const MOST_EDITS = 1000;

/** The same for a report that differs only in its dates. @param {Values} row */
export function figuresPrint(row) {
  return rowPrint({ ...row, start: "", start_time: "", end: "", end_time: "" });
}

/** A new row has dates before it has figures, and is no report until then. @param {Values} row */
export function isReport(row) {
  return filled([row.distance_nm, row.fuels]) !== undefined;
}

/** A report for a time that never had one is not noted. @param {LogEdits | undefined} edits @param {Pick<Splice, "removed" | "added"> | undefined} splice @param {number} time */
export function withLogEdit(edits, splice, time) {
  if (!splice) return edits;
  const [gone, come] = [rowsBesides(splice.removed, splice.added), rowsBesides(splice.added, splice.removed)];
  const byFigures = new Map(come.map((row) => [figuresPrint(row), row]));
  const next = { ...edits };
  for (const row of gone.filter(isReport)) {
    const successor = gone.length === 1 && come.length === 1 ? come[0] : byFigures.get(figuresPrint(row));
    next[spanPrint(row)] = { time, to: successor && spanPrint(successor) };
    if (successor) next[spanPrint(successor)] = { time };
  }
  for (const span of come.map(spanPrint)) if (next[span]) next[span] = { time };
  const latest = Object.entries(next).sort(([, one], [, other]) => other.time - one.time);
  return latest.length ? Object.fromEntries(latest.slice(0, MOST_EDITS)) : edits;
}

/** It is 0 if none is known. @param {LogEdits | undefined} edits @param {Values[]} rows */
export function lastEdit(edits, rows) {
  return rows.reduce((last, row) => Math.max(last, edits?.[spanPrint(row)]?.time ?? 0), 0);
}

/** The fingerprint of the dates that a report has now. @param {LogEdits | undefined} edits @param {string} print of those that it once had */
export function movedTo(edits, print) {
  let span = print;
  // The count guards against a file whose moves go round in a circle.
  for (let step = 0; step < MOST_EDITS && edits?.[span]?.to; step++) span = edits[span].to ?? span;
  return span;
}
