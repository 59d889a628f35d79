// Holds what files bring against what the ship has: which thing each is, and what it would change.
/** @import { Entry } from "../store/exchange-record.js" */
/** @import { FieldChange } from "./fields.js" */
/** @import { Letter } from "./file.js" */
/** @import { Ledger } from "./versions.js" */

import { overlapping } from "../ship/log-rows.js";
import { LISTS } from "../store/exchange-record.js";
import { markBlocked } from "./clashes.js";
import { fieldChanges, withFields, withTheirTimes } from "./fields.js";
import { goesFrom, inOwnLanguage, isOfTheOffice, keyOf, printOf, reportsIn } from "./items.js";
import { guardingFigures, takingBack } from "./office-figures.js";
import { commonPrint, headOf, namesOf, printIn, withVersion } from "./versions.js";

/**
 * @typedef {object} Arriving One thing that a file brings.
 * @property {Entry} theirs
 * @property {Entry} [own]
 * @property {FieldChange[]} changes A change without keys is of the whole.
 * @property {boolean} [isKnown] this side has that version, or a later one
 * @property {Entry[]} [blockers] the other reports that cover the time which it would take, or that keep it from giving up its own
 */

/** Of each thing only its last version. @param {Entry[]} entries the newest first */
function latestOf(entries) {
  /** @type {Map<string, Entry>} */
  const named = new Map();
  const found = new Set(entries);
  for (const entry of entries) {
    const other = namesOf(entry)
      .map((name) => named.get(name))
      .find((each) => each && found.has(each));
    const isNewer = other && entry.versions.includes(headOf(other)) && !other.versions.includes(headOf(entry));
    if (other) found.delete(isNewer ? other : entry);
    if (found.has(entry)) for (const name of namesOf(entry)) named.set(name, entry);
  }
  return [...found];
}

/**
 * Things with a history in common are the same. A report or note that came some other way, as from an export, is known by
 * its figures, dates or number. That is not tried while a file is missing, which may have given ours other dates.
 * Nor are dates tried on board, where the office's export would replace a report that the office has not seen.
 * @param {Entry[]} arriving @param {Ledger} ledger with the files received @param {Letter} letter @returns {Map<Entry, Entry>}
 */
function paired(arriving, { entries, files }, letter) {
  const pairs = new Map();
  const free = new Set(entries);
  /** @param {(own: Entry) => string[]} ownNames @param {(theirs: Entry) => string[]} theirNames */
  function pair(ownNames, theirNames = ownNames) {
    const named = new Map([...free].flatMap((each) => ownNames(each).map((name) => [name, each])));
    for (const theirs of arriving.filter((each) => !pairs.has(each))) {
      const own = theirNames(theirs)
        .map((name) => named.get(name))
        .findLast((each) => each && free.has(each));
      if (own && free.delete(own)) pairs.set(theirs, own);
    }
  }
  pair(namesOf);
  const sendersOwn = new Set(files.filter(({ by, state }) => by === letter.file.by && !state).map(({ id }) => id));
  const isMissing = files.some(({ state, days }) => state === "missing" && !days);
  const goesByDates = !isMissing && letter.file.by === "ship";
  // The same times with the same figures are one report, whatever the histories say.
  pair(({ kind, value }) => (kind === "report" && value && !isMissing ? [printOf(value)] : []));
  for (const each of free) if (!each.value || sendersOwn.has(each.via)) free.delete(each);
  const printsOf = (/** @type {Entry} */ { kind, versions }) => versions.map((each) => `${kind} ${printIn(each)}`);
  pair(
    (own) => printsOf(own).slice(-1),
    (theirs) => printsOf(theirs).slice(isMissing ? -1 : 0),
  );
  pair(({ kind, key, value }) => (value && (goesByDates || kind !== "report") ? [`${kind} ${key}`] : []));
  pair(({ kind, value }) => (value && kind === "note" ? [printOf([value.date, value.fuel, value.mass_t])] : []));
  return pairs;
}

