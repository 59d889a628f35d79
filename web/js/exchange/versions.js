// The history of each thing that is exchanged. A version names its contents, so no clock has to say which is the newer.
/** @import { Whole } from "../ship/record.js" */
/** @import { Entry, Exchange } from "../store/exchange-record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Item } from "./items.js" */

import { idsIn, predecessors } from "../ship/log-edits.js";
import { itemsOf, keyOf, printOf } from "./items.js";

/** @typedef {Omit<Exchange, "entries"> & {entries: Entry[]}} Ledger Each entry has its present value. */

const MOST_BASES = 200;

/** @param {string} version */
export function printIn(version) {
  return version.split(":")[1];
}

/** @param {string} version */
function depthOf(version) {
  return Number(version.split(":")[0]);
}

/** @param {Entry} entry */
export function headOf({ versions }) {
  return versions[versions.length - 1];
}

/** @param {string[]} versions @param {string} print */
export function withVersion(versions, print) {
  return [...versions, `${Math.max(-1, ...versions.map(depthOf)) + 1}:${print}`];
}

/** Reports and notes are known by what they have said, and the others by their key. @param {Entry} entry */
export function namesOf({ kind, key, versions }) {
  return ["report", "note"].includes(kind)
    ? versions.filter(printIn).map((each) => `${kind} ${each}`)
    : [`${kind} ${key}`];
}

/** The fingerprint of the last version that both sides had, if there is just one. @param {Entry} own @param {Entry} theirs */
export function commonPrint(own, theirs) {
  if (theirs.versions.includes(headOf(own))) return printIn(headOf(own));
  const shared = theirs.versions.filter((each) => own.versions.includes(each));
  const depth = Math.max(...shared.map(depthOf));
  const latest = shared.filter((each) => depthOf(each) === depth);
  if (latest.length) return latest.length === 1 ? printIn(latest[0]) : undefined;
  // One side got it some other way, and counts its changes from there.
  const prints = theirs.versions.map(printIn).filter(Boolean);
  return own.versions.map(printIn).findLast((print) => prints.includes(print));
}

/** Brings the history up to date with the ship as she is. @param {Whole} whole @param {boolean} [getsLimit] @returns {Ledger} */
export function ledgerOf(whole, getsLimit) {
  const { exchange, logEdits = {} } = whole.ship;
  const old = /** @type {Entry[]} */ (
    (exchange?.entries ?? []).map(([kind, key, via, ...versions]) => ({ kind, key, via, versions }))
  );
  const bases = { ...exchange?.bases };
  const said = new Map(old.flatMap((entry) => entry.versions.map((each) => [printIn(each), entry])));
  /** What each report said before it was changed. @type {Map<string, Entry>} */
  const origins = new Map();
  for (const [id, { was }] of Object.entries(logEdits)) {
    if (!was) continue;
    const print = printOf(was);
    bases[print] = was;
    if (!said.has(print)) {
      old.push({ kind: "report", key: keyOf("report", was, ""), via: "", versions: [`0:${print}`] });
      said.set(print, old[old.length - 1]);
    }
    origins.set(id, /** @type {Entry} */ (said.get(print)));
  }
  const items = itemsOf(whole, getsLimit || old.some(({ kind }) => kind === "limit"));
  const [idOf, places] = [idsIn(logEdits), new Map(old.map((each, place) => [each, place]))];
  const isItem = (/** @type {Values} */ each) => "print" in each;
  const from = /** @type {Map<Item, Entry>} */ (
    predecessors(old, items, [
      (each) => `${each.kind} ${each.key} ${isItem(each) ? each.print : printIn(each.versions.at(-1))}`,
      (each) => {
        const entry = isItem(each) ? each.kind === "report" && origins.get(idOf(each.value)) : each;
        return String(places.get(/** @type {Entry} */ (entry)));
      },
      (each) => `${each.kind} ${each.key} ${Boolean(isItem(each) || printIn(each.versions.at(-1)))}`,
      (each) => `${each.kind} ${each.key}`,
    ])
  );
  /** @param {Entry} entry @param {string} print @returns {Entry} */
  const saying = (entry, print) =>
    printIn(headOf(entry)) === print ? entry : { ...entry, via: "", versions: withVersion(entry.versions, print) };
  const present = items.map((item) => {
    const { kind, key, value, print } = item;
    const entry = from.get(item);
    if (entry) return { ...saying(entry, print), key, value };
    // A report that says what another once said must not be taken for that one.
    const twin = kind === "report" || kind === "note" ? said.get(print) : undefined;
    const made = { kind, key, value, via: "", versions: withVersion(twin?.versions ?? [], print).slice(-1) };
    said.set(print, made);
    return made;
  });
  const kept = new Set(from.values());
  const removed = old.filter((each) => !kept.has(each)).map((each) => saying(each, ""));
  return { files: [], waiting: [], ...exchange, bases, entries: [...present, ...removed] };
}

/** As it is stored. Notes and fuels keep their values, as nothing else notes what they said before a change. @param {Ledger} ledger @returns {Exchange} */
export function stored({ entries, bases, ...rest }) {
  const changed = new Set(entries.flatMap(({ versions }) => versions.slice(0, -1).map(printIn)));
  const earlier = Object.entries(bases).filter(([print]) => changed.has(print));
  const present = entries
    .filter(({ kind, value }) => value && (kind === "note" || kind === "fuel"))
    .map(({ value }) => [printOf(value), value]);
  return {
    ...rest,
    bases: Object.fromEntries([...earlier.slice(-MOST_BASES), ...present.slice(-MOST_BASES)]),
    entries: entries.map(({ kind, key, via, versions }) => [kind, key, via, ...versions]),
  };
}
