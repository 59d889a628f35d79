// What the files of one ship offer, what the user's ticks make of that, and how it is undone.
/** @import { Offer, Outcome } from "../merging/offers.js" */
/** @import { Doubt } from "../merging/same-ship.js" */
/** @import { Whole } from "../ship/record.js" */
/** @import { Entry, Side } from "../store/exchange-record.js" */
/** @import { Letter } from "./file.js" */
/** @import { Arriving } from "./incoming.js" */
/** @import { Swap } from "./items.js" */
/** @import { Line } from "./lines.js" */
/** @import { Ledger } from "./versions.js" */

import { overrideChanges } from "../merging/histories.js";
import { fieldAt, valueAt } from "../ship/draft.js";
import { withLogEdit, withoutOriginals } from "../ship/log-edits.js";
import { fingerprint } from "../ship/patches.js";
import { draftOf, newId, stamped } from "../ship/record.js";
import { useKey, useOf, usesIn } from "../ship/reserve-record.js";
import { withTouched } from "../ship/touched.js";
import { LISTS } from "../store/exchange-record.js";
import { _ } from "../ui/data.js";
import { arrivingIn, entryAfter, valueAfter } from "./incoming.js";
import { printOf, reportsIn, withSwaps } from "./items.js";
import { previewOf } from "./lines.js";
import { missingText, stretchesOf, withReceived } from "./receipts.js";
import { headOf, ledgerOf, stored } from "./versions.js";

const MOST_WAITING = 200;

/** Files that were written at different times may give one number to two overrides. @param {Arriving[]} all */
function recordIn(all) {
  const uses = all.flatMap(({ theirs }) => (theirs.kind === "use" && theirs.value ? [theirs.value] : []));
  const numbers = uses.map(([first]) => useOf(first));
  const numberAt = (/** @type {number} */ place) =>
    numbers.indexOf(numbers[place]) === place ? numbers[place] : Math.max(...numbers) + place;
  return uses.flatMap((versions, place) =>
    versions.map((/** @type {{}} */ row) => ({ ...row, use: String(numberAt(place)) })),
  );
}

/** @param {Ledger} ledger @param {Arriving[]} all @param {Line[]} ticked @param {any[] | undefined} record of overrides, if it is taken */
function decided(ledger, all, ticked, record) {
  const taken = new Set(ticked.flatMap(({ takes }) => takes));
  const uses = new Map(usesIn(record ?? []).map((versions) => [useKey(versions), versions]));
  const [entries, bases] = [new Set(ledger.entries), { ...ledger.bases }];
  const replaced = [...new Set(ticked.flatMap(({ removes = [] }) => removes))];
  /** @type {Swap[]} */
  const swaps = replaced.map(({ kind, key, value }) => ({ kind, key, before: value, after: undefined }));
  /** @type {Entry[]} */
  const waiting = [];
  for (const each of all) {
    const { own, theirs, changes, blockers } = each;
    const { kind, key } = theirs;
    const isLeft = changes.length > 0 && !changes.some((change) => taken.has(change));
    if (blockers && isLeft) waiting.push(theirs);
    const value = kind === "use" ? uses.get(key) : valueAfter(each, (change) => taken.has(change));
    // Leaving out what is new is no removal, which would go back to the sender.
    if ((isLeft && (blockers || !own)) || (kind === "use" && !value)) continue;
    if (kind !== "use" && !isLeft && changes.length) swaps.push({ kind, key, before: own?.value, after: value });
    if (own) entries.delete(own);
    entries.add(entryAfter(each, value));
    if (own && kind in LISTS) for (const old of [own.value, theirs.value]) if (old) bases[printOf(old)] = old;
  }
  return { swaps, next: { ...ledger, entries: [...entries], bases, waiting: waiting.slice(0, MOST_WAITING) } };
}

