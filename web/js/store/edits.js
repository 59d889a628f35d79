// Edits of a ship's values. Each is noted in localStorage at once, since a closing tab cannot wait for IndexedDB.
/** @import { Values } from "../ui/data.js" */
/** @import { Kept, Ship } from "./records.js" */

import { valueAt } from "../ship/draft.js";
import { differences, fingerprint, patched } from "../ship/patches.js";
import { joinedRecord } from "../ship/reserve-record.js";
import { _, language } from "../ui/data.js";
import { newId, newShip } from "./records.js";
import { change, kept } from "./shelf.js";

/**
 * @typedef {object} Edit
 * @property {string} tab
 * @property {number} number counts the edits of that tab
 * @property {string} id
 * @property {number} time
 * @property {string} lang
 * @property {Patch[]} changes
 * @property {Partial<Ship>} [start] for a ship that is not kept yet
 * @typedef {object} Patch
 * @property {string} path
 * @property {string} was the old value's fingerprint
 * @property {any} [after]
 * @property {number} [from] where the rows begin that it adds to the power-reserve record
 */

const PREFIX = "tonmile:edit:";
const MOST_TABS = 12;
const tab = newId();
let count = 0;
let latest = 0;

/**
 * Where another tab has changed the same field meanwhile, this edit stands and that version is kept as a variant.
 * @param {Edit} edit @param {Ship | undefined} record @param {Values} [whole] serves if the ship is no longer kept
 * @returns {Kept[]}
 */
function withEdit({ tab, number, id, time, lang, changes, start }, record, whole) {
  const ship = record ?? ((start || whole) && newShip(whole ?? {}, { ...start, id }));
  if (!ship) return [];
  const known = ship.kind === "ship" ? ship : newShip({}, { ...start, id });
  if ((known.seen?.[tab] ?? 0) >= number) return [];
  const patches = changes.map((each) => afterOtherEntries(each, known.values));
  const clashes = patches.some(({ path, was, after }) => {
    const now = fingerprint(valueAt(known.values, path));
    return now !== was && now !== fingerprint(after);
  });
  const others = Object.entries(known.seen ?? {}).filter(([each]) => each !== tab);
  const seen = Object.fromEntries([...others.slice(1 - MOST_TABS), [tab, number]]);
  const values = patched(known.values, patches);
  const next = { ...known, values, saved: time, lang, seen, deleted: undefined, result: undefined };
  if (!clashes || !record) return [next];
  const label = _("From another tab, {time}", { time: new Date(known.saved).toLocaleTimeString("sv") });
  return [next, newShip(known.values, { id: rivalId(tab, number), of: known.of ?? id, label, saved: known.saved })];
}

/** A record must hold the entries of both tabs. @param {Patch} patch @param {Values} values @returns {Patch} */
function afterOtherEntries(patch, values) {
  const { path, was, after, from } = patch;
  if (from === undefined) return patch;
  const now = fingerprint(values[path]);
  if (!values[path]?.length || now === was || now === fingerprint(after)) return patch;
  return { path, was: now, after: joinedRecord(values[path], after, from) };
}

/** @param {string} tab @param {number} number */
function rivalId(tab, number) {
  return `${tab}_${number}`;
}

/** @param {Edit} edit @param {Values} [whole] @param {() => void} [onClash] */
function submit(edit, whole, onClash) {
  const key = `${PREFIX}${edit.tab}:${edit.number}`;
  function done() {
    try {
      localStorage.removeItem(key);
    } catch {
      // It was never noted.
    }
    if (kept(rivalId(edit.tab, edit.number))) onClash?.();
  }
  change({ id: edit.id, apply: (record) => withEdit(edit, record, whole), done });
}

/**
 * @param {string} id @param {Values} before @param {Values} after
 * @param {{start?: Partial<Ship>, onClash?: () => void}} [more]
 * @returns {boolean} whether the edit would outlive the tab if that closed now
 */
export function keepEdit(id, before, after, { start, onClash } = {}) {
  const changes = differences(before, after).map((each) => ({
    path: each.path,
    was: fingerprint(each.before),
    after: each.after,
    from: each.path === "reserve_record" && each.after?.length ? (each.before?.length ?? 0) : undefined,
  }));
  if (!changes.length && !start) return true;
  // A ship's clock is often put back, but a tab's edits must keep their order.
  latest = Math.max(latest, Date.now());
  /** @type {Edit} */
  const edit = { tab, number: ++count, id, time: latest, lang: language(), changes, start };
  let noted = true;
  try {
    localStorage.setItem(`${PREFIX}${tab}:${count}`, JSON.stringify(edit));
  } catch {
    noted = false;
  }
  submit(edit, after, onClash);
  return noted;
}

/** @param {string} id @param {(values: Values) => Values} edit */
export function editKept(id, edit) {
  const values = kept(id)?.values;
  if (values) keepEdit(id, values, edit(values));
}

/** The entries under a prefix. @param {string} prefix @returns {[string, string][]} */
export function localEntries(prefix) {
  try {
    return Object.entries(localStorage).filter(([key]) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** Those of tabs that closed before they were stored. One that went in after all is passed over. */
export function finishEdits() {
  /** @type {Edit[]} */
  const edits = localEntries(PREFIX).flatMap(([, text]) => {
    try {
      const edit = JSON.parse(text);
      return Array.isArray(edit.changes) && typeof edit.id === "string" && edit.tab !== tab ? [edit] : [];
    } catch {
      return [];
    }
  });
  edits.sort((one, other) => one.time - other.time || one.number - other.number);
  for (const edit of edits) submit(edit);
}
