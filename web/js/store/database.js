// The stores of IndexedDB, and which record goes where.
/** @import { IDBPDatabase, IDBPTransaction } from "idb" */
/** @import { Kept } from "./records.js" */
import { openDB } from "idb";
import { byYear } from "../ship/log-rows.js";
import { upgradeFromVersion1 } from "./older/upgrade.js";

/** @typedef {IDBPTransaction<unknown, string[], "readwrite" | "versionchange">} Writing */

export const DATABASE = "tonmile";
const VERSION = 2;

/** @type {Promise<IDBPDatabase> | undefined} */
let database;
/** Why the data of an earlier release could not be moved. It is not tried again until the page is reloaded. @type {unknown} */
let upgradeFault;
let hasBegunUpgrade = false;

/** @param {string} id */
export function storeOf(id) {
  if (id.startsWith("picture:")) return "pictures";
  return id.startsWith("log-") ? "logs" : /^(list|results)-/.test(id) ? "lists" : "ships";
}

export function isUpgrading() {
  return hasBegunUpgrade;
}

export function failedUpgrade() {
  return upgradeFault;
}

/** An upgrade is one transaction, so a failure leaves the old version as it was. */
export function connected() {
  database ??= (async () => {
    if (upgradeFault) throw upgradeFault;
    return openDB(DATABASE, VERSION, {
      async upgrade(made, from, _to, transaction) {
        hasBegunUpgrade = true;
        transaction.done.catch((error) => {
          if (from) upgradeFault ??= error;
        });
        for (const name of from ? [] : ["ships", "lists"]) made.createObjectStore(name, { keyPath: "id" });
        made.createObjectStore("logs", { keyPath: ["id", "year"] });
        made.createObjectStore("pictures", { keyPath: "id" }).createIndex("added", "added");
        try {
          if (from) await upgradeFromVersion1(transaction, (record) => write(transaction, record.id, record));
        } catch (error) {
          upgradeFault = error;
          // A request that fails has aborted it already.
          if (!transaction.error) transaction.abort();
        }
      },
      // A later release must be able to upgrade the database while this tab is open.
      blocking: disconnect,
      terminated: disconnect,
    });
  })();
  return database;
}

export function disconnect() {
  database?.then((open) => open.close()).catch(() => {});
  database = undefined;
}

/** @param {string} id of a log */
function yearsOf(id) {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/** @param {IDBPTransaction<unknown, string[], any>} transaction @param {string} id @returns {Promise<Kept | undefined>} */
export async function read(transaction, id) {
  const store = transaction.objectStore(storeOf(id));
  if (storeOf(id) !== "logs") return store.get(id);
  const years = await store.getAll(yearsOf(id));
  return years.length ? { kind: "log", id, rows: years.flatMap(({ rows }) => rows) } : undefined;
}

/** Of a log only the years that differ from `old` are written. @param {Writing} transaction @param {string} id @param {Kept | null} record @param {Kept} [old] */
export async function write(transaction, id, record, old) {
  const store = transaction.objectStore(storeOf(id));
  if (storeOf(id) !== "logs") return record ? store.put(record) : store.delete(id);
  const [before, after] = [old, record].map((log) => byYear(log?.kind === "log" ? log.rows : []));
  const isUnchanged = (/** @type {number} */ year, /** @type {unknown[]} */ rows) =>
    before.get(year)?.length === rows.length && before.get(year)?.every((row, at) => row === rows[at]);
  return Promise.all([
    ...[...before.keys()].filter((year) => !after.has(year)).map((year) => store.delete([id, year])),
    ...[...after].filter((each) => !isUnchanged(...each)).map(([year, rows]) => store.put({ id, year, rows })),
  ]);
}
