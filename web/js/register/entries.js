// The register's entries: the kept ships, and the rows of the imported lists that no ship has taken the place of.
/** @import { Values } from "../ui/data.js" */
/** @import { List, Results, Ship } from "../store/records.js" */

import { fingerprint } from "../ship/patches.js";
import { faultOf, RELEASE, resultsId, storedResult } from "../store/records.js";
import { allKept, kept, keptLists, keptShips, variantsOf } from "../store/shelf.js";
import { data } from "../ui/data.js";
import { byNumber, isUnchecked, keysOf, numberOf, standsFor } from "./matching.js";

/**
 * The figures have the names of the fleet's columns. `status` is Python's, or `pending` until it has answered.
 * `unchecked` is a ship's row, if that has changed since she was checked against it. `shared` is about her IMO number.
 * @typedef {Record<string, any> & {id: string, status: string, own: Record<string, string>}} Entry
 * @typedef {Entry & {key: string, list: string, inputs: Record<string, unknown>}} Row
 */

/** @type {Map<string, {results: Results, stale: boolean, rows: Row[]}>} */
const made = new Map();

/** @param {List} list */
export function stampOf({ index, choices, added }) {
  return fingerprint([RELEASE, index, choices, added]);
}

/** @param {List} list @returns {Results | undefined} */
export function resultsOf(list) {
  return kept(resultsId(list.id));
}

/** The id that a row's ship has, in every tab and from every list. @param {string} key */
function idOfRow(key) {
  return `row_${fingerprint(key)}`;
}

/** A row is known by its IMO number, or else by its name in a file of the same name. @param {List} list @returns {Row[]} */
export function rowsOf(list) {
  const results = resultsOf(list);
  if (!results) return [];
  const [stale, known] = [results.stamp !== stampOf(list), made.get(list.id)];
  if (known?.results === results && known.stale === stale) return known.rows;
  const counts = new Map();
  const rows = results.rows.map((cells) => {
    /** @type {any} */
    const row = { list: list.id, index: list.index, own: {}, inputs: {} };
    const [fitted, inputs, own] = cells.slice(data.fleetColumns.length);
    for (const [place, name] of data.fleetColumns.entries()) {
      if (!stale || ["name", "imo_number", "type", "row"].includes(name)) row[name] = cells[place];
    }
    for (const [place, header] of results.own.entries()) row.own[header] = own[place];
    for (const [place, [key]] of results.inputs.entries()) row.inputs[key] = inputs[place];
    row.number = byNumber(list.index, row.imo_number);
    const first = row.number || `${list.index} ${row.name ? `${list.name} ${row.name}` : `${list.id} #${row.row}`}`;
    counts.set(first, (counts.get(first) ?? 0) + 1);
    row.key = counts.get(first) > 1 ? `${first} #${counts.get(first)}` : first;
    return Object.assign(row, { id: idOfRow(row.key), status: row.status ?? "pending", fitted_limit_kw: fitted });
  });
  made.set(list.id, { results, stale, rows });
  return rows;
}

/** By key. @param {List[]} lists newest first @returns {Map<string, Row>} */
export function newestRows(lists) {
  return new Map([...lists].reverse().flatMap((list) => rowsOf(list).map((row) => [row.key, row])));
}

/** @param {Ship} ship @param {Record<string, string>} [own] @returns {Entry} */
function entryOf(ship, own) {
  const { id, values, label, origin, saved } = ship;
  const fault = faultOf(ship);
  const line = fault ? { status: "error", error: fault } : (storedResult(ship)?.line ?? {});
  /** @type {Values} */
  const { name, imo_number, type } = values.ship ?? {};
  const typed = { name: String(name ?? "").trim(), imo_number, type, index: values.index ?? "eexi" };
  const inForce = values.revisions?.filter((/** @type {Values} */ each) => !each.withdrawn);
  const revision = values.revisions?.length ? inForce.at(-1)?.name : values.technical_file?.revision;
  return {
    ...line,
    ...typed,
    number: numberOf(ship),
    id,
    label,
    saved,
    revision,
    fault,
    status: line.status ?? "pending",
    own: own ?? origin?.own ?? {},
  };
}

/** @param {Ship[]} ships @returns {(row: Row) => Ship | undefined} the first of them that stands for a row */
function finderOf(ships) {
  /** @type {Map<string, Ship[]>} */
  const byKey = new Map();
  for (const ship of ships) for (const key of keysOf(ship)) byKey.set(key, [...(byKey.get(key) ?? []), ship]);
  return (row) => byKey.get(row.key)?.find((ship) => standsFor(ship, row));
}

/** The rows that would show if these ships were gone. @param {Ship[]} ships @returns {[Ship, Row][]} */
export function rowsBehind(ships) {
  const shipOf = finderOf(ships);
  return [...newestRows(keptLists()).values()].flatMap((row) => {
    const ship = shipOf(row);
    return ship ? [/** @type {[Ship, Row]} */ ([ship, row])] : [];
  });
}

/** A newer list goes before an older one, and a kept ship before both. @returns {Entry[]} */
export function allEntries() {
  const ships = keptShips();
  const inBin = allKept("ship").filter(({ deleted, of }) => deleted && !of);
  inBin.sort((one, other) => (other.deleted ?? 0) - (one.deleted ?? 0));
  const [shipOf, binnedShipOf] = [ships, inBin].map(finderOf);
  const binned = new Map(allKept("row").map(({ id, deleted }) => [id, deleted]));
  /** @type {Map<string, Row>} */
  const newest = new Map();
  /** @type {Map<string, Row[]>} */
  const ofShip = new Map();
  /** @type {Map<string, Row[]>} */
  const older = new Map();
  for (const list of keptLists()) {
    for (const row of rowsOf(list)) {
      const ship = shipOf(row)?.id;
      if (ship) ofShip.set(ship, [...(ofShip.get(ship) ?? []), row]);
      else if (newest.has(row.key)) older.set(row.key, [...(older.get(row.key) ?? []), row]);
      else if (Math.max(binned.get(row.id) ?? 0, binnedShipOf(row)?.deleted ?? 0) < list.loaded)
        newest.set(row.key, row);
    }
  }
  const withVariants = new Set(allKept("ship").map((ship) => ship.of));
  const own = ships.map((ship) => {
    const rows = ofShip.get(ship.id);
    const variants = withVariants.has(ship.id) ? variantsOf(ship.id).map((each) => entryOf(each)) : [];
    const [entry, unchecked] = [entryOf(ship, rows && ownOf(rows)), rows && isUnchecked(ship, rows[0]) && rows[0]];
    const status = (unchecked && entry.status_unchecked) || entry.status;
    return { ...entry, status, unchecked, variants, lists: rows?.map((row) => row.list), row: rows?.[0].row };
  });
  for (const [key, rows] of older) {
    const row = /** @type {Row} */ (newest.get(key));
    newest.set(key, { ...row, own: ownOf([row, ...rows]), lists: [row, ...rows].map((each) => each.list) });
  }
  return withSharedNumbers([...own, ...newest.values()]);
}

/** @param {Entry[]} entries @returns {Entry[]} */
function withSharedNumbers(entries) {
  const counts = new Map();
  for (const { number } of entries) if (number) counts.set(number, (counts.get(number) ?? 0) + 1);
  return entries.map((entry) => (counts.get(entry.number) > 1 ? { ...entry, shared: true } : entry));
}

/** A column that only an older list has is not lost. @param {Row[]} rows newest first @returns {Record<string, string>} */
function ownOf(rows) {
  return Object.assign({}, ...rows.map((row) => row.own).reverse());
}
