// Writes ships to a file: all that is kept, or one ship. It needs neither Python nor complete calculations.
// The file has a record on each line, so that no size is too large to write or to read.
/** @import { Pictures } from "../ship/pictures.js" */
/** @import { Whole } from "../ship/record.js" */

import { pictureNamesIn } from "../ship/pictures.js";
import { _ } from "../ui/data.js";
import { download } from "../ui/dom.js";
import { dayOf } from "../ui/words.js";
import { picturesNamed } from "./pictures.js";
import { allKept, kept, loadLists, noteDown } from "./shelf.js";
import { wholeOf } from "./ships.js";
import { forgetTimes } from "./taken-back.js";

export const BACKUP_FORMAT = 3;
export const FIRST_LINE = `{"tonmile_ships":${BACKUP_FORMAT},"records":[`;
export const LAST_LINE = '{"kind":"end"}]}';

/** @param {ArrayBuffer} bytes @returns {Promise<string>} */
export function inBase64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

/** A blob, which the browser may move out of memory. @param {unknown} record */
function lineOf(record) {
  return new Blob([JSON.stringify(record), ",\n"]);
}

/** Results are left out: the release that opens the file works them out again. @param {Whole} whole @param {Set<string>} written the pictures that the file has already */
async function linesOf({ ship, rows }, written) {
  forgetTimes();
  const names = pictureNamesIn(ship.calculations).filter((name) => !written.has(name));
  for (const name of names) written.add(name);
  const pictures = Object.entries(await picturesNamed(names)).map(([id, address]) => ({
    kind: "picture",
    id,
    address,
  }));
  return [...pictures, { ...ship, result: undefined, seen: undefined, log: rows }].map(lineOf);
}

/** This file is sent to others, so what is in the bin stays behind. @param {Whole} whole @param {string} name */
export async function saveShip({ ship, rows }, name) {
  const calculations = ship.calculations.filter(({ deleted }) => !deleted);
  const lines = await linesOf({ ship: { ...ship, calculations, deleted: undefined }, rows }, new Set());
  download(`${name}.tonmile-ships.json`, new Blob([FIRST_LINE, "\n", ...lines, LAST_LINE]), "application/json");
}

/** @param {BlobPart[]} parts */
export function saveBackup(parts) {
  const name = _("Tonmile backup {date}", { date: dayOf(Date.now()) });
  download(`${name}.tonmile-ships.json`, new Blob(parts), "application/json");
}

export async function backUp() {
  await loadLists();
  const [lines, written] = [kept("company") ? [lineOf(kept("company"))] : [], new Set()];
  for (const ship of allKept("ship")) lines.push(...(await linesOf(await wholeOf(ship), written)));
  for (const list of allKept("list")) lines.push(lineOf({ ...list, source: await inBase64(list.source) }));
  saveBackup([FIRST_LINE, "\n", ...lines, LAST_LINE]);
  const backup = Date.now();
  noteDown(() => ({ backup }));
}
