// The ships that release 0.1 kept in localStorage. Each is copied once, and its entry is left as it is.
/** @import { Pictures } from "../../ship/pictures.js" */
/** @import { Notes } from "../records.js" */
/** @import { Older } from "./version-1.js" */

import { fingerprint } from "../../ship/patches.js";
import { withPictureNames } from "../../ship/pictures.js";
import { nameIn } from "../../ship/record.js";
import { localEntries } from "../edits.js";
import { keepPictures } from "../pictures.js";
import { isObject } from "../records.js";
import { change, kept, noteDown } from "../shelf.js";
import { changingShip, shipAt } from "../ships.js";
import { shipsFromVersion1 } from "./version-1.js";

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

/** It kept a what-if as a ship, under its ship's name and a number. @param {Older[]} ships */
export function withVariants(ships) {
  const byName = new Map(ships.map((ship) => [nameIn(ship.values), ship.id]));
  return ships.map((ship) => {
    const [, name, label] = /^(.*) \((versi[oó]n \d+)\)$/.exec(nameIn(ship.values)) ?? [];
    return byName.has(name) && !ship.of ? { ...ship, of: byName.get(name), label } : ship;
  });
}

export function moveOldShips() {
  const moved = /** @type {Notes | undefined} */ (kept("notes"))?.moved ?? {};
  const fresh = [...localEntries("tonmile:ship:"), ...unsavedInTab()].flatMap(([key, text]) => {
    const draft = !(key in moved) && parsed(text);
    if (!draft) return [];
    const print = fingerprint(text);
    const id = !/^\w+$/.test(draft.id) || draft.unsaved ? print : draft.id;
    return [
      {
        key,
        print,
        record: { kind: "ship", id, version: draft.version, saved: Number(draft.saved) || 0, values: draft.values },
      },
    ];
  });
  if (!fresh.length) return;
  /** @type {Pictures} */
  const pictures = {};
  const records = fresh
    .filter(({ record }) => !shipAt(record.id))
    .map(({ record }) => withPictureNames(record, pictures));
  const changes = shipsFromVersion1(withVariants(records)).map((whole) =>
    changingShip(whole.ship.id, true, (old) => (old ? undefined : whole)),
  );
  const prints = Object.fromEntries(fresh.map(({ key, print }) => [key, print]));
  Promise.all([keepPictures(pictures), change(changes)]).then(
    (stored) => stored.every(Boolean) && noteDown((notes) => ({ moved: { ...notes.moved, ...prints } })),
  );
}
