// Reports that clash in time. No time may be counted twice, and none may be given up to a report that is not taken.
/** @import { Entry } from "../store/exchange-record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Arriving } from "./incoming.js" */

import { overlapping, spanOf } from "../ship/log-rows.js";
import { headOf, printIn } from "./versions.js";

/** @param {Values | undefined} row */
function timeOf(row) {
  return row ? spanOf(row).join() : "";
}

/** @template T @param {T[]} things @param {(thing: T) => Values | undefined} rowOf @param {Values[]} rows */
function sharingTime(things, rowOf, rows) {
  const found = new Set(
    overlapping(
      things.flatMap((each) => rowOf(each) ?? []),
      rows,
    ),
  );
  return things.filter((each) => found.has(/** @type {Values} */ (rowOf(each))));
}

/**
 * Sets the `blockers`. A report that cannot move stays where it is, and may then block another.
 * @param {Arriving[]} all @param {Entry[]} entries
 * @param {(arriving: Arriving) => Values | undefined} byDefault what it becomes with the ticks as they are offered
 */
export function markBlocked(all, entries, byDefault) {
  const reports = all.filter(({ theirs, changes }) => theirs.kind === "report" && changes.length);
  const rows = new Map(reports.map((each) => [each, byDefault(each)]));
  const moving = reports.filter((each) => timeOf(rows.get(each)) !== timeOf(each.own?.value));
  const leaving = new Set(moving.map(({ own }) => own));
  // What the sender has too, as it is, is in the way on neither side or on both.
  const shared = new Set(all.map(({ own, theirs }) => own && printIn(headOf(own)) === printIn(headOf(theirs)) && own));
  let staying = entries.filter(
    (each) => each.kind === "report" && each.value && !leaving.has(each) && !shared.has(each),
  );
  /** Those that do not get the time which the sender gave them. */
  let stuck = reports.filter(
    (each) =>
      each.own &&
      each.theirs.value &&
      each.changes.some(({ keys, rivalry }) => rivalry && (!keys.length || /^(start|end)/.test(keys[0]))) &&
      timeOf(rows.get(each)) !== timeOf(each.theirs.value),
  );
  // A tick could still give them that time.
  for (const each of stuck) rows.set(each, each.theirs.value);
  moving.push(...stuck.filter((each) => !moving.includes(each)));
  while (staying.length || stuck.length) {
    const values = staying.map(({ value }) => value);
    const found = [
      ...sharingTime(moving, (each) => rows.get(each), values).map((each) => ({
        each,
        blockers: sharingTime(staying, ({ value }) => value, [/** @type {Values} */ (rows.get(each))]),
      })),
      ...stuck.flatMap(({ own, theirs, blockers }) =>
        sharingTime(moving, (each) => each.own?.value, [theirs.value]).map((each) => ({
          each,
          blockers: blockers ?? [/** @type {Entry} */ (own)],
        })),
      ),
    ];
    [staying, stuck] = [[], []];
    for (const { each, blockers } of found) {
      const others = blockers.filter((entry) => entry !== each.own);
      if (!others.length) continue;
      if (!each.blockers && each.own?.value) staying.push(each.own);
      if (!each.blockers && each.theirs.value) stuck.push(each);
      each.blockers = [...new Set([...(each.blockers ?? []), ...others])];
    }
  }
}

/** Gives those that must be taken or left together: the blocked, and the changes to what blocks them. @param {Arriving[]} all @returns {Arriving[][]} */
export function clashesIn(all) {
  const inTheWay = new Set(all.flatMap(({ blockers = [] }) => blockers));
  /** @type {Map<Entry, Arriving[]>} */
  const groups = new Map();
  const entriesOf = (/** @type {Arriving} */ { own, blockers = [] }) => (own ? [own, ...blockers] : blockers);
  for (const each of all.filter(
    ({ own, blockers, changes }) => blockers || (own && inTheWay.has(own) && changes.length),
  )) {
    const group = [...new Set(entriesOf(each).flatMap((entry) => groups.get(entry) ?? [])), each];
    for (const entry of group.flatMap(entriesOf)) groups.set(entry, group);
  }
  return [...new Set(groups.values())];
}
