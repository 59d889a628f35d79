// The two places, the register and one ship, and their addresses. Back, Forward and reload all end in `follow`.
/** @import { Ship } from "../ship/record.js" */
/** @import { Start, Target } from "../store/edits.js" */

import { emptyValues } from "../ship/draft.js";
import { differences } from "../ship/patches.js";
import { calculationIn, indexOf, leadOf, mainOf, newId } from "../ship/record.js";
import { onChange } from "../ship/state.js";
import { isOfWholeShip, tabNamed } from "../ship/views.js";
import { faultOf, logId } from "../store/records.js";
import { amendKept, hold } from "../store/shelf.js";
import { keptShips, shipAt } from "../store/ships.js";
import { hideBanner, report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { closeDialogs, on } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { openShip, openTarget } from "./autosave.js";

/**
 * @typedef {object} Place
 * @property {"ships" | "bin" | "ship"} view
 * @property {string} id of the ship or the calculation that was last asked for
 * @property {string} tab
 * @property {string} list the screening that the register shows in place of the ships
 * @typedef {{id: string, tab: string, start?: Start}} Entry In the history. `start` is a ship that is not kept.
 */

/** @type {Place} */
export const place = { view: "ship", id: "", tab: "index", list: "" };
/** @type {Start | undefined} */
let start;
/** @type {(() => void)[]} */
const listeners = [];
/** @type {(link: string) => void} */
let openLink;
let releaseLog = () => {};
let moves = 0;

/** @param {() => void} listener */
export function onPlace(listener) {
  listeners.push(listener);
}

/** Without a tab it leads to where she was last open. @param {string} id of a ship or a calculation @param {string} [tab] */
export function addressOf(id, tab) {
  return `#ship/${id}${tab ? `/${tab}` : ""}`;
}

/** @param {Partial<Place>} next */
function arrive(next) {
  Object.assign(place, next);
  for (const listener of listeners) listener();
}

/** Where an address without a tab leads. @param {string} id @returns {{id: string, tab: string}} */
function lastPlaceOf(id) {
  const ship = shipAt(id);
  if (ship?.id !== id) return { id, tab: "index" };
  const [lead, asked] = [leadOf(ship), calculationIn(ship, ship.last?.id ?? "")];
  // Her own address never leads to a variant, which could be taken for her.
  const isMain = asked && asked === mainOf(ship, indexOf(asked));
  return {
    id: (isMain ? asked : lead)?.id ?? id,
    tab: ship.last?.tab ?? (lead ? "index" : ship.reports ? "operation" : "overview"),
  };
}

/** The views of the whole ship go with her leading calculation, and with her own particulars. @param {Ship | undefined} ship @param {Entry} entry @returns {Target} */
function targetOf(ship, { id, tab }) {
  if (!ship) return { ship: id, id };
  const [asked, lead] = [calculationIn(ship, id), leadOf(ship)];
  const calculation = asked && !isOfWholeShip(tab) && !(asked.deleted && id === ship.id) ? asked : lead;
  if (calculation)
    return {
      ship: ship.id,
      id: calculation.id,
      shared: (isOfWholeShip(tab) && Boolean(calculation.particulars)) || undefined,
    };
  const open = openTarget();
  const blank =
    open.ship === ship.id && !calculationIn(ship, open.id) ? open.id : calculationIn(ship, ship.id) ? newId() : ship.id;
  return { ship: ship.id, id: blank };
}

/** She is shown at once, unless her log has to be read first. @param {Entry} entry */
async function enter(entry) {
  const [move, { id, tab }] = [++moves, entry];
  const shipId = shipAt(id)?.id ?? id;
  if (shipId !== openTarget().ship) {
    const holding = hold([logId(shipId)]);
    if (shipAt(id)?.reports) await whileBusy(holding);
    if (move !== moves) return holding.then((release) => release());
    releaseLog();
    releaseLog = () => void holding.then((release) => release());
  }
  const [ship, open] = [shipAt(id), openTarget()];
  const target = targetOf(ship, entry);
  // A row that was only looked at may have changed in its list since.
  const isOtherStart = !ship && entry.start && differences(start?.values, entry.start.values).length > 0;
  Object.assign(place, { view: "ship", id, tab });
  if (target.ship !== open.ship || target.id !== open.id || target.shared !== open.shared || isOtherStart) {
    start = entry.start;
    openShip(target, start ?? { values: emptyValues() });
  }
  noteLastPlace();
  arrive({});
}

function noteLastPlace() {
  const [ship, last] = [shipAt(place.id), { id: place.id, tab: place.tab }];
  if (ship && differences(ship.last, last).length) amendKept(ship.id, () => ({ last }), true);
}

/** @param {"pushState" | "replaceState"} how @param {Entry} entry @param {string} [address] */
function note(how, entry, address) {
  try {
    history[how](shipAt(entry.id) ? { ...entry, start: undefined } : entry, "", address);
  } catch {
    // Browsers limit how often and how much. The ship is shown all the same.
  }
}

function leave() {
  moves++;
  closeDialogs();
  hideBanner("request");
}

/** @param {string} id @param {{start?: Start, tab?: string, inPlace?: boolean}} [how] `inPlace` keeps the address */
export function showShip(id, { start: values, tab, inPlace } = {}) {
  leave();
  const entry = {
    ...(tab ? { id, tab } : lastPlaceOf(id)),
    start: values ?? (id === openTarget().ship ? start : undefined),
  };
  const address = addressOf(entry.id, entry.tab);
  note(inPlace || location.hash === address ? "replaceState" : "pushState", entry, inPlace ? undefined : address);
  return enter(entry);
}

/** @param {Start} values @param {boolean} [inPlace] @param {string} [tab] */
export function showNewShip(values, inPlace, tab = "index") {
  showShip(newId(), { start: values, inPlace, tab });
}

/** @param {string} [list] a screening @param {"ships" | "bin"} [view] */
export function showRegister(list = "", view = "ships") {
  leave();
  const address = view === "bin" ? "#ships/bin" : list ? `#ships/${list}` : "#ships";
  if (location.hash !== address) history.pushState(null, "", address);
  arrive({ view, list });
}

function follow() {
  leave();
  const { hash } = location;
  /** @type {Entry | null} */
  const entry = history.state?.id ? history.state : null;
  const [, id = entry?.id, word = entry?.tab] = /^#ship\/(\w+)(?:\/(\w+))?$/.exec(hash) ?? [];
  const [isRegister, inside = ""] = /^#ships(?:\/(bin|list-\w+|))?$/.exec(hash) ?? [];
  if (isRegister) return arrive(inside === "bin" ? { view: "bin" } : { view: "ships", list: inside });
  if (id) {
    const [ship, values, tab] = [
      shipAt(id),
      id === openTarget().ship ? (start ?? { values: emptyValues() }) : entry?.start,
      tabNamed(word),
    ];
    const fault = ship ? faultOf(ship) : !values && _("This ship is not kept in this browser. Ask for a share link.");
    if (!fault) return enter({ ...(tab ? { id, tab } : lastPlaceOf(id)), start: values });
    history.replaceState(null, "", "#ships");
    arrive({ view: "ships", list: "" });
    return report(new Error(fault));
  }
  const latest = hash.length < 2 && keptShips().find((ship) => !faultOf(ship));
  if (latest) return showShip(latest.id, { inPlace: true });
  if (hash.length < 2) return showNewShip({ values: emptyValues() }, true);
  // A link that turns out to be damaged must not leave another ship in its place, nor be forgotten.
  enter({ id: newId(), tab: "index" });
  openLink(hash);
}

/** Once edited, the ship is no longer the one in a link. */
function takeOwnAddress() {
  const address = addressOf(place.id, place.tab);
  if (place.view !== "ship") return;
  if (location.hash !== address) note("replaceState", { id: place.id, tab: place.tab }, address);
  noteLastPlace();
}

/** @param {(link: string) => void} opener */
export function startPlaces(opener) {
  openLink = opener;
  addEventListener("popstate", follow);
  onChange((cause) => cause === "edit" && takeOwnAddress());
  on("click", 'a[href^="#ship/"]', (link, event) => {
    const [, id, tab] = link.hash.split("/");
    const ship = shipAt(id);
    if (event.ctrlKey || event.metaKey || event.shiftKey || (id !== openTarget().ship && (!ship || faultOf(ship))))
      return;
    event.preventDefault();
    showShip(id, { tab });
  });
  follow();
}
