// What is kept, in the database and in memory. A change shows at once, and waits here until it is stored.
// Ships are always in memory. Lists are read when the register needs them, and a log or a picture while it is held.
/** @import { Kept, Notes } from "./records.js" */
import { connected, DATABASE, disconnect, failedUpgrade, isUpgrading, read, storeOf, write } from "./database.js";

/**
 * @typedef {Record<string, Kept | null>} Made The records to put, by id. Null removes one.
 * @typedef {object} Change
 * @property {string[]} ids all that it reads or writes
 * @property {(...records: any[]) => Made} apply takes the record of each id. It runs again inside the transaction, on
 *   what is stored then, so another tab's change is never overwritten.
 * @property {boolean} [spare] it can be worked out again, so failing to store it is no loss
 * @property {boolean} [frees] it makes all earlier changes to its records pointless
 * @property {() => void} [done]
 * @typedef {Change & {settle: (isStored: boolean) => void}} Waiting
 */

const PATIENCE_MS = 4000;
const RETRY_MS = 3000;
const CHANGES_AT_ONCE = 25;

/** @type {Map<string, Kept>} */
const stored = new Map();
/** @type {Map<string, Kept> | undefined} */
let view;
/** @type {Waiting[]} */
let waiting = [];
/** The stores that are in memory whole. */
const loaded = new Set(["ships"]);
/** How many holders each log or picture has. @type {Map<string, number>} */
const held = new Map();
/** Reads and writes take turns, so that memory never goes back to an older record. @type {Promise<unknown>} */
let turn = Promise.resolve();
let isFlushDue = false;
let retry = 0;
/** @type {"" | "full" | "blocked" | "not upgraded"} */
let trouble = "";
/** @type {(() => void)[]} */
const listeners = [];
/** @type {BroadcastChannel | undefined} */
let channel;

/** @template T @param {() => Promise<T>} work */
function inTurn(work) {
  const done = turn.then(work);
  turn = done.catch(() => {});
  return done;
}

/** @param {() => void} listener */
export function onShelfChange(listener) {
  listeners.push(listener);
}

function changed() {
  view = undefined;
  for (const listener of listeners) listener();
}

/** @param {string} id */
function isInMemory(id) {
  return loaded.has(storeOf(id)) || held.has(id);
}

/** @param {Map<string, Kept | undefined>} records @param {string} id @param {Kept | null | undefined} record */
function take(records, id, record) {
  if (record) records.set(id, record);
  else records.delete(id);
}

/** @param {Map<string, Kept | undefined>} records @param {Change} next @returns {[string, Kept | null][]} */
function applied(records, { ids, apply }) {
  const made = Object.entries(apply(...ids.map((id) => records.get(id))));
  for (const [id, record] of made) take(records, id, record);
  return made;
}

