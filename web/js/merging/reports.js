// What an arriving ship's log would change in a kept ship's, report by report.
/** @import { Whole } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Change, LogChange } from "./differences.js" */

import { figuresPrint, idsIn, isReport, predecessors } from "../ship/log-edits.js";
import { rowPrint, rowsBesides, spanOf, spanPrint } from "../ship/log-rows.js";
import { filled } from "../ship/patches.js";
import { _ } from "../ui/data.js";

/** @typedef {Pick<LogChange, "before" | "after" | "prints">} Group The kept and the arriving versions of the same reports. */
/** @typedef {"new" | "moved" | "corrected" | "removed here" | "removed there" | "rival"} Sort */

// More changes of one sort than this share a tick.
export const MOST_APART = 24;

/** Rows that share some time get the same number, by the fingerprint of their dates. @param {Values[]} rows */
function numberedByTime(rows) {
  const spans = rows.map((row) => [...spanOf(row), spanPrint(row)]).sort();
  const numbers = new Map();
  let [number, until] = [0, ""];
  for (const [start, end, print] of spans) {
    if (start >= until && !numbers.has(print)) number++;
    numbers.set(print, number);
    if (end > until && /^\d{4}-\d\d-\d\d/.test(end)) until = end;
  }
  return numbers;
}

/**
 * Rows belong together if they share some time or an id, or if one side has removed a report and has another with its figures.
 * @param {Whole} kept @param {Whole} arrival @returns {Group[]}
 */
function groupsOf(kept, arrival) {
  const theirs = arrival.rows.filter((row) => filled(row));
  const [before, after] = [rowsBesides(kept.rows, theirs), rowsBesides(theirs, kept.rows)];
  const [idHere, idThere] = [kept, arrival].map(({ ship }) => idsIn(ship.logEdits));
  const ids = new Map(before.map((row) => [row, idHere(row)]));
  for (const row of after) ids.set(row, idThere(row));
  const idOf = (/** @type {Values} */ row) => /** @type {string} */ (ids.get(row));
  const mine = new Map(before.map((row) => [idOf(row), row]));
  const byId = after.flatMap((row) => {
    const own = mine.get(idOf(row));
    return own ? [[row, own]] : [];
  });
  const paired = new Set(byId.flat());
  const [onlyHere, onlyThere] = [before, after].map((rows) => rows.filter((row) => !paired.has(row)));
  const removedThere = onlyHere.filter((row) => arrival.ship.logEdits?.[idOf(row)]);
  const removedHere = onlyThere.filter((row) => kept.ship.logEdits?.[idOf(row)]);
  const pairs = [
    ...byId,
    ...predecessors(removedThere, onlyThere, [figuresPrint]),
    ...predecessors(removedHere, onlyHere, [figuresPrint]),
  ];
  const [numbers, joined] = [numberedByTime([...before, ...after]), new Map()];
  const numberOf = (/** @type {Values} */ row) => {
    let number = numbers.get(spanPrint(row));
    while (joined.has(number)) number = joined.get(number);
    return number;
  };
  for (const pair of pairs) {
    const [one, other] = pair.map(numberOf);
    if (one !== other) joined.set(one, other);
  }
  /** @type {Map<number, Group>} */
  const groups = new Map();
  for (const [place, row] of [...before, ...after].entries()) {
    const number = numberOf(row);
    const group = groups.get(number) ?? { before: [], after: [], prints: {} };
    group[place < before.length ? "before" : "after"].push(row);
    group.prints[idOf(row)] = rowPrint(row);
    groups.set(number, group);
  }
  return [...groups.values()];
}

/** Nothing for reports that the sender has never had. @param {Group} group @param {number} here @param {number} there when each side last changed them @returns {Sort | undefined} */
function sortOf({ before, after }, here, there) {
  if (!after.length) return there ? "removed there" : undefined;
  if (!before.length) return here && here >= there ? "removed here" : "new";
  if (!before.some(isReport)) return "new";
  if (there <= here) return "rival";
  return predecessors(before, after, [figuresPrint]).size === before.length ? "moved" : "corrected";
}

/**
 * Only what loses no figure is ticked. Nobody can tell which of two reports for one time is right, and a removal may have
 * been taken back since the file was written.
 * @param {Whole} kept @param {Whole} arrival @returns {Change[]}
 */
export function logChanges(kept, arrival) {
  const notes = {
    new: undefined,
    moved: _("The sender gave your figures other dates."),
    corrected: _("The sender changed this later than you. Your figures stay unless you tick this."),
    "removed here": _("You removed these reports."),
    "removed there": _("The sender removed these reports. Yours stay unless you tick this."),
    rival: _("Your log has other figures or dates for this. Tick it only if those that arrive are right."),
  };
  const groups = groupsOf(kept, arrival).map((group) => {
    const [here, there] = [kept, arrival].map(({ ship }) =>
      Object.keys(group.prints).reduce((last, id) => Math.max(last, ship.logEdits?.[id]?.time ?? 0), 0),
    );
    const prints = here || there || group.before.length ? group.prints : {};
    return { ...group, prints, sort: sortOf(group, here, there), time: there > here ? there : 0 };
  });
  return Object.entries(notes).flatMap(([sort, note]) => {
    const some = groups.filter((each) => each.sort === sort);
    const areApart = !some.length || (sort !== "new" && some.length <= MOST_APART);
    return (areApart ? some.map((each) => [each]) : [some]).map((together) => ({
      kind: "log",
      before: together.flatMap(({ before }) => before),
      after: together.flatMap(({ after }) => after),
      prints: Object.fromEntries(together.flatMap(({ prints }) => Object.entries(prints))),
      ticked: sort === "new" || sort === "moved",
      time: together.reduce((latest, { time }) => Math.max(latest, time), 0),
      note,
    }));
  });
}
