// Brings the register's figures up to date in short steps, while it is on screen.
/** @import { Ship } from "../ship/record.js" */
/** @import { List } from "../store/records.js" */

import { ask, drop, engineStatus, onStatus, startEngine } from "../python/engine.js";
import { place } from "../saved/places.js";
import { standingRequest } from "../ship/standing.js";
import { faultOf, RELEASE, storedResult } from "../store/records.js";
import { change } from "../store/shelf.js";
import { keptLists, keptShips, wholeOf } from "../store/ships.js";
import { Superseded } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId, onAction, show } from "../ui/dom.js";
import { currentResults, stampOf } from "./entries.js";
import { adoptRows } from "./older-lists.js";
import { screen } from "./screening.js";

// About half a second's work, in which a calculation weighs as much as this many reports.
const [REPORTS_AT_ONCE, CALCULATION] = [4000, 80];
let running = false;
/** What could not be calculated, or was cancelled, with why. It waits until it changes. @type {Map<string, string>} */
const stopped = new Map();

/** @param {List | Ship} record */
function attemptAt(record) {
  return `${record.id} ${record.kind === "list" ? stampOf(record) : record.stamp}`;
}

/** @param {List | Ship} record */
export function whyStopped(record) {
  return stopped.get(attemptAt(record));
}

/** @param {Ship} ship */
function isDue(ship) {
  return !storedResult(ship)?.standing && whyStopped(ship) === undefined && !faultOf(ship);
}

/** The one on screen, or else the newest whose rows must yet become ships. */
function dueList() {
  const lists = keptLists().filter((list) => (list.id === place.list && !currentResults(list)) || list.older);
  const next = lists.find(({ id, older }) => id === place.list && !older) ?? lists[0];
  return next && whyStopped(next) === undefined ? next : undefined;
}

/** @param {string} text @param {number} [done] @param {number} [total] */
function showProgress(text, done, total) {
  byId("ships").dataset.state = text ? "running" : "done";
  byId("progress-text").textContent = text;
  if (total) Object.assign(byId("progress"), { max: total, value: done });
  else byId("progress").removeAttribute("value");
  show(byId("calculating"), Boolean(text));
}

/** The logs are not held while Python works, or a fleet's would pile up in memory. @param {Ship[]} some */
async function askAbout(some) {
  const wholes = await Promise.all(some.map(wholeOf));
  const answer = ask("register.standings", { ships: wholes.map(standingRequest) }, { channel: "register" });
  return { ships: wholes.map(({ ship }) => ship), answer };
}

/** @param {Ship[]} some */
async function calculateShips(some) {
  const { ships, answer } = await askAbout(some);
  const standings = await answer;
  const changes = ships.map(({ id, stamp }, at) => ({
    ids: [id],
    spare: true,
    apply: (/** @type {Ship | undefined} */ ship) =>
      ship?.stamp === stamp
        ? {
            [id]: {
              ...ship,
              result: { lang: language(), ...storedResult(ship), release: RELEASE, standing: standings[at] },
            },
          }
        : {},
  }));
  change(changes);
}

/** @param {Ship[]} ships @param {boolean} singly */
function batchOf(ships, singly) {
  let work = 0;
  return ships.filter((ship, place) => {
    work += (ship.reports ?? 0) + CALCULATION * Math.max(ship.calculations.length, 1);
    return !place || (work <= REPORTS_AT_ONCE && !singly);
  });
}

/** @param {List} list */
function calculateList(list) {
  showProgress(_("Reading the list"));
  if (currentResults(list)) return adoptRows(list);
  return screen(list, (done, count) => showProgress(_("Calculating {count} ships", { count }), done, count));
}

/** After a failure the ships go one by one, so that only the one that causes it is left out. @param {() => void} then */
export async function bringUpToDate(then) {
  if (running) return;
  running = true;
  let [worked, singly, total] = [false, false, 0];
  while (place.view !== "ship" && engineStatus().stage !== "failed") {
    const list = dueList();
    const ships = list || place.list ? [] : keptShips().filter(isDue);
    if (!list && !ships.length) break;
    const some = batchOf(ships, singly);
    [worked, total] = [true, Math.max(total, ships.length)];
    if (!list) showProgress(_("Calculating {count} ships", { count: total }), total - ships.length, total);
    try {
      await (list ? calculateList(list) : calculateShips(some));
    } catch (error) {
      const why = error instanceof Superseded ? _("Cancelled.") : /** @type {Error} */ (error).message;
      const left = list ? [list] : error instanceof Superseded ? ships : some.length > 1 ? [] : some;
      for (const each of left) stopped.set(attemptAt(each), why);
      singly = !list;
    }
  }
  running = false;
  showProgress("");
  if (worked) then();
}

/** @param {() => void} refresh */
export function startCalculation(refresh) {
  onAction("cancel-calculation", () => drop("register"));
  onAction("calculate-again", () => {
    stopped.clear();
    if (engineStatus().stage === "failed") startEngine();
    refresh();
  });
  onStatus(({ stage }) => {
    if (stage === "ready") stopped.clear();
    if (stage === "ready" || stage === "failed") refresh();
  });
}
