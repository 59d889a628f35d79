// Up to release 0.4 a list's rows stood in the register beside the ships. This makes them ships, once for each list.
/** @import { Ship } from "../ship/record.js" */
/** @import { List } from "../store/records.js" */
/** @import { Entry } from "./entries.js" */

import { changesFor } from "../merging/differences.js";
import { listedIn, listedPrint } from "../merging/listed.js";
import { numberOf, plainName } from "../merging/same-ship.js";
import { filled, fingerprint } from "../ship/patches.js";
import { mainOf, stamped, withCalculationsOf } from "../ship/record.js";
import { faultOf } from "../store/records.js";
import { allKept, change } from "../store/shelf.js";
import { changingShip } from "../store/ships.js";
import { cellText } from "../ui/words.js";
import { currentResults, rowEntries } from "./entries.js";
import { arrivalsOf, MOST_SHIPS_AT_ONCE } from "./rows.js";
import { remember } from "./screening.js";

/** As those releases knew each row. @param {List} list @param {Entry[]} rows @param {Ship[]} ships made from them */
function keysOf(list, rows, ships) {
  const counts = new Map();
  return rows.map(({ name, row }, place) => {
    const key = `${list.index} ${numberOf(ships[place]) || (name ? `${list.name} ${name}` : `${list.id} #${row}`)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts.get(key) > 1 ? `${key} #${counts.get(key)}` : key;
  });
}

/** She gains the row's approved figures and own cells. Those releases kept a cell as text, so one that only repeats the row gives way. @param {Ship} ship @param {Ship} row @returns {Ship} */
function withRow(ship, row) {
  const texts = Object.values(row.own ?? {}).map(cellText);
  const isRepeated = (/** @type {string} */ header, /** @type {unknown} */ cell) =>
    typeof cell === "string" &&
    Object.hasOwn(row.own ?? {}, header) &&
    (texts.includes(cell) || typeof row.own?.[header] !== "string");
  const own = Object.entries(ship.own ?? {}).filter(([header, cell]) => !isRepeated(header, cell));
  const approved = filled({ ...row.particulars.approved, ...filled(ship.particulars.approved) });
  const listed = [...(ship.listed ?? []), ...listedIn({ approved: row.particulars.approved }, row.own)];
  return {
    ...ship,
    particulars: { ...ship.particulars, approved },
    own: { ...row.own, ...Object.fromEntries(own) },
    listed: [...new Set(listed)],
  };
}

/** Newer lists go first, so a ship that is there already only gains what she lacks. The list stays, as a screening. @param {List} list */
export async function adoptRows(list) {
  const [{ taken = {}, gone = {} } = {}, all] = [list.older, rowEntries(list)];
  const rows = all.length > MOST_SHIPS_AT_ONCE ? [] : all;
  const arrivals = rows.length ? await arrivalsOf(list, rows) : [];
  const keys = keysOf(
    list,
    rows,
    arrivals.map(({ ship }) => ship),
  );
  const ships = allKept("ship").sort((one, other) => (other.deleted ?? Infinity) - (one.deleted ?? Infinity) || 0);
  const byId = new Map(ships.flatMap((ship) => [ship, ...ship.calculations].map(({ id }) => [id, ship])));
  const byNumber = Map.groupBy(ships, numberOf);
  /** @type {string[]} */
  const differs = [];
  const changes = arrivals.flatMap((arrival, place) => {
    const [key, number] = [keys[place], numberOf(arrival.ship)];
    const id = `row_${fingerprint(key)}`;
    const isHers = (/** @type {Ship} */ ship) =>
      plainName(ship) === plainName(arrival.ship) || !mainOf(ship, list.index);
    const candidates = [
      byId.get(taken[key]),
      byId.get(id),
      ...(number && !key.includes("#") ? (byNumber.get(number) ?? []).filter(isHers) : []),
    ];
    const known = candidates.find((ship) => ship && (ship.deleted ?? Infinity) >= list.loaded);
    const mark = gone[id]?.deleted >= list.loaded ? gone[id] : undefined;
    const fresh = byId.has(id) ? `${id}_${list.id.slice(5)}` : id;
    const made = {
      ...arrival.ship,
      id: fresh,
      saved: list.loaded - place / rows.length,
      calculations: arrival.ship.calculations.map((each) => ({ ...each, id: fresh })),
    };
    const lacksIndex =
      known && !known.calculations.some((each) => !each.label && each.inputs.index === list.index) && !byId.has(id);
    if (!known || (lacksIndex && (mark || known.deleted) && !taken[key])) {
      return mark?.emptied
        ? []
        : [
            changingShip(fresh, false, (old) =>
              old ? undefined : { ship: { ...made, deleted: mark?.deleted }, rows: [] },
            ),
          ];
    }
    const isNews = (/** @type {ReturnType<typeof changesFor>[0]} */ each) =>
      each.kind === "field" && !known.listed?.includes(listedPrint(each.path, each.shown[1]));
    if (
      !known.deleted &&
      !lacksIndex &&
      !faultOf(known) &&
      isEdited(known, taken, key) &&
      changesFor({ ship: known, rows: [] }, arrival).some(isNews)
    )
      differs.push(known.id);
    const gain = (/** @type {Ship} */ ship) =>
      withRow(lacksIndex && !mainOf(ship, list.index) ? withCalculationsOf(ship, made) : ship, made);
    return [
      changingShip(
        known.id,
        false,
        (old) => old && { ship: stamped(gain(old.ship), list.id, old.ship.saved), rows: [] },
      ),
    ];
  });
  remember(list, currentResults(list)?.headers ?? []);
  change([
    ...changes,
    { ids: [list.id], apply: (old) => (old ? { [list.id]: { ...old, older: undefined, differs } } : {}) },
  ]);
}

/** A ship that a newer list has just made cannot be behind this one. @param {Ship} ship @param {Record<string, string>} taken @param {string} key */
function isEdited(ship, taken, key) {
  return key in taken || !ship.id.startsWith("row_");
}
