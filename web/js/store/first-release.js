// The ships that release 0.1 kept in localStorage. Each is copied once, and its entry is left as it is.
/** @import { Notes, Ship } from "./records.js" */

import { fingerprint } from "../ship/patches.js";
import { localEntries } from "./edits.js";
import { upToDate } from "./older-drafts.js";
import { isObject, nameOf, newShip } from "./records.js";
import { change, kept, noteDown } from "./shelf.js";

/** @param {string | null} text */
function parsed(text) {
  try {
    const draft = JSON.parse(text ?? "");
    return typeof draft.id === "string" && isObject(draft.values) ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** What this tab could not save before it was reloaded into this release. @returns {[string, string][]} */
function unsavedInTab() {
  try {
    const text = sessionStorage.getItem("tonmile:open") ?? "";
    return parsed(text)?.unsaved ? [["tonmile:open", text]] : [];
  } catch {
    return [];
  }
}

/** It kept a what-if as a ship, under its ship's name and a number. @param {Ship[]} ships */
export function withVariants(ships) {
  const byName = new Map(ships.map((ship) => [nameOf(ship), ship.id]));
  return ships.map((ship) => {
    const [, name, label] = /^(.*) \((versi[oó]n \d+)\)$/.exec(nameOf(ship)) ?? [];
    return byName.has(name) && !ship.of ? { ...ship, of: byName.get(name), label } : ship;
  });
}

export function moveOldShips() {
  const moved = /** @type {Notes | undefined} */ (kept("notes"))?.moved ?? {};
  const fresh = [...localEntries("tonmile:ship:"), ...unsavedInTab()].flatMap(([key, text]) => {
    const draft = !(key in moved) && parsed(text);
    if (!draft) return [];
    const print = fingerprint(text);
    const { version, saved, lang, values } = draft;
    const id = !/^\w+$/.test(draft.id) || draft.unsaved ? print : draft.id;
    return [{ key, print, ship: upToDate(newShip(values, { id, version, saved: Number(saved) || 0, lang })) }];
  });
  const ships = withVariants(fresh.map(({ ship }) => ship));
  change(
    ...fresh.map(({ key, print }, place) => ({
      id: ships[place].id,
      apply: (/** @type {Ship} */ old) => (old ? [] : [ships[place]]),
      // Only once the ship is stored.
      done: () => noteDown((notes) => ({ moved: { ...notes.moved, [key]: print } })),
    })),
  );
}
