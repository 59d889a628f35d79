// What goes into the next file for the other side.
/** @import { Whole } from "../ship/record.js" */
/** @import { Entry, Exchange, FileNote, Side } from "../store/exchange-record.js" */
/** @import { Letter } from "./file.js" */
/** @import { Ledger } from "./versions.js" */

import { idsIn } from "../ship/log-edits.js";
import { overlapping } from "../ship/log-rows.js";
import { newId } from "../ship/record.js";
import { packed } from "./file.js";
import { goesFrom, reportsIn } from "./items.js";
import { DAY_MS, isDated, isLacking, listed, stretchesOf } from "./receipts.js";
import { headOf, ledgerOf, namesOf, stored } from "./versions.js";

/** @typedef {{blob: Blob, letter: Letter, exchange: Exchange, leftOut: Entry[], isRepeat: boolean}} Written */

const SMALL_BYTES = 20_000;
const RECENT_DAYS = 92;

/** Every file has these, so that it is of use without any other. @param {Entry} entry */
function goesAlways({ kind }) {
  return ["setting", "limit", "fuel"].includes(kind);
}

/** What went out in the other direction, as on a laptop that was set up from the office's backup, has not gone in this one. @param {Ledger} ledger @param {Side} side @returns {Ledger} */
function facing(ledger, side) {
  if ((ledger.side ?? side) === side) return { ...ledger, side };
  const others = new Set(ledger.files.filter(({ by }) => by !== side).map(({ id }) => id));
  const entries = ledger.entries.map((each) => (others.has(each.via) ? { ...each, via: "" } : each));
  return { ...ledger, side, entries, last: undefined };
}

/** Old reports that were never sent, and have no earlier version. They mostly came from the other side by some other way. @param {Entry[]} entries @param {Side} side */
function oldReports(entries, side) {
  const reports = entries.filter(({ kind, value }) => kind === "report" && value && isDated(value));
  // One mistyped year must not make all other reports old.
  const latest = reports
    .map(({ value }) => value.end)
    .sort()
    .at(-5);
  if (!latest) return [];
  const recent = new Date(Date.parse(latest) - RECENT_DAYS * DAY_MS).toISOString().slice(0, 10);
  // The rating on board needs the whole year.
  const from = side === "office" ? `${recent.slice(0, 4)}-01-01` : recent;
  return reports.filter(({ via, versions, value }) => !via && versions.length === 1 && value.end < from);
}

/**
 * The further reports without which the receiver would misjudge a clash: this side's version of what it has held back, and
 * all that shares a time with that, or with a report that is sent.
 * @param {Entry[]} all @param {Entry[]} sent @param {Entry[]} waiting
 */
function besides(all, sent, waiting) {
  const [taken, names] = [new Set(sent), new Set(waiting.flatMap(namesOf))];
  const others = all.filter((each) => each.kind === "report" && each.value && !taken.has(each));
  const sharing = new Set(overlapping(reportsIn(others), reportsIn([...sent, ...waiting])));
  return others.filter((each) => sharing.has(each.value) || namesOf(each).some((name) => names.has(name)));
}

/**
 * @param {Whole} whole @param {Side} side @param {string} date
 * @param {number} [from] it also repeats this side's files from this number on, or with 0 all that she has
 * @returns {Promise<Written>}
 */
export async function written(whole, side, date, from) {
  const ledger = facing(ledgerOf(whole), side);
  const sendable = ledger.entries.filter((each) => goesFrom(side, each));
  const isAsked = (/** @type {FileNote} */ { by, number, days }) =>
    from === 0 || (from !== undefined && by === side && !days && number >= from);
  const wanted = ledger.files.filter((each) => each.state === "owed" || (isAsked(each) && !isLacking(each)));
  const isNothingNew = from === undefined && !wanted.length && sendable.every(({ via }) => via);
  const again = isNothingNew ? ledger.files.find(({ id }) => id === ledger.last?.[0]) : undefined;
  const number = Math.max(0, ...ledger.files.filter(({ by }) => by === side).map((each) => each.number)) + 1;
  const file = again ?? { id: newId().slice(-8), by: side, number, date };
  const covers = again ? (ledger.last ?? []).slice(1) : wanted.map(({ id }) => id);
  const declined = ledger.waiting.map(headOf);
  const { name, imo_number } = whole.ship.particulars.ship ?? {};

  /** @param {Entry[]} leftOut @returns {Promise<Written>} */
  async function without(leftOut) {
    const older = { ...file, id: `${file.id}_`, days: stretchesOf(leftOut.map(({ value }) => value)) };
    const vias = new Map(sendable.map((each) => [each, each.via || file.id]));
    for (const each of leftOut) vias.set(each, older.id);
    const sent = (/** @type {Entry} */ each) => ({ ...each, via: vias.get(each) ?? each.via });
    const carried = new Set([file.id, ...covers]);
    const files = [
      ...ledger.files
        .filter((each) => each !== again)
        .map(({ state, ...each }) => (state && state !== "owed" ? { ...each, state } : each)),
      ...(leftOut.length ? [older] : []),
    ];
    const all = sendable.map(sent);
    const own = all.filter((each) => from === 0 || goesAlways(each) || carried.has(each.via));
    const entries = [...own, ...besides(all, own, ledger.waiting)];
    const letter = { ship: { name, imo_number }, file, files: listed(files), covers, declined, entries };
    const next = { ...ledger, files: [...files, file], entries: ledger.entries.map(sent), last: [...carried] };
    return { blob: await packed(letter), letter, exchange: stored(next), leftOut, isRepeat: Boolean(again) };
  }
  let made = await without([]);
  if (from === 0 || made.blob.size < SMALL_BYTES) return made;
  // A report may have been corrected without a trace of what it said before. Those are the last to be left out.
  const [old, { logEdits }] = [oldReports(sendable, side), whole.ship];
  const idOf = idsIn(logEdits);
  made = await without(old.filter(({ value }) => !logEdits?.[idOf(value)]));
  return made.blob.size < SMALL_BYTES ? made : without(old);
}
