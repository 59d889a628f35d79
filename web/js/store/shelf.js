// Everything that is kept, in IndexedDB and in memory. A change shows at once, and waits here until it is stored.
/** @import { Kept, List, Notes, Ship } from "./records.js" */
import { openDB } from "idb";
import { upToDate } from "./older-drafts.js";

/**
 * @typedef {object} Change
 * @property {string} id
 * @property {(record: any) => Kept[] | null} apply gives the records to put, or null to remove this one. It runs
 *   again inside the transaction, on what is stored then, so another tab's change is never overwritten.
 * @property {boolean} [spare] it can be worked out again, so failing to store it is no loss
 * @property {boolean} [frees] it makes all earlier changes to the record pointless
 * @property {() => void} [done]
 */

const NAME = "tonmile";
const PATIENCE_MS = 4000;
const RETRY_MS = 3000;

/** @type {Promise<import("idb").IDBPDatabase> | undefined} */
let database;
/** @type {Map<string, Kept>} */
const stored = new Map();
/** @type {Map<string, Kept> | undefined} */
let view;
/** @type {Change[]} */
let waiting = [];
let flushing = false;
let again = false;
let retry = 0;
let listsLoaded = false;
/** @type {"" | "full" | "blocked"} */
let trouble = "";
/** @type {(() => void)[]} */
const listeners = [];
const channel = new BroadcastChannel(NAME);

/** Lists are large, so they are read only when the register needs them. @param {string} id */
function storeOf(id) {
  return /^(list|results)-/.test(id) ? "lists" : "ships";
}

function connected() {
  database ??= (async () =>
    openDB(NAME, 1, {
      upgrade(made) {
        for (const name of ["ships", "lists"]) made.createObjectStore(name, { keyPath: "id" });
      },
      // A later release must be able to upgrade the database while this tab is open.
      blocking: disconnect,
      terminated: disconnect,
    }))();
  return database;
}

function disconnect() {
  database?.then((open) => open.close()).catch(() => {});
  database = undefined;
}

/** @param {() => void} listener */
export function onShelfChange(listener) {
  listeners.push(listener);
}

function changed() {
  view = undefined;
  for (const listener of listeners) listener();
}

/** @param {Map<string, Kept>} records @param {string} id @param {Kept[] | null} made */
function take(records, id, made) {
  if (!made) records.delete(id);
  for (const record of made ?? []) records.set(record.id, record);
}

function records() {
  if (!view) {
    view = new Map(stored);
    for (const { id, apply } of waiting) take(view, id, apply(view.get(id)));
  }
  return view;
}

/** @param {string | undefined} id @returns {any} */
export function kept(id) {
  return id && records().get(id);
}

/** @template {Kept["kind"]} Kind @param {Kind} kind @returns {Extract<Kept, {kind: Kind}>[]} */
export function allKept(kind) {
  return /** @type {any[]} */ ([...records().values()]).filter((record) => record.kind === kind);
}

/** Why things are not being stored, if they are not. */
export function storageTrouble() {
  return trouble;
}

/** The ids of the records whose latest change is not stored yet. */
export function unstored() {
  return new Set(waiting.filter(({ spare }) => !spare).map(({ id }) => id));
}

/** @param {Change[]} changes */
export function change(...changes) {
  for (const next of changes) {
    if (next.frees) {
      for (const { id, done } of waiting) if (id === next.id) done?.();
      waiting = waiting.filter(({ id }) => id !== next.id);
    }
    waiting.push(next);
  }
  flush();
  changed();
}

/** @param {Kept[]} made */
export function add(made) {
  change(...made.map((record) => ({ id: record.id, apply: (/** @type {Kept} */ old) => (old ? [] : [record]) })));
}

/** For what is not a ship's values. @template {Kept} Record @param {string} id @param {(record: Record) => Partial<Record>} edit */
export function amendKept(id, edit) {
  change({ id, apply: (record) => (record ? [{ ...record, ...edit(record) }] : []) });
}

/** @param {(notes: Notes) => Partial<Notes>} edit */
export function noteDown(edit) {
  change({
    id: "notes",
    apply: (notes = { kind: "notes", id: "notes" }) => [{ ...notes, ...edit(notes) }],
    spare: true,
  });
}

