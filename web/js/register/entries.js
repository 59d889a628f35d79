// The register's entries: the kept ships, and the rows of the imported lists that no ship has taken the place of.
/** @import { Values } from "../ui/data.js" */
/** @import { List, Results, Ship } from "../store/records.js" */

import { fingerprint } from "../ship/patches.js";
import { faultOf, RELEASE } from "../store/records.js";
import { allKept, kept, keptLists, keptShips, variantsOf } from "../store/shelf.js";
import { data } from "../ui/data.js";

/**
 * The figures have the names of the fleet's columns. `tone` is the status, or `conditional`, or `pending`.
 * @typedef {Record<string, any> & {id: string, tone: string, own: Record<string, string>}} Entry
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
  return kept(list.id.replace("list", "results"));
}

/** @param {Record<string, any>} line */
function toneOf({ conditions, status }) {
  return conditions ? "conditional" : (status ?? "pending");
}

/** @param {string} index @param {unknown} number */
function byNumber(index, number) {
  const [digits] = /\b\d{7}\b/.exec(String(number ?? "").replace(/imo/i, "")) ?? [];
  return digits && !/^(\d)\1+$/.test(digits) && `${index} ${digits}`;
}

/** The id that a row's ship has, in every tab and from every list. @param {string} key */
export function idOfRow(key) {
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
    const first = byNumber(list.index, row.imo_number) || `${list.index} ${list.name} ${row.name ?? `#${row.row}`}`;
    counts.set(first, (counts.get(first) ?? 0) + 1);
    row.key = counts.get(first) > 1 ? `${first} #${counts.get(first)}` : first;
    return Object.assign(row, { id: idOfRow(row.key), tone: toneOf(row), fitted_limit_kw: fitted });
  });
  made.set(list.id, { results, stale, rows });
  return rows;
}

/** The rows that a ship stands for. @param {Ship} ship @returns {string[]} */
export function keysOf({ origin, values }) {
  return [origin?.key, byNumber(values.index ?? "eexi", values.ship?.imo_number)].flatMap((key) => key || []);
}

/** @param {Ship} ship @param {Record<string, string>} [own] @returns {Entry} */
function entryOf(ship, own) {
  const { id, values, result, label, origin, saved } = ship;
  const fault = faultOf(ship);
  const line = fault ? { status: "error", error: fault } : result?.release === RELEASE ? result.line : {};
  /** @type {Values} */
  const { name, imo_number, type } = values.ship ?? {};
  const typed = { name: String(name ?? "").trim(), imo_number, type, index: values.index ?? "eexi" };
  const revision = values.technical_file?.revision;
  return { ...line, ...typed, id, label, saved, revision, fault, tone: toneOf(line), own: own ?? origin?.own ?? {} };
}

/** A newer list goes before an older one, and a kept ship before both. @returns {Entry[]} */
export function allEntries() {
  const ships = keptShips();
  const byKey = new Map(ships.flatMap((ship) => keysOf(ship).map((key) => [key, ship.id])));
  /** @type {Map<string, number>} */
  const binned = new Map(allKept("row").map(({ id, deleted }) => [id, deleted]));
  for (const ship of allKept("ship")) {
    for (const key of ship.deleted && !ship.of ? keysOf(ship) : []) binned.set(idOfRow(key), ship.deleted ?? 0);
  }
  /** @type {Map<string, Row>} */
  const newest = new Map();
  /** @type {Map<string, Row[]>} */
  const ofShip = new Map();
  /** @type {Map<string, Row[]>} */
  const older = new Map();
  for (const list of keptLists()) {
    for (const row of rowsOf(list)) {
      const ship = byKey.get(row.key);
      if (ship) ofShip.set(ship, [...(ofShip.get(ship) ?? []), row]);
      else if (newest.has(row.key)) older.set(row.key, [...(older.get(row.key) ?? []), row]);
      else if ((binned.get(row.id) ?? 0) < list.loaded) newest.set(row.key, row);
    }
  }
  const withVariants = new Set(allKept("ship").map((ship) => ship.of));
  const own = ships.map((ship) => {
    const rows = ofShip.get(ship.id);
    const variants = withVariants.has(ship.id) ? variantsOf(ship.id).map((each) => entryOf(each)) : [];
    return { ...entryOf(ship, rows && ownOf(rows)), variants, lists: rows?.map((row) => row.list), row: rows?.[0].row };
  });
  for (const [key, rows] of older) {
    const row = /** @type {Row} */ (newest.get(key));
    newest.set(key, { ...row, own: ownOf([row, ...rows]), lists: [row, ...rows].map((each) => each.list) });
  }
  return [...own, ...newest.values()];
}

/** A column that only an older list has is not lost. @param {Row[]} rows newest first @returns {Record<string, string>} */
function ownOf(rows) {
  return Object.assign({}, ...rows.map((row) => row.own).reverse());
}
