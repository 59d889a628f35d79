// The one rule for whether a ship that arrives is a ship that is kept: her IMO number, or without one her name.
/** @import { Ship } from "../ship/record.js" */

import { filled, fingerprint } from "../ship/patches.js";
import { leadOf } from "../ship/record.js";
import { folded } from "../ui/dom.js";

/**
 * Why the user is asked: only the `name` agrees, the number agrees but she is `renamed`, or she arrives `twice`.
 * @typedef {"" | "name" | "renamed" | "twice"} Doubt
 * @typedef {{kept?: Ship, doubt: Doubt}} Match
 */

/** A row of one digit stands for no number. @param {Pick<Ship, "particulars">} ship */
export function numberOf({ particulars }) {
  const [digits = ""] = /\b\d{7}\b/.exec(String(particulars.ship?.imo_number ?? "").replace(/imo/i, "")) ?? [];
  return /^(\d)\1+$/.test(digits) ? "" : digits;
}

/** @param {Ship} ship */
export function plainName({ particulars }) {
  return folded(String(particulars.ship?.name ?? ""))
    .replace(/\s+/g, " ")
    .trim();
}

/** A ship with neither number nor name is known only by her figures. @param {Ship} ship @returns {string[]} strongest first */
function keysOf(ship) {
  const [number, name] = [numberOf(ship), plainName(ship)];
  const keys = [number && `number ${number}`, name && `name ${name}`].filter(Boolean);
  const figures = () => [ship.particulars.ship, leadOf(ship)?.inputs.main_engines?.[0]?.mcr_kw];
  return keys.length ? keys : [`figures ${fingerprint(filled(figures()))}`];
}

/** @param {Ship} one @param {Ship} other */
function mayBeSame(one, other) {
  return !numberOf(one) || !numberOf(other) || numberOf(one) === numberOf(other);
}

/**
 * Each kept ship answers for one arrival at most. A ship in the bin comes after any other.
 * @param {Ship[]} arriving @param {Ship[]} ships
 * @param {boolean} areDistinct the arrivals are known to be different ships, as those of a backup are
 * @returns {Match[]}
 */
export function matches(arriving, ships, areDistinct) {
  const byId = new Map(ships.map((ship) => [ship.id, ship]));
  const claimed = new Set(arriving.flatMap(({ id }) => byId.get(id) ?? []));
  /** @type {Map<string, Ship[]>} */
  const byKey = new Map();
  /** @type {Map<string, Ship[]>} */
  const arrived = new Map();
  const note = (/** @type {typeof byKey} */ map, /** @type {Ship} */ ship) => {
    for (const key of keysOf(ship)) (map.get(key) ?? map.set(key, []).get(key))?.push(ship);
  };
  for (const ship of [...ships].sort((one, other) => (one.deleted ?? 0) - (other.deleted ?? 0)))
    if (!ship.label) note(byKey, ship);
  /** @type {Match[]} */
  const found = arriving.map(({ id }) => ({ kept: byId.get(id), doubt: "" }));
  // Number and name together go first, so that a row with a mistyped number cannot take another row's ship.
  // One that arrives from a bin goes last, and only for a ship that she surely is.
  for (const pass of ["sure", "likely", "from a bin"]) {
    for (const [place, ship] of arriving.entries()) {
      if (found[place].kept || ship.label || Boolean(ship.deleted) !== (pass === "from a bin")) continue;
      const candidates = keysOf(ship).flatMap((key) => byKey.get(key) ?? []);
      const isSure = (/** @type {Ship} */ each) =>
        numberOf(each) === numberOf(ship) && plainName(each) === plainName(ship);
      const kept = candidates.find(
        (each) => !claimed.has(each) && (pass === "likely" ? mayBeSame(each, ship) : isSure(each)),
      );
      if (!kept) continue;
      claimed.add(kept);
      const isRenamed = plainName(kept) && plainName(ship) && plainName(kept) !== plainName(ship);
      found[place] = { kept, doubt: numberOf(kept) && numberOf(ship) ? (isRenamed ? "renamed" : "") : "name" };
    }
  }
  for (const [place, ship] of arriving.entries()) if (found[place].kept) note(arrived, ship);
  for (const [place, ship] of areDistinct ? [] : arriving.entries()) {
    if (found[place].kept) continue;
    const named = keysOf(ship).filter((key) => !key.startsWith("figures"));
    if (named.some((key) => arrived.get(key)?.some((each) => mayBeSame(each, ship)))) found[place].doubt = "twice";
    note(arrived, ship);
  }
  return found;
}
