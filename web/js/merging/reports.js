// What an arriving ship's log would change in a kept ship's, report by report.
/** @import { Whole } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Change, LogChange } from "./differences.js" */

import { figuresPrint, isReport, lastEdit, movedTo } from "../ship/log-edits.js";
import { rowsBesides, spanOf, spanPrint } from "../ship/log-rows.js";
import { filled, isSame } from "../ship/patches.js";
import { _ } from "../ui/data.js";

/** @typedef {Pick<LogChange, "before" | "after">} Group The kept and the arriving versions of the same reports. */
/** @typedef {"new" | "moved" | "removed here" | "removed there" | "rival"} Sort */

// More changes of one sort than this share a tick.
const MOST_APART = 24;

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

/** Rows belong together if they share some time, or once had the same dates. @param {Whole} kept @param {Whole} arrival @returns {Group[]} */
function groupsOf(kept, arrival) {
  const theirs = arrival.rows.filter((row) => filled(row));
  const [before, after] = [rowsBesides(kept.rows, theirs), rowsBesides(theirs, kept.rows)];
  const numbers = numberedByTime([...before, ...after]);
  const joined = new Map();
  const last = (/** @type {string} */ print) => {
    let number = numbers.get(print);
    while (joined.has(number)) number = joined.get(number);
    return number;
  };
  for (const print of Object.keys({ ...kept.ship.logEdits, ...arrival.ship.logEdits })) {
    const [here, there] = [kept, arrival].map(({ ship }) => last(movedTo(ship.logEdits, print)));
    if (here && there && here !== there) joined.set(here, there);
  }
  /** @type {Map<number, Group>} */
  const groups = new Map();
  for (const side of /** @type {const} */ (["before", "after"])) {
    for (const row of { before, after }[side]) {
      const number = last(spanPrint(row));
      if (!groups.has(number)) groups.set(number, { before: [], after: [] });
      groups.get(number)?.[side].push(row);
    }
  }
  return [...groups.values()];
}

/** Nothing for reports that the sender has never had. @param {Group} group @param {number} here @param {number} there when each side last changed them @returns {Sort | undefined} */
function sortOf({ before, after }, here, there) {
  if (!after.length) return there ? "removed there" : undefined;
  if (!before.length) return here && here >= there ? "removed here" : "new";
  if (!before.some(isReport)) return "new";
  const [mine, theirs] = [before, after].map((rows) => rows.map(figuresPrint).sort());
  return there > here && isSame(mine, theirs) ? "moved" : "rival";
}

/**
 * Only what loses no figure is ticked. Nobody can tell which of two reports for one time is right, and a removal may have
 * been taken back since the file was written.
 * @param {Whole} kept @param {Whole} arrival @returns {Change[]}
 */
export function logChanges(kept, arrival) {
  const notes = {
    new: undefined,
    moved: _("The sender changed only the dates."),
    "removed here": _("You removed these reports."),
    "removed there": _("The sender removed these reports. Yours stay unless you tick this."),
    rival: _("Your log has other figures or dates for this. Tick it only if those that arrive are right."),
  };
  const groups = groupsOf(kept, arrival).map((group) => {
    const [here, there] = [kept, arrival].map(({ ship }) => lastEdit(ship.logEdits, [...group.before, ...group.after]));
    return { ...group, sort: sortOf(group, here, there), time: there > here ? there : 0 };
  });
  return Object.entries(notes).flatMap(([sort, note]) => {
    const some = groups.filter((each) => each.sort === sort);
    const areApart = !some.length || (sort !== "new" && some.length <= MOST_APART);
    return (areApart ? some.map((each) => [each]) : [some]).map((together) => ({
      kind: "log",
      before: together.flatMap(({ before }) => before),
      after: together.flatMap(({ after }) => after),
      ticked: sort === "new" || sort === "moved",
      time: together.reduce((latest, { time }) => Math.max(latest, time), 0),
      note,
    }));
  });
}
