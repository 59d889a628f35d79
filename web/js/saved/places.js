// The two places, the register and one ship, and their addresses. Back, Forward and reload all end in `follow`.
/** @import { Ship } from "../store/records.js" */

import { emptyValues } from "../ship/draft.js";
import { differences } from "../ship/patches.js";
import { onChange } from "../ship/state.js";
import { faultOf, newId } from "../store/records.js";
import { keptShips } from "../store/shelf.js";
import { hideBanner, report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { closeDialogs, on } from "../ui/dom.js";
import { openId, openShip, shipAt } from "./autosave.js";

/**
 * @typedef {{view: "ships" | "bin" | "ship", tab: string}} Place
 * @typedef {{id: string, tab: string, start?: Partial<Ship>}} Entry In the history. `start` is a ship that is not kept.
 */

/** @type {Place} */
export const place = { view: "ship", tab: "summary" };
/** @type {Partial<Ship> | undefined} */
let start;
/** @type {(() => void)[]} */
const listeners = [];
/** @type {(link: string) => void} */
let openLink;

/** @param {() => void} listener */
export function onPlace(listener) {
  listeners.push(listener);
}

/** @param {string} id @param {string} [tab] */
export function addressOf(id, tab = "summary") {
  return `#ship/${id}${tab === "summary" ? "" : `/${tab}`}`;
}

/** @param {Partial<Place>} next */
function arrive(next) {
  Object.assign(place, next);
  for (const listener of listeners) listener();
}

/** @param {Entry} entry */
function enter({ id, tab, start: values }) {
  // A row that was only looked at may have changed in its list since.
  const other = id !== openId() || (!shipAt(id) && values?.values && differences(start, values).length > 0);
  Object.assign(place, { view: "ship", tab });
  if (other) {
    start = values;
    openShip(id, values ?? { values: emptyValues() });
  }
  arrive({});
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
  closeDialogs();
  hideBanner("request");
}

/** @param {string} id @param {{start?: Partial<Ship>, tab?: string, inPlace?: boolean}} [how] `inPlace` keeps the address */
export function showShip(id, { start: values, tab = place.tab, inPlace } = {}) {
  leave();
  const entry = { id, tab, start: values ?? (id === openId() ? start : undefined) };
  const same = inPlace || location.hash === addressOf(id, tab);
  note(same ? "replaceState" : "pushState", entry, inPlace ? undefined : addressOf(id, tab));
  enter(entry);
}

/** @param {Ship["values"]} values @param {boolean} [inPlace] @param {string} [tab] */
export function showNewShip(values, inPlace, tab) {
  showShip(newId(), { start: { values }, inPlace, tab });
}

/** @param {"ships" | "bin"} [view] */
export function showRegister(view = "ships") {
  leave();
  if (location.hash !== addressOfRegister(view)) history.pushState(null, "", addressOfRegister(view));
  arrive({ view });
}

/** @param {string} view */
function addressOfRegister(view) {
  return view === "bin" ? "#ships/bin" : "#ships";
}

function follow() {
  leave();
  const { hash } = location;
  /** @type {Entry | null} */
  const entry = history.state?.id ? history.state : null;
  const [, id = entry?.id, tab = entry?.tab ?? "summary"] = /^#ship\/(\w+)(?:\/(\w+))?$/.exec(hash) ?? [];
  if (/^#ships(\/bin|\/)?$/.test(hash)) return arrive({ view: hash.endsWith("bin") ? "bin" : "ships" });
  if (id) {
    const [ship, values] = [shipAt(id), id === openId() ? { ...start } : entry?.start];
    const fault = ship ? faultOf(ship) : !values && _("This ship is not kept in this browser. Ask for a share link.");
    if (!fault) return enter({ id, tab, start: values });
    history.replaceState(null, "", addressOfRegister("ships"));
    arrive({ view: "ships" });
    return report(new Error(fault));
  }
  const latest = hash.length < 2 && keptShips().find((ship) => !faultOf(ship));
  if (latest) return showShip(latest.id, { inPlace: true });
  if (hash.length < 2) return showNewShip(emptyValues(), true);
  // A link that turns out to be damaged must not leave another ship in its place, nor be forgotten.
  enter({ id: newId(), tab: "summary" });
  openLink(hash);
}

/** Once edited, the ship is no longer the one in a link. */
function takeOwnAddress() {
  const entry = { id: openId(), tab: place.tab };
  if (place.view === "ship" && location.hash !== addressOf(entry.id, entry.tab)) {
    note("replaceState", entry, addressOf(entry.id, entry.tab));
  }
}

/** @param {(link: string) => void} opener */
export function startPlaces(opener) {
  openLink = opener;
  addEventListener("popstate", follow);
  onChange((cause) => cause === "edit" && takeOwnAddress());
  on("click", 'a[href^="#ship/"]', (link, event) => {
    const [, id, tab = "summary"] = link.hash.split("/");
    if (event.ctrlKey || event.metaKey || event.shiftKey || (id !== openId() && faultOf(shipAt(id)))) return;
    event.preventDefault();
    showShip(id, { tab });
  });
  follow();
}
