// When each of a ship's fields was last changed. The times travel in her files, so that the later change can be told.
/** @import { Ship } from "./record.js" */

import { OF_THE_SHIP, partAt } from "./parts.js";
import { calculationIn } from "./record.js";

/** The form writes these by itself. */
export const TIES = /(_at_power_kw|\.at_power_kw|assumed_power_kw|rpm_limit_kw)$/;

/** A field is the ship's, unless it is a calculation's, as a variant's particulars are. @param {Ship} ship @param {string} id of a calculation @param {string} path or `own` and a header */
export function keyOf(ship, id, path) {
  const isApart = calculationIn(ship, id)?.particulars && /^(own_fuels|ship\.(?!name|imo_number))/.test(path);
  return !isApart && (path.startsWith("own ") || OF_THE_SHIP.includes(partAt(path))) ? ` ${path}` : `${id} ${path}`;
}

/** @param {Ship} ship @param {{id: string, path: string, time: number}[]} changes @returns {Ship} */
export function withTouched(ship, changes) {
  const times = changes
    .filter(({ path }) => !TIES.test(path))
    .map(({ id, path, time }) => [keyOf(ship, id, path), time]);
  return { ...ship, touched: { ...ship.touched, ...Object.fromEntries(times) } };
}

/** A change inside the field counts, and so does one of what holds it. It is 0 if none is known. @param {Ship} ship @param {string} id @param {string} path */
export function touchedAt(ship, id, path) {
  const key = `${keyOf(ship, id, path)}.`;
  const times = Object.entries(ship.touched ?? {}).filter(
    ([each]) => key.startsWith(`${each}.`) || each.startsWith(key),
  );
  return Math.max(0, ...times.map(([, time]) => time));
}