/** @param {Whole} kept @param {Ledger} before @param {Ledger} after @param {Swap[]} swaps @param {boolean} isNew she is not kept yet @param {number} time @returns {Outcome} */
function outcome({ ship: kept }, before, after, swaps, isNew, time) {
  const [cause, exchange] = [newId(), stored(after)];
  const reports = swaps.filter(({ kind }) => kind === "report");
  const [removed, added] = /** @type {const} */ (["before", "after"]).map((key) =>
    reports.flatMap((each) => each[key] ?? []),
  );
  const logEdits = withoutOriginals(withLogEdit(kept.logEdits, { at: 0, removed, added }, time));
  const touches = swaps.flatMap(({ kind, key }) =>
    kind === "setting" || kind === "note" || kind === "fuel"
      ? { id: "", path: kind === "setting" ? key : LISTS[kind], time }
      : [],
  );
  const { stamp } = stamped(kept, cause, time);
  /** @param {Whole | undefined} whole @param {string} expected @param {unknown} files */
  const isAt = (whole, expected, files) =>
    whole?.ship.stamp === expected && fingerprint(whole.ship.exchange?.files) === fingerprint(files);
  let isOvertaken = false;
  return {
    id: kept.id,
    withLog: true,
    isOvertaken: () => isOvertaken,
    // All or nothing: a history that claimed a change which was not made would send its reverse back.
    make(whole) {
      isOvertaken = isNew ? Boolean(whole) : !isAt(whole, kept.stamp, kept.exchange?.files);
      if (isOvertaken) return undefined;
      const { ship, rows } = withSwaps(whole ?? { ship: kept, rows: [] }, swaps, cause);
      return {
        ship: stamped({ ...withTouched(ship, touches), reports: rows.length, logEdits, exchange }, cause, time),
        rows,
      };
    },
    undo(whole) {
      if (!whole || isOvertaken) return undefined;
      const isUntouched = isAt(whole, stamp, exchange.files);
      if (isNew && isUntouched) return null;
      const back = swaps.map((each) => ({ ...each, before: each.after, after: each.before })).reverse();
      const { ship, rows } = withSwaps(whole, back, cause);
      const since = ship.exchange?.files.filter(({ id }) => !exchange.files.some((each) => each.id === id)) ?? [];
      const earlier = isUntouched
        ? { ...kept, seen: ship.seen, last: ship.last }
        : { ...ship, exchange: stored({ ...before, files: [...before.files, ...since], last: undefined }) };
      return { ship: stamped(earlier, [cause, "undone"], isUntouched ? kept.saved : ship.saved), rows };
    },
  };
}

/** A list that outgrew its field could be neither rated nor restored. @param {Whole} kept @param {Arriving[]} all */
function checkRoom({ ship, rows }, all) {
  const draft = draftOf(ship, "", { rows });
  for (const [kind, path] of Object.entries({ ...LISTS, use: "reserve_record" })) {
    const some = all.filter(({ theirs, isKnown }) => theirs.kind === kind && !isKnown);
    const [come, gone] = /** @type {const} */ (["theirs", "own"]).map(
      (side) => some.flatMap((each) => each[side]?.value ?? []).length,
    );
    const most = fieldAt(path)?.most ?? 0;
    if (come > gone && (valueAt(draft, path)?.length ?? 0) + come - gone > most)
      throw new Error(_("One of her tables would then have more rows than it can hold, which is {most}.", { most }));
  }
}

/** @param {Side} side */
function fromOwnSide(side) {
  return side === "office"
    ? _(
        "This file was written with “Send to ship”, and this computer is the office. It is left out unless you choose otherwise.",
      )
    : _(
        "This file was written with “Send to office”, and this computer is on board. It is left out unless you choose otherwise.",
      );
}

/**
 * Nothing if the files have been merged before, and change nothing. It throws if she has no room for them.
 * @param {Whole} kept @param {Letter[]} letters of one sender, the newest last
 * @param {{doubt?: Doubt, isNew?: boolean}} [match] @returns {Offer | undefined}
 */
export function exchangeOffer(kept, letters, { doubt = "", isNew = false } = {}) {
  const [newest, sent] = [letters[letters.length - 1], letters.flatMap(({ entries }) => entries)];
  const before = ledgerOf(
    kept,
    sent.some(({ kind }) => kind === "limit"),
  );
  const isNews = !before.files.some(({ id }) => id === newest.file.id);
  const brought = reportsIn(sent);
  const files = withReceived(before.files, letters, [...kept.rows, ...brought]);
  const isFromOwnSide = before.side === newest.file.by;
  const side = before.side ?? (newest.file.by === "ship" ? "office" : "ship");
  const declined = before.entries.filter((each) => each.value && newest.declined.includes(headOf(each)));
  const apart = isNews ? stretchesOf(side === "office" ? declined.map(({ value }) => value) : []) : before.apart;
  const ledger = { ...before, side, files, apart, last: undefined };
  const all = arrivingIn(ledger, letters, isNews);
  checkRoom(kept, all);
  const lines = previewOf(all, newest, before.waiting);
  const [overrides] = overrideChanges(
    kept.ship,
    { overrides: recordIn(all.filter(({ isKnown }) => !isKnown)) },
    newest.file.by === "ship",
  );
  const changes = overrides ? [...lines, overrides] : lines;
  if (!changes.length && fingerprint(files) === fingerprint(before.files)) return undefined;
  const ship = { ...kept.ship, particulars: { ship: newest.ship } };
  return {
    arrival: { ship, rows: [], source: "file", fault: (isFromOwnSide && fromOwnSide(side)) || missingText(files) },
    kept: isNew ? ship : kept.ship,
    doubt,
    changes,
    choice: isFromOwnSide ? "skip" : "update",
    settle(time) {
      const record = overrides ? overrides.ticked && overrides.after : kept.ship.overrides;
      const { swaps, next } = decided(
        ledger,
        all,
        lines.filter(({ ticked }) => ticked),
        record || undefined,
      );
      if (overrides?.ticked) swaps.push({ kind: "use", key: "", before: overrides.before, after: overrides.after });
      return outcome(kept, before, next, swaps, isNew, time);
    },
  };
}
