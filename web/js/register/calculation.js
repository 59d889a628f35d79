// Brings the register's figures up to date in short steps, while it is on screen.
/** @import { List, Results, Ship } from "../store/records.js" */

import { ask, drop, engineStatus, onStatus, startEngine } from "../python/engine.js";
import { place } from "../saved/places.js";
import { activeValues } from "../ship/draft.js";
import { differences } from "../ship/patches.js";
import { faultOf, RELEASE, resultsId, storedResult } from "../store/records.js";
import { allKept, change, kept, keptLists } from "../store/shelf.js";
import { Refusal, Superseded } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId, element, onAction, show } from "../ui/dom.js";
import { resultsOf, stampOf } from "./entries.js";

const SHIPS_AT_ONCE = 25;
let running = false;
/** What could not be calculated, or was cancelled, with why. It waits until it changes. @type {Map<string, string>} */
const stopped = new Map();
/** @type {(list: List) => void} */
let onCalculated = () => {};

/** As `Reading` in core/tonmile/bridge/fleet.py. @param {List} list */
export function readingOf({ id, index, choices, added }) {
  return { id, index, choices, added };
}

/** @param {List} list */
function attemptAt(list) {
  return `${list.id} ${stampOf(list)} ${language()}`;
}

/** @param {List} list */
export function whyStopped(list) {
  return stopped.get(attemptAt(list));
}

/** @param {Ship} ship */
function isDue(ship) {
  const result = storedResult(ship);
  const current = result && (result.line.error ? result.lang === language() : "limit_status" in result.line);
  return !current && !ship.deleted && !stopped.has(`${ship.id} ${ship.saved}`) && !faultOf(ship);
}

/** @param {List} list */
function needsRun(list) {
  const results = resultsOf(list);
  return !(results?.stamp === stampOf(list) && results.lang === language()) && !stopped.has(attemptAt(list));
}

/** @param {string} text */
function showProgress(text) {
  byId("ships").dataset.state = text ? "running" : "done";
  byId("progress-text").textContent = text;
  byId("progress").removeAttribute("value");
  show(byId("calculating"), Boolean(text));
}

/** @param {Ship[]} ships */
async function calculateShips(ships) {
  const lang = language();
  showProgress(_("Calculating {count} ships", { count: ships.length }));
  const some = ships.slice(0, SHIPS_AT_ONCE);
  try {
    /** @type {any[]} */
    const lines = await ask(
      "register.lines",
      { ships: some.map(({ values }) => activeValues(values)) },
      { channel: "register" },
    );
    change(
      ...lines.map((line, at) => ({
        id: some[at].id,
        spare: true,
        apply(/** @type {Ship | undefined} */ ship) {
          if (!ship || differences(ship.values, some[at].values).length) return [];
          const old = storedResult(ship)?.lang === lang ? ship.result : {};
          return [{ ...ship, result: { ...old, release: RELEASE, lang, line } }];
        },
      })),
    );
  } catch (error) {
    for (const { id, saved } of error instanceof Superseded ? ships : some.slice(0, 1))
      stopped.set(`${id} ${saved}`, "");
  }
}

/** @param {List} list */
async function calculateList(list) {
  const [attempt, lang, stamp] = [attemptAt(list), language(), stampOf(list)];
  /** @type {Results} */
  const results = {
    kind: "results",
    id: resultsId(list.id),
    stamp,
    lang,
    reading: "",
    inputs: [],
    headers: [],
    own: [],
    rows: [],
  };
  showProgress(_("Reading the list"));
  try {
    const begun = await ask("fleet.begin", { reading: readingOf(list) }, { channel: "register", content: list.source });
    Object.assign(results, { reading: begun.reading, inputs: begun.inputs, headers: begun.headers, own: begun.own });
    for (let done = begun.blocked; !done; ) {
      if (!kept(list.id) || kept(list.id).deleted || attemptAt(kept(list.id)) !== attempt) return;
      const { total, rows, reading } = await ask("fleet.step", {}, { channel: "register" });
      for (const row of rows) results.rows.push(row);
      if (total) byId("progress-text").textContent = _("Calculating {count} ships", { count: total });
      if (total) Object.assign(byId("progress"), { max: total, value: results.rows.length });
      results.reading = reading || results.reading;
      done = Boolean(reading);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) {
      stopped.set(attempt, error instanceof Superseded ? _("Cancelled.") : /** @type {Error} */ (error).message);
      return;
    }
    const lines = error.lines.map((line) => element("li", { className: "remark warning" }, line));
    results.reading += element("ul", { className: "remarks refused" }, ...lines).outerHTML;
    results.rows = [];
  }
  change({ id: results.id, apply: () => [results], spare: true });
  onCalculated(list);
}

/** @param {() => void} then */
export async function bringUpToDate(then) {
  if (running) return;
  running = true;
  let worked = false;
  while (place.view !== "ship" && engineStatus().stage !== "failed") {
    const [list, ships] = [keptLists().find(needsRun), allKept("ship").filter(isDue)];
    if (!list && !ships.length) break;
    worked = true;
    await (list ? calculateList(list) : calculateShips(ships));
  }
  running = false;
  showProgress("");
  if (worked) then();
}

/** @param {(list: List) => void} listener @param {() => void} refresh */
export function startCalculation(listener, refresh) {
  onCalculated = listener;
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
