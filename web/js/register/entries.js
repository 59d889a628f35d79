// What the register's table shows: an entry for each kept ship, or for each row of a screening.
/** @import { Calculation, OwnCell, Ship } from "../ship/record.js" */
/** @import { List, Results } from "../store/records.js" */

import { numberOf } from "../merging/same-ship.js";
import { filled, fingerprint } from "../ship/patches.js";
import { indexOf, leadOf, mainOf, titleOf } from "../ship/record.js";
import { faultOf, RELEASE, resultsId, storedResult } from "../store/records.js";
import { kept } from "../store/shelf.js";
import { keptShips } from "../store/ships.js";
import { data, language } from "../ui/data.js";

/**
 * The figures have the names of the fleet's columns. `status` is Python's, or `pending` until it has answered.
 * A ship's entry has the figures of her leading index, with her EEDI as `eedi` if she has both.
 * @typedef {Record<string, any> & {id: string, status: string, own: Record<string, OwnCell>}} Entry
 */

/** @type {WeakMap<Ship | Results, {lang: string, entries: Entry[]}>} */
const made = new WeakMap();

/** Records are never changed in place, so an entry holds as long as its record. @param {Ship | Results} record @param {() => Entry[]} make */
function once(record, make) {
  if (made.get(record)?.lang !== language()) made.set(record, { lang: language(), entries: make() });
  return made.get(record)?.entries ?? [];
}

/** @param {List} list */
export function stampOf({ index, choices, added }) {
  return fingerprint([RELEASE, language(), index, choices, added]);
}

/** Even if they are out of date. @param {List} list @returns {Results | undefined} */
export function resultsOf(list) {
  return kept(resultsId(list.id));
}

/** @param {List} list */
export function currentResults(list) {
  return resultsOf(list)?.stamp === stampOf(list) ? resultsOf(list) : undefined;
}

/** @param {List} list @returns {Entry[]} */
export function rowEntries(list) {
  const results = currentResults(list);
  if (!results) return [];
  return once(results, () =>
    results.rows.map((cells) => {
      /** @type {any} */
      const entry = { list: list.id, index: list.index };
      for (const [place, name] of data.fleetColumns.entries()) entry[name] = cells[place];
      const own = results.own.map((header, place) => [header, cells.at(-1)[place] ?? ""]);
      return Object.assign(entry, { id: `row_${fingerprint([list.id, entry.row])}`, own: Object.fromEntries(own) });
    }),
  );
}

/** Python words each text in every language. @param {any} line @returns {any} */
function worded(line) {
  return line && { ...line, error: line.error?.[language()], due: line.due?.[language()] };
}

/** @param {Calculation | undefined} calculation */
function revisionOf(calculation) {
  const { revisions = [], technical_file: file } = calculation?.papers ?? {};
  return revisions.length ? revisions.findLast((/** @type {any} */ each) => !each.withdrawn)?.name : file?.revision;
}

/** @param {Ship} ship @returns {Entry} */
function entryOf(ship) {
  const [fault, standing] = [faultOf(ship), storedResult(ship)?.standing];
  const { name, imo_number, type } = ship.particulars.ship ?? {};
  const { eexi, eedi } = standing?.design ?? {};
  const [lead, unanswered] = [eexi ?? eedi, { status: standing ? "none" : "pending" }];
  const line = fault ? { status: "error", error: fault } : (worded(lead) ?? unanswered);
  const isOutside = ship.outside && ["none", "incomplete", "error"].includes(line.status);
  const index = lead?.index ?? leadOf(ship)?.inputs.index;
  const others = ship.calculations.filter((each) => !each.deleted && each !== mainOf(ship, indexOf(each)));
  const variants = others.map((each) => ({
    ...(worded(standing?.others[each.id]) ?? { status: "pending" }),
    id: `${ship.id}/${each.id}`,
    ship: ship.id,
    calculation: each.id,
    label: titleOf(ship, each),
    type: (each.particulars ?? ship.particulars).ship?.type,
    index: indexOf(each),
    revision: revisionOf(each),
    own: {},
  }));
  return {
    size: standing?.size,
    ...(isOutside ? { status: "out_of_scope" } : line),
    id: ship.id,
    ship: ship.id,
    name: String(name ?? "").trim(),
    imo_number,
    number: numberOf(ship),
    type,
    index,
    revision: revisionOf(mainOf(ship, index)),
    fault,
    eedi: eexi && worded(eedi),
    operation: worded(standing?.operation),
    hasDesign: ship.calculations.length > 0 || Boolean(ship.particulars.approved),
    hasLog: Boolean(ship.reports),
    isOperated: Boolean(ship.reports || filled(ship.operation?.earlier_ratings)),
    variants: variants.sort((one, other) => one.label.localeCompare(other.label, "en", { numeric: true })),
    own: ship.own ?? {},
  };
}

/** `shared` marks those whose IMO number another has too. @returns {Entry[]} */
export function shipEntries() {
  const entries = keptShips().flatMap((ship) => once(ship, () => [entryOf(ship)]));
  const counts = new Map();
  for (const { number } of entries) if (number) counts.set(number, (counts.get(number) ?? 0) + 1);
  return entries.map((entry) => (counts.get(entry.number) > 1 ? { ...entry, shared: true } : entry));
}
