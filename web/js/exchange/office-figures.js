// The office's own figures. A master who imports her spreadsheet again must not take them back unasked.
/** @import { Entry } from "../store/exchange-record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { FieldChange } from "./fields.js" */
/** @import { Ledger } from "./versions.js" */

import { fieldChanges, isFigure } from "./fields.js";
import { headOf, printIn } from "./versions.js";

/** Whether it has no fewer tonnes and no more miles. A figure that only Python can read is not. @param {Values} before @param {Values} after */
function isNoBetter(before, after) {
  const figure = (/** @type {unknown} */ text) => Number(String(text ?? 0).replace(",", "."));
  const tonnes = (/** @type {Values} */ { fuels = [] }) =>
    fuels.reduce((/** @type {number} */ sum, /** @type {Values} */ each) => sum + figure(each.consumed_t), 0);
  return tonnes(after) >= tonnes(before) && figure(after.distance_nm) <= figure(before.distance_nm);
}

/**
 * Makes a dispute of what the ship changes in a report, a note or a fuel whose present version is the office's: its removal or its return, a
 * figure that the office has corrected, or a figure of the office's own export if the rating would gain by it.
 * @param {FieldChange[]} changes @param {Entry} own @param {Entry} theirs @param {Ledger} ledger of the office @returns {FieldChange[]}
 */
export function guardingFigures(changes, own, theirs, { files, bases }) {
  if (!files.some(({ id, by, days }) => id === own.via && by === "office" && !days)) return changes;
  if (!own.value || !theirs.value) return changes.map((each) => ({ ...each, rivalry: "whole" }));
  const counts = own.kind === "report" ? isFigure : () => true;
  // An export that only says what the report said at first is no correction.
  const isAsAtFirst = printIn(own.versions[0]) === printIn(headOf(own));
  if (isAsAtFirst && own.kind === "report" && isNoBetter(own.value, theirs.value)) return changes;
  const previous = own.versions.at(-2);
  const base = previous && bases[printIn(previous)];
  const corrected = new Set(
    base &&
      fieldChanges(base, base, own.value)
        .filter(counts)
        .map(({ keys }) => keys[0]),
  );
  if (corrected.has("fuels")) corrected.add("by_note");
  const isGuarded = (/** @type {FieldChange} */ each) => counts(each) && (!base || corrected.has(each.keys[0]));
  return changes.map((each) => (isGuarded(each) ? { ...each, rivalry: "figures" } : each));
}

/** On board, the office's return to what the ship has since corrected is shown as a dispute. @param {FieldChange[]} changes @param {Entry | undefined} own @param {Entry} theirs @param {Ledger} ledger @returns {FieldChange[]} */
export function takingBack(changes, own, theirs, { files }) {
  const isHers = own?.kind === "report" && files.some(({ id, by }) => id === own.via && by === "ship");
  const isEarlier = theirs.value && own?.versions.some((each) => printIn(each) === printIn(headOf(theirs)));
  return isHers && isEarlier ? changes.map((each) => ({ ...each, rivalry: "figures" })) : changes;
}
