// Has Python read a list and calculate its rows, in short steps.
/** @import { List, Results } from "../store/records.js" */

import { ask } from "../python/engine.js";
import { choicesFrom, layoutFor, withLayoutOf } from "../store/layouts.js";
import { resultsId } from "../store/records.js";
import { amendKept, change, kept } from "../store/shelf.js";
import { amendCompany, company } from "../store/ships.js";
import { Refusal } from "../ui/banner.js";
import { element } from "../ui/dom.js";
import { stampOf } from "./entries.js";

/** As `Reading` in core/tonmile/bridge/fleet.py. @param {List} list */
export function readingOf({ id, name, index, choices, added }) {
  return { id, name, index, choices, added };
}

/** @param {List} list @returns {Promise<{reading: string, blocked: boolean, headers: string[], own: string[], sheets: string[], sheet: string}>} */
function begin(list) {
  return ask("fleet.begin", { reading: readingOf(list) }, { channel: "register", content: list.source });
}

/** A sheet that was chosen before is taken only if it has that list's headers too. @param {List} list @returns {Promise<Partial<List>>} */
async function recalled(list) {
  const [{ layouts = [] }, found] = [company(), await begin(list)];
  const sheets = new Set(layouts.map(({ choices }) => choices.sheet).filter((each) => found.sheets.includes(each)));
  for (const sheet of [...sheets, undefined]) {
    const choices = { ...list.choices, sheet };
    const { headers } = sheet ? await begin({ ...list, choices }) : found;
    const layout = layoutFor(sheet ? layouts.filter((each) => each.choices.sheet === sheet) : layouts, headers);
    if (layout) return { index: layout.index, choices: { ...choices, ...choicesFrom(layout, headers) } };
  }
  return {};
}

/** @param {List} list @param {string[]} headers */
export function remember(list, headers) {
  amendCompany(({ layouts = [], words }) => ({
    layouts: withLayoutOf(layouts, list, headers),
    words: { ...words, ...list.choices.values },
  }));
}

/** It stops if the list is deleted or corrected meanwhile. @param {List} list @param {(done: number, total: number) => void} onProgress */
export async function screen(list, onProgress) {
  const stamp = stampOf(list);
  const isWanted = () => kept(list.id) && !kept(list.id).deleted && stampOf(kept(list.id)) === stamp;
  /** @type {Results} */
  const results = { kind: "results", id: resultsId(list.id), stamp, reading: "", headers: [], own: [], rows: [] };
  try {
    if (!list.recalled) {
      const answers = await recalled(list);
      const taken = isWanted() ? answers : {};
      amendKept(list.id, () => ({ ...taken, recalled: true }));
      return;
    }
    const { reading, headers, own, blocked } = await begin(list);
    Object.assign(results, { reading, headers, own });
    for (let done = blocked; !done; ) {
      const step = isWanted() && (await ask("fleet.step", { id: list.id }, { channel: "register" }));
      // A worker that was started anew has lost its place, so the list is begun again.
      if (!step) return;
      for (const row of step.rows) results.rows.push(row);
      if (step.total) onProgress(results.rows.length, step.total);
      results.reading = step.reading || results.reading;
      done = Boolean(step.reading);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lines = error.lines.map((line) => element("li", { className: "remark warning" }, line));
    results.reading += element("ul", { className: "remarks refused" }, ...lines).outerHTML;
    results.rows = [];
  }
  change([{ ids: [list.id, results.id], spare: true, apply: (now) => (now ? { [results.id]: results } : {}) }]);
}
