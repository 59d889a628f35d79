// When each of a ship's fields was last changed. The times travel in her files, so that the later change can be told.
/** @import { Ship } from "../ship/record.js" */

import { partAt } from "../ship/parts.js";

/** The form writes these by itself. */
export const TIES = /(_at_power_kw|\.at_power_kw|assumed_power_kw|rpm_limit_kw)$/;

/** @param {string} id of a calculation @param {string} path or `own` and a header */
function keyOf(id, path) {
  return path.startsWith("own ") || ["ship", "log"].includes(partAt(path)) ? ` ${path}` : `${id} ${path}`;
}

/** @param {Ship} ship @param {{id: string, path: string, time: number}[]} changes @returns {Ship} */
export function withTouched(ship, changes) {
  const times = changes.filter(({ path }) => !TIES.test(path)).map(({ id, path, time }) => [keyOf(id, path), time]);
  return { ...ship, touched: { ...ship.touched, ...Object.fromEntries(times) } };
}

/** A change inside the field counts, and so does one of what holds it. It is 0 if none is known. @param {Ship} ship @param {string} id @param {string} path */
export function touchedAt({ touched = {} }, id, path) {
  const key = `${keyOf(id, path)}.`;
  const times = Object.entries(touched).filter(([each]) => key.startsWith(`${each}.`) || each.startsWith(key));
  return Math.max(0, ...times.map(([, time]) => time));
}