/** @param {Entry} theirs @param {Entry | undefined} own @param {Ledger} ledger @param {boolean} isNews the file is the sender's latest @returns {Arriving} */
function compared(theirs, own, { bases }, isNews) {
  const [before, after] = [own?.value, theirs.value];
  const isAlike = printOf(before) === printOf(after);
  // What only the office sends has no way back, so it is offered again for as long as it differs on board.
  const isOfferedAgain = isNews && isOfTheOffice(theirs) && !isAlike;
  if (own?.versions.includes(headOf(theirs)) && !isOfferedAgain) return { theirs, own, changes: [], isKnown: true };
  const common = own && !isOfferedAgain ? commonPrint(own, theirs) : undefined;
  if (isAlike || theirs.kind === "use" || common === printOf(after)) return { theirs, own, changes: [] };
  const isUntouched =
    !own || common === printOf(before) || (isOfferedAgain && commonPrint(own, theirs) === printOf(before));
  if (before && after && theirs.kind in LISTS)
    return { theirs, own, changes: fieldChanges(isUntouched ? before : common && bases[common], before, after) };
  return { theirs, own, changes: [{ keys: [], before, after, rivalry: isUntouched ? "" : "whole" }] };
}

/** The sender has declined our version, so its own is a rival though it is older. @param {Entry} theirs @param {Entry} own @returns {Arriving} */
function reasserted(theirs, own) {
  return { theirs, own, changes: [{ keys: [], before: own.value, after: theirs.value, rivalry: "whole" }] };
}

/** @param {Arriving} arriving @param {(change: FieldChange) => boolean} isTaken */
export function valueAfter({ own, changes }, isTaken) {
  const taken = changes.filter(isTaken);
  return taken[0]?.keys.length === 0 ? taken[0].after : withFields(own?.value, taken);
}

/** Where both sides changed one thing, the office's stays. @param {Letter} letter @returns {(change: FieldChange) => boolean} */
export function byDefault(letter) {
  return ({ rivalry }) => !rivalry || letter.file.by === "office";
}

/** Whether the office has seen these reports of the ship, and has kept its own for their time. @param {Entry[]} reports @param {Letter} letter */
export function areDeclined(reports, letter) {
  return letter.file.by === "office" && reports.every((each) => letter.declined.includes(headOf(each)));
}

/** @param {Ledger} ledger with the files received @param {Letter[]} letters the newest last @param {boolean} isNews as for `compared` @returns {Arriving[]} */
export function arrivingIn(ledger, letters, isNews) {
  const newest = letters[letters.length - 1];
  const sent = letters.toReversed().flatMap(({ entries }) => entries.map(inOwnLanguage));
  const [forgotten, rows] = [ledger.files.filter(({ state }) => state === "owed"), reportsIn(sent)];
  // A sender that has lost a report may have entered its time again.
  const waiting = ledger.waiting.filter(
    ({ via, value }) => !(forgotten.some(({ id }) => id === via) && value && overlapping([value], rows).length),
  );
  const entries = latestOf([...sent, ...waiting]).filter((each) => goesFrom(newest.file.by, each));
  const pairs = paired(entries, ledger, newest);
  const all = entries.map((theirs) => {
    const mine = pairs.get(theirs);
    if (mine && theirs.value && isNews && newest.declined.includes(headOf(mine))) return reasserted(theirs, mine);
    const found = compared(theirs, mine, ledger, isNews);
    const { own, changes } = found;
    const isGuarded = own && theirs.kind in LISTS && newest.file.by === "ship";
    const guarded = isGuarded
      ? guardingFigures(changes, own, theirs, ledger)
      : takingBack(changes, own, theirs, ledger);
    return { ...found, changes: withTheirTimes(guarded, own?.value, theirs.value) };
  });
  markBlocked(all, ledger.entries, (each) => valueAfter(each, byDefault(newest)));
  return all;
}

/** Its history once it has this value. What differs from the sender's goes back in the next file. @param {Arriving} arriving @param {any} value @returns {Entry} */
export function entryAfter({ own, theirs, isKnown }, value) {
  if (own && isKnown) return { ...own, via: own.via || (headOf(own) === headOf(theirs) ? theirs.via : "") };
  const versions = [...(own?.versions ?? []).filter((each) => !theirs.versions.includes(each)), ...theirs.versions];
  const [print, key] = [printOf(value), value === undefined ? theirs.key : keyOf(theirs.kind, value, theirs.key)];
  // The sender must also learn of versions that gave way, or a late file could bring them back.
  if (print === printIn(headOf(theirs)) && versions.length === theirs.versions.length)
    return { ...theirs, key, value, versions };
  // Two records of one override may hold the same entries in another order, which is nothing to send back.
  const isUnchanged = theirs.kind === "use" && own && print === printIn(headOf(own));
  return { ...theirs, key, value, versions: withVersion(versions, print), via: isUnchanged ? own.via : "" };
}
