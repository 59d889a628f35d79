// From what releases up to 0.4 kept, where each calculation was a ship, to one record for each hull.
/** @import { Ship, Whole } from "../../ship/record.js" */
/** @import { Values } from "../../ui/data.js" */
/** @import { Company, List } from "../records.js" */

import { listedIn } from "../../merging/listed.js";
import { numberOf } from "../../merging/same-ship.js";
import { overlapping, rowsBesides } from "../../ship/log-rows.js";
import { filled, isSame } from "../../ship/patches.js";
import { withAdded } from "../../ship/periods.js";
import {
  calculationFrom,
  SHIP_VERSION,
  shipFrom,
  titleOf,
  variantFrom,
  withCalculationsOf,
} from "../../ship/record.js";
import { _ } from "../../ui/data.js";
import { upToDate } from "./drafts.js";

/**
 * @typedef {Record<string, any>} Older A record of version 1, with names in place of its pictures.
 * @typedef {object} OlderRows What the register knew of a list's rows.
 * @property {Record<string, string>} taken the calculation that stood for a row, by the row's key
 * @property {Record<string, {deleted: number, emptied?: boolean}>} gone by the row's id
 */

/** @param {Older} record @returns {Whole} */
function wholeFrom({ id, version, saved, values, deleted, family, compared, origin, label }) {
  const listed = origin && listedIn(origin.base, origin.own);
  const { ship, rows } = shipFrom(values, {
    id,
    saved,
    deleted: deleted || undefined,
    family,
    own: origin?.own,
    listed,
    label,
  });
  const calculations = (compared && !ship.calculations.length ? [calculationFrom(id, values)] : ship.calculations).map(
    (each) => ({ ...each, compared }),
  );
  // A draft that no release could open stays marked as such.
  return {
    ship: { ...ship, calculations, version: version === 1 ? SHIP_VERSION : version > 1 ? version + 1 : 0 },
    rows,
  };
}

/** Whether the first has all that the second has of a log and an override record. @param {Whole} whole @param {Whole} other */
function covers({ ship, rows }, other) {
  const settings = Object.entries(filled(other.ship.operation) ?? {});
  return (
    !rowsBesides(
      other.rows.filter((row) => filled(row)),
      rows,
    ).length &&
    !rowsBesides(other.ship.overrides ?? [], ship.overrides ?? []).length &&
    settings.every(([key, value]) => isSame(value, ship.operation?.[key]))
  );
}

/** Takes of the other's log and record what cannot contradict her own. @param {Whole} whole @param {Whole} other @returns {Whole} */
function withOperationOf({ ship, rows }, other) {
  const more = rowsBesides(other.rows, rows);
  const joined = overlapping(more, rows).length ? rows : withAdded(rows, more);
  const isLonger = !rowsBesides(ship.overrides ?? [], other.ship.overrides ?? []).length;
  return {
    ship: { ...ship, reports: joined.length, overrides: isLonger ? other.ship.overrides : ship.overrides },
    rows: joined,
  };
}

/** A log or record that differs from the ship's goes to the bin, as a ship without calculations. @param {Whole} other @param {string} title @returns {Whole} */
function setAside({ ship, rows }, title) {
  const label = _("The log and the override record that were kept with “{title}”", { title });
  return { ship: { ...ship, id: `${ship.id}_log`, calculations: [], label, deleted: ship.saved || 1 }, rows };
}

/** The one with the longest log leads, since a rating rests on her particulars. @param {Whole[]} wholes @returns {Whole[][]} */
function byHull(wholes) {
  /** @type {Map<string, Whole[]>} */
  const hulls = new Map();
  const isEedi = (/** @type {Whole} */ { ship }) => Number(ship.calculations[0]?.inputs.index === "eedi");
  const ranked = [...wholes].sort(
    (one, other) =>
      other.rows.length - one.rows.length || isEedi(one) - isEedi(other) || other.ship.saved - one.ship.saved,
  );
  for (const whole of ranked) {
    const { ship } = whole;
    const hull = hulls.get(numberOf(ship)) ?? [];
    const isTaken =
      ship.calculations.length && hull.some((each) => each.ship.calculations.length && isEedi(each) === isEedi(whole));
    if (!numberOf(ship) || ship.deleted || ship.version !== SHIP_VERSION || isTaken)
      hulls.set(`id ${ship.id}`, [whole]);
    else hulls.set(numberOf(ship), [...hull, whole]);
  }
  return [...hulls.values()];
}

/** @param {Older[]} records all ships and variants @returns {Whole[]} */
export function shipsFromVersion1(records) {
  const drafts = records.map(upToDate);
  const parents = new Set(drafts.filter(({ of }) => !of).map(({ id }) => id));
  const isVariant = (/** @type {Older} */ { of, version }) => parents.has(of) && version === 1;
  const variants = drafts.filter(isVariant);
  return byHull(drafts.filter((each) => !isVariant(each)).map(wholeFrom)).flatMap(([first, ...others]) => {
    let whole = first;
    /** @type {[Whole, string][]} */
    const joined = [];
    for (const other of others) {
      const [calculation] = other.ship.calculations;
      whole = withOperationOf({ ...whole, ship: withCalculationsOf(whole.ship, other.ship) }, other);
      joined.push([other, calculation ? titleOf(other.ship, calculation) : "CII"]);
    }
    for (const variant of variants.filter(({ of }) => [first, ...others].some(({ ship }) => ship.id === of))) {
      const { id, values, label = _("Variant"), compared = [variant.of], deleted } = variant;
      const calculation = { ...variantFrom(whole.ship, id, values, label), compared, deleted: deleted || undefined };
      whole = { ...whole, ship: { ...whole.ship, calculations: [...whole.ship.calculations, calculation] } };
      joined.push([wholeFrom(variant), label]);
    }
    // A record without a calculation has only its particulars to lose.
    const isLost = (/** @type {Whole} */ other) =>
      !covers(whole, other) ||
      (!other.ship.calculations.length &&
        others.includes(other) &&
        !isSame(other.ship.particulars, whole.ship.particulars));
    return [whole, ...joined.filter(([other]) => isLost(other)).map((each) => setAside(...each))];
  });
}

/**
 * A list's rows can become ships only once Python has read it, so each list notes what that will need.
 * @param {Older[]} lists @param {Older[]} records the ships, and the marks of deleted rows @returns {List[]}
 */
export function listsFromVersion1(lists, records) {
  const keys = records.flatMap(({ id, of, origin, listed }) =>
    of ? [] : [origin, listed].flatMap((each) => (each ? [[each.key, id]] : [])),
  );
  const marks = records
    .filter(({ kind }) => kind === "row")
    .map(({ id, deleted, emptied }) => [id, { deleted, emptied }]);
  const older = { taken: Object.fromEntries(keys), gone: Object.fromEntries(marks) };
  return lists.map(
    (list) => /** @type {List} */ ({ ...list, recalled: true, older: list.deleted ? undefined : older }),
  );
}

/** @param {Older | undefined} letterhead @param {Older[]} lists @returns {Company} */
export function companyFromVersion1(letterhead, lists) {
  const { firm, address, logo } = letterhead ?? {};
  const said = [...lists].sort((one, other) => one.loaded - other.loaded).map(({ choices }) => choices.values);
  return {
    kind: "company",
    id: "company",
    letterhead: letterhead && { firm, address, logo },
    words: Object.assign({}, ...said),
  };
}