function records() {
  if (!view) {
    view = new Map(stored);
    for (const next of waiting) applied(view, next);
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
  return new Set(waiting.flatMap(({ ids, spare }) => (spare ? [] : ids)));
}

/** @param {Change[]} changes @returns {Promise<boolean>} whether they are stored. If not, they wait and are tried again. */
export async function change(changes) {
  const freed = new Set(changes.flatMap(({ ids, frees }) => (frees ? ids : [])));
  const pointless = waiting.filter(({ ids }) => ids.every((id) => freed.has(id)));
  finish(pointless);
  const outcomes = changes.map((next) => new Promise((settle) => waiting.push({ ...next, settle })));
  flush();
  changed();
  return (await Promise.all(outcomes)).every(Boolean);
}

/** Changes one record, if it is there. @template {Kept} Record @param {string} id @param {(record: Record) => Partial<Record>} edit @param {boolean} [spare] */
export function amendKept(id, edit, spare) {
  return change([{ ids: [id], spare, apply: (record) => (record ? { [id]: { ...record, ...edit(record) } } : {}) }]);
}

/** Adds a record, unless there is one with its id. @param {Kept} record @returns {Change} */
export function adding(record) {
  return { ids: [record.id], apply: (old) => (old ? {} : { [record.id]: record }) };
}

/** @param {(notes: Notes) => Partial<Notes>} edit */
export function noteDown(edit) {
  const apply = (notes = /** @type {Notes} */ ({ kind: "notes", id: "notes" })) => ({
    notes: { ...notes, ...edit(notes) },
  });
  change([{ ids: ["notes"], apply, spare: true }]);
}

/** @param {Waiting[]} changes */
function finish(changes) {
  const done = new Set(changes);
  waiting = waiting.filter((each) => !done.has(each));
  view = undefined;
  for (const each of changes) {
    each.done?.();
    each.settle(true);
  }
}

/** In one transaction. @param {Waiting[]} changes */
async function store(changes) {
  const ids = [...new Set(changes.flatMap((each) => each.ids))];
  const transaction = (await connected()).transaction([...new Set(ids.map(storeOf))], "readwrite");
  // An abort is reported through the request that failed as well.
  transaction.done.catch(() => {});
  const old = new Map(
    await Promise.all(ids.map(async (id) => /** @type {const} */ ([id, await read(transaction, id)]))),
  );
  const now = new Map(old);
  try {
    const made = new Map(changes.flatMap((next) => applied(now, next)));
    for (const [id, record] of made) await write(transaction, id, record, old.get(id));
  } catch (error) {
    if (!transaction.error) transaction.abort();
    throw error;
  }
  await transaction.done;
  for (const id of ids.filter(isInMemory)) take(stored, id, now.get(id));
  // Even if nothing was left to do: a tab may have stored this edit and closed before it could tell the others.
  // Results are not passed on, or tabs in two languages would recalculate each other's for ever.
  channel?.postMessage(changes.flatMap((each) => (each.spare ? [] : each.ids)));
  finish(changes);
}

function flush() {
  if (isFlushDue) return;
  isFlushDue = true;
  inTurn(async () => {
    isFlushDue = false;
    clearTimeout(retry);
    await storeWaiting();
    if (trouble) retry = window.setTimeout(flush, RETRY_MS);
    changed();
  });
}

/** A change that fails holds up only the later ones of its own records. */
async function storeWaiting() {
  const [due, stuck] = [[...waiting], new Set()];
  /** @type {typeof trouble} */
  let cause = "";
  /** @param {Waiting[]} some */
  async function attempt(some) {
    const free = some.filter((each) => waiting.includes(each) && !each.ids.some((id) => stuck.has(id)));
    for (const each of some.filter((one) => !free.includes(one))) for (const id of each.ids) stuck.add(id);
    try {
      if (free.length) await store(free);
    } catch (error) {
      if (free.length > 1) {
        for (const each of free) await attempt([each]);
      } else if (free[0].spare) {
        applied(stored, free[0]);
        finish(free);
      } else {
        cause = /** @type {Error} */ (error)?.name === "QuotaExceededError" ? "full" : "blocked";
        for (const id of free[0].ids) stuck.add(id);
      }
    }
  }
  while (due.length) await attempt(due.splice(0, cause ? 1 : CHANGES_AT_ONCE));
  if (!cause && trouble && trouble !== "full" && !(await load("ships"))) cause = "blocked";
  if (cause === "blocked") disconnect();
  trouble = cause && failedUpgrade() ? "not upgraded" : cause;
  if (trouble) for (const each of waiting) each.settle(false);
}

/** @param {string} name of a store @returns {Promise<boolean>} whether it could be read */
async function load(name) {
  try {
    const found = await (await connected()).getAll(name);
    for (const id of stored.keys()) if (storeOf(id) === name) stored.delete(id);
    for (const record of found) stored.set(record.id, record);
    loaded.add(name);
    view = undefined;
    return true;
  } catch {
    return false;
  }
}

/** @param {string[]} ids */
async function fetchInto(ids) {
  try {
    const transaction = (await connected()).transaction([...new Set(ids.map(storeOf))]);
    const found = await Promise.all(ids.map((id) => read(transaction, id)));
    for (const [place, id] of ids.entries()) if (isInMemory(id)) take(stored, id, found[place]);
    view = undefined;
  } catch {
    // The next change finds out what is wrong, and says so.
  }
}

/** Reads again what another tab has changed. @param {string[]} ids */
export function reload(ids) {
  const wanted = [...new Set(ids)].filter(isInMemory);
  if (wanted.length) inTurn(() => fetchInto(wanted).then(changed));
}

/** Brings logs or pictures into memory. @param {string[]} ids @returns {Promise<() => void>} lets them go */
export async function hold(ids) {
  for (const id of ids) held.set(id, (held.get(id) ?? 0) + 1);
  const fetching = ids.length ? inTurn(() => fetchInto(ids)) : undefined;
  // A database that is blocked may never answer, and a backup of what is in memory must still work.
  if (trouble && trouble !== "full") fetching?.then(changed);
  else await fetching;
  return () => {
    for (const id of ids) {
      const holders = (held.get(id) ?? 1) - 1;
      if (holders) held.set(id, holders);
      else if (held.delete(id) && stored.delete(id)) view?.delete(id);
    }
    if (waiting.length) view = undefined;
  };
}

/** It settles shortly even if the database never answers, so that the page can start. An upgrade is waited for. */
export async function loadShips() {
  try {
    channel = Object.assign(new BroadcastChannel(DATABASE), {
      onmessage: (/** @type {MessageEvent} */ event) => reload(event.data),
    });
  } catch {
    // Firefox has none while cookies are blocked, and then keeps nothing either.
  }
  const loading = inTurn(() => load("ships"));
  const slow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, false));
  if (!(await Promise.race([loading, slow])) && !(isUpgrading() && (await loading))) {
    trouble = failedUpgrade() ? "not upgraded" : "blocked";
    flush();
  }
  // Pages that are opened from a disk may not hear each other.
  addEventListener("focus", () =>
    inTurn(() => load("ships"))
      .then(() => reload([...held.keys()]))
      .then(changed),
  );
}

/** While storage is blocked the register goes on without waiting. */
export async function loadLists() {
  if (loaded.has("lists")) return;
  const loading = inTurn(async () => !loaded.has("lists") && (await load("lists")) && changed());
  if (trouble !== "blocked") await loading;
}
