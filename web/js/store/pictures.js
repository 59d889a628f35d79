// The kept pictures. Each is stored once, however many ships and revisions name it.
/** @import { Pictures } from "../ship/pictures.js" */

import { pictureNamesIn } from "../ship/pictures.js";
import { connected } from "./database.js";
import { allKept, change, hold, kept } from "./shelf.js";

// Undo, or a dialog that is still open, may yet need a picture that no ship names.
const GRACE_MS = 3 * 86_400_000;
/** Those of the open ship, while she is not kept. @type {Pictures} */
let lent = {};

/** @param {Pictures} pictures */
export function lendPictures(pictures) {
  lent = pictures;
}

/** @param {Pictures} pictures */
export function keepPictures(pictures) {
  const added = Date.now();
  const changes = Object.entries(pictures).map(([id, address]) => ({
    ids: [id],
    apply: (/** @type {any} */ old) => ({ [id]: { kind: "picture", id, address, ...old, added } }),
  }));
  return changes.length ? change(changes) : Promise.resolve(true);
}

/** One that cannot be found is left out. @param {string[]} names @returns {Promise<Pictures>} */
export async function picturesNamed(names) {
  const release = await hold(names.filter((name) => !lent[name]));
  const found = names.map((name) => [name, lent[name] ?? kept(name)?.address]);
  release();
  return Object.fromEntries(found.filter(([, address]) => address));
}

/** @param {unknown} values */
export function picturesIn(values) {
  return picturesNamed(pictureNamesIn(values));
}

/** Removes those that no ship names: the `freed` ones at once, and any other after a few days. @param {string[]} [freed] */
export async function sweepPictures(freed = []) {
  const before = IDBKeyRange.upperBound(Date.now() - GRACE_MS);
  const old = await connected()
    .then((database) => database.getAllKeysFromIndex("pictures", "added", before))
    .catch(() => []);
  if (!(old.length || freed.length)) return;
  const named = new Set(allKept("ship").flatMap(({ calculations }) => pictureNamesIn(calculations)));
  const unused = [...new Set([...freed, ...old.map(String)])].filter((name) => !named.has(name));
  if (unused.length)
    change(unused.map((id) => ({ ids: [id], frees: true, spare: true, apply: () => ({ [id]: null }) })));
}
