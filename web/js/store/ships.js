// Finding kept ships and their logs, and changing one together with her log.
/** @import { Ship, Whole } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Company, List } from "./records.js" */
/** @import { Change } from "./shelf.js" */

import { calculationIn, nameOf } from "../ship/record.js";
import { _ } from "../ui/data.js";
import { logId } from "./records.js";
import { allKept, change, hold, kept } from "./shelf.js";

/** The ship with this id, or with a calculation that has it. @param {string | undefined} id @returns {Ship | undefined} */
export function shipAt(id = "") {
  return kept(id)?.kind === "ship" ? kept(id) : allKept("ship").find((ship) => calculationIn(ship, id));
}

/** Those that are not in the bin, newest first. */
export function keptShips() {
  return allKept("ship")
    .filter((ship) => !ship.deleted)
    .sort((one, other) => other.saved - one.saved || (one.id < other.id ? -1 : 1));
}

/** Newest first. @returns {List[]} */
export function keptLists() {
  return allKept("list")
    .filter((list) => !list.deleted)
    .sort((one, other) => other.loaded - one.loaded);
}

/** Her log must be held. @param {string} id @returns {Values[]} */
export function heldRows(id) {
  return kept(logId(id))?.rows ?? [];
}

/** A ship as she is now, with her log. It throws if the log cannot be read. @param {Ship} ship @returns {Promise<Whole>} */
export async function wholeOf(ship) {
  if (!ship.reports) return { ship, rows: [] };
  const release = await hold([logId(ship.id)]);
  const whole = { ship: kept(ship.id) ?? ship, rows: heldRows(ship.id) };
  release();
  if (whole.ship.reports && !whole.rows.length) {
    throw new Error(
      _("The log of {name} cannot be read from the browser's storage. Reload the page.", { name: nameOf(ship) }),
    );
  }
  return whole;
}

/**
 * `edit` gives her new state, null to remove her, or nothing to leave her. Without `withLog` it gets no rows.
 * @param {string} id @param {boolean} withLog @param {(whole: Whole | undefined) => Whole | null | undefined} edit
 * @returns {Change}
 */
export function changingShip(id, withLog, edit) {
  return {
    ids: withLog ? [id, logId(id)] : [id],
    apply(ship, log) {
      const next = edit(ship && { ship, rows: log?.rows ?? [] });
      if (next === undefined) return {};
      if (!withLog) return { [id]: next?.ship ?? null };
      const count = next && (ship ? next.rows.length : next.ship.reports);
      // Until the change is stored it may see no log, because that is not in memory. She must not seem to have none.
      const reports = count || (log ? 0 : ship?.reports);
      // The log of a ship that arrives is unpacked only when it is stored.
      const made = next && {
        kind: /** @type {const} */ ("log"),
        id: logId(id),
        get rows() {
          return next.rows;
        },
      };
      return { [id]: next && { ...next.ship, reports: reports ?? 0 }, [logId(id)]: count ? made : null };
    },
  };
}

/** @returns {Partial<Company>} */
export function company() {
  return kept("company") ?? {};
}

/** @param {(company: Partial<Company>) => Partial<Company>} edit */
export function amendCompany(edit) {
  return change([
    { ids: ["company"], apply: (old = {}) => ({ company: { ...old, ...edit(old), kind: "company", id: "company" } }) },
  ]);
}
