// A value that is changed and changed back keeps its old time, so that a slip and its undoing do not outrank another
// computer's correction. That ends once the ship goes into a file or is changed from elsewhere.
/** @import { Splice } from "../ship/log-rows.js" */
/** @import { Ship } from "../ship/record.js" */
/** @import { Difference } from "../ship/patches.js" */

import { idsIn } from "../ship/log-edits.js";
import { rowPrint } from "../ship/log-rows.js";
import { filled, fingerprint } from "../ship/patches.js";
import { keyOf } from "../ship/touched.js";

/** The time of each value and report that this tab's edits have replaced. @type {Map<string, number>} */
const times = new Map();
/** That of the ship after the last of those edits. @type {string | undefined} */
let stamp;

export function forgetTimes() {
  times.clear();
}

/** @param {Ship | undefined} ship as the edit has left her */
export function noteEdited(ship) {
  stamp = ship?.stamp;
}

/**
 * @param {Ship | undefined} ship before the edit @param {string} id of her calculation @param {Difference[]} changes @param {Splice} [log]
 * @returns {Record<string, number>} the old time of what comes back, by a field's path or a report's fingerprint
 */
export function oldTimes(ship, id, changes, log) {
  if (ship?.stamp !== stamp) forgetTimes();
  if (!ship) return {};
  const named = (/** @type {string} */ path, /** @type {unknown} */ value) => fingerprint([id, path, filled(value)]);
  const coming = [
    ...changes.map(({ path, after }) => [path, named(path, after)]),
    ...(log?.added ?? []).map(rowPrint).map((print) => [print, print]),
  ];
  const found = coming.flatMap(([key, name]) => (times.has(name) ? [[key, times.get(name)]] : []));
  for (const { path, before } of changes) times.set(named(path, before), ship.touched?.[keyOf(ship, id, path)] ?? 0);
  if (log) {
    const idOf = idsIn(ship.logEdits);
    for (const row of log.removed) times.set(rowPrint(row), ship.logEdits?.[idOf(row)]?.time ?? 0);
  }
  return Object.fromEntries(found);
}