/** @param {Change} next */
async function write({ id, apply, spare }) {
  const transaction = (await connected()).transaction(storeOf(id), "readwrite");
  // An abort is reported through the request that failed as well.
  transaction.done.catch(() => {});
  const old = upToDate(await transaction.store.get(id));
  const made = apply(old);
  const requests = made ? made.map((record) => transaction.store.put(record)) : [transaction.store.delete(id)];
  await Promise.all([...requests, transaction.done]);
  take(stored, id, old ? [old] : null);
  take(stored, id, made);
  // Even if nothing was left to do: a tab may have stored this edit and closed before it could tell the others.
  // Results are not passed on, or tabs in two languages would recalculate each other's for ever.
  if (!spare) channel.postMessage([id, ...(made ?? []).map((record) => record.id)]);
}

async function flush() {
  again = true;
  if (flushing) return;
  flushing = true;
  clearTimeout(retry);
  while (again) {
    again = false;
    await writeWaiting();
    changed();
  }
  flushing = false;
  if (trouble) retry = window.setTimeout(flush, RETRY_MS);
}

/** A change that fails holds up only the later ones of its own record. */
async function writeWaiting() {
  const stuck = new Set();
  /** @type {typeof trouble} */
  let cause = "";
  for (const next of [...waiting]) {
    if (stuck.has(next.id) || !waiting.includes(next)) continue;
    try {
      await write(next);
    } catch (error) {
      if (!next.spare) {
        cause = /** @type {Error} */ (error)?.name === "QuotaExceededError" ? "full" : "blocked";
        stuck.add(next.id);
        continue;
      }
      take(stored, next.id, next.apply(stored.get(next.id)));
    }
    waiting = waiting.filter((each) => each !== next);
    view = undefined;
    next.done?.();
  }
  if (!cause && trouble === "blocked" && !(await load("ships"))) cause = "blocked";
  if (cause === "blocked") disconnect();
  trouble = cause;
}

/** @param {string} store @returns {Promise<boolean>} whether it could be read */
async function load(store) {
  try {
    const found = await (await connected()).getAll(store);
    for (const id of stored.keys()) if (storeOf(id) === store) stored.delete(id);
    take(stored, "", found.map(upToDate));
    return true;
  } catch {
    return false;
  }
}

/** It settles shortly even if the database never answers, so that the page can start. */
export async function loadShips() {
  channel.onmessage = ({ data: ids }) => reload(ids);
  const loading = load("ships");
  const slow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, false));
  if (!(await Promise.race([loading, slow]))) {
    trouble = "blocked";
    loading.then(flush);
  }
  view = undefined;
  // Pages that are opened from a disk may not hear each other.
  addEventListener("focus", () => load("ships").then(changed));
}

export async function loadLists() {
  if (listsLoaded) return;
  listsLoaded = await load("lists");
  changed();
}

/** @param {string[]} ids that another tab has changed */
async function reload(ids) {
  for (const id of new Set(ids)) {
    if (storeOf(id) === "lists" && !listsLoaded) continue;
    try {
      const record = await (await connected()).get(storeOf(id), id);
      take(stored, id, record ? [upToDate(record)] : null);
    } catch {
      // The next change finds out what is wrong, and says so.
    }
  }
  changed();
}

/** Neither in the bin, nor a variant. Newest first. @returns {Ship[]} */
export function keptShips() {
  return allKept("ship")
    .filter((ship) => !ship.deleted && !kept(ship.of))
    .sort((one, other) => other.saved - one.saved || (one.id < other.id ? -1 : 1));
}

/** @param {string} id @returns {Ship[]} */
export function variantsOf(id) {
  return allKept("ship")
    .filter((ship) => ship.of === id && !ship.deleted)
    .sort((one, other) => (one.label ?? "").localeCompare(other.label ?? "", "en", { numeric: true }));
}

/** Newest first. @returns {List[]} */
export function keptLists() {
  return allKept("list")
    .filter((list) => !list.deleted)
    .sort((one, other) => other.loaded - one.loaded);
}
