// Which row of a list a kept ship stands for, and whether she has been checked against it.
/** @import { Ship } from "../store/records.js" */
/** @import { Row } from "./entries.js" */

import { fingerprint } from "../ship/patches.js";
import { folded } from "../ui/dom.js";

/** @param {string} index @param {unknown} number */
export function byNumber(index, number) {
  const [digits] = /\b\d{7}\b/.exec(String(number ?? "").replace(/imo/i, "")) ?? [];
  return digits && !/^(\d)\1+$/.test(digits) ? `${index} ${digits}` : "";
}

/** @param {Ship} ship */
export function numberOf({ values }) {
  return byNumber(values.index ?? "eexi", values.ship?.imo_number);
}

/** Those of the rows that she may stand for. @param {Ship} ship @returns {string[]} */
export function keysOf(ship) {
  const { origin, listed } = ship;
  const number = numberOf(ship);
  // She may come from the second of two rows that share a number.
  const own = origin?.key.startsWith(`${number} #`) ? "" : number;
  return [...new Set([own, listed?.key, origin?.key].flatMap((key) => key || []))];
}

/** @param {unknown} one @param {unknown} other */
function sameName(one, other) {
  return folded(String(one ?? "").trim()) === folded(String(other ?? "").trim());
}

/**
 * A number alone is not enough, since a mistyped one would hide another ship. A number that has been corrected is free
 * for another ship to take.
 * @param {Ship} ship @param {Row} row with one of her keys
 */
export function standsFor(ship, row) {
  const { origin, listed, values } = ship;
  if (sameName(row.name, values.ship?.name)) return true;
  if (row.key !== origin?.key && row.key !== listed?.key) return false;
  const number = numberOf(ship);
  return !number || !row.number || number === row.number || sameName(row.name, origin?.base.ship?.name);
}

/** @param {Row} row */
export function filled({ inputs }) {
  return Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== null));
}

/** What a ship notes of the row that she has been checked against. @param {Row} row */
export function noteOf(row) {
  return { key: row.key, print: fingerprint([filled(row), Boolean(row.error)]) };
}

/** @param {Ship} ship @param {Row} row her newest */
export function isUnchecked({ listed }, row) {
  return row.status !== "pending" && listed?.print !== noteOf(row).print;
}
