// What is offered for each ship that arrives, what the user's choice makes of it, and how that is undone.
/** @import { Ship, Whole } from "../ship/record.js" */
/** @import { Arrival, Change } from "./differences.js" */
/** @import { Doubt, Match } from "./same-ship.js" */

import { valueAt, withValue } from "../ship/draft.js";
import { withPrints } from "../ship/log-edits.js";
import { rowsBesides, spanOf } from "../ship/log-rows.js";
import { isSame } from "../ship/patches.js";
import { withAdded } from "../ship/periods.js";
import { binnedLast, calculationIn, draftOf, newId, stamped, withDraft } from "../ship/record.js";
import { withTouched } from "../ship/touched.js";
import { asVariant, changesFor } from "./differences.js";
import { listedPrint, untied } from "./listed.js";

/**
 * @typedef {"add" | "update" | "variant" | "skip"} Choice
 * @typedef {object} Offer
 * @property {Arrival} arrival
 * @property {Ship} [kept]
 * @property {Doubt | "binned"} doubt
 * @property {Change[]} changes
 * @property {Choice} choice
 * @property {(time: number) => Outcome} [settle] makes the ticked changes, for an arrival that is not a whole ship
 *
 * @typedef {(whole: Whole | undefined) => Whole | null | undefined} Step gives her new state, null to remove her, or nothing
 * @typedef {{id: string, withLog: boolean, make: Step, undo: Step, isOvertaken?: () => boolean}} Outcome
 *   It is overtaken if the ship changed after the preview, so that nothing was made.
 */

/** Of one type, and of much the same size. @param {Ship} one @param {Ship} other @param {number} most the greatest ratio of their sizes */
function areAlike(one, other, most) {
  const [first, second] = [one, other].map(({ particulars }) => particulars.ship ?? {});
  const sizes = [first, second].map(({ deadweight_t: size = "" }) =>
    Number(size.replace(/[.,]\d{1,2}$/, "").replace(/\D/g, "")),
  );
  const isSameType = !first.type || !second.type || first.type === second.type;
  return isSameType && (!Math.min(...sizes) || Math.max(...sizes) <= most * Math.min(...sizes));
}

/** A doubtful match is taken only for a ship that is much the same. Only a list leaves a ship in the bin. @param {Arrival} arrival @param {Match} match @param {Whole} [kept] @returns {Offer} */
export function offerFor(arrival, { doubt }, kept) {
  if (!kept) return { arrival, doubt, changes: [], choice: doubt ? "skip" : "add" };
  const { ship } = kept;
  const changes = changesFor(kept, arrival);
  if (ship.deleted && !arrival.ship.deleted)
    return { arrival, kept: ship, doubt: "binned", changes, choice: arrival.source === "list" ? "skip" : "update" };
  if (!changes.length) return { arrival, kept: ship, doubt: "", changes, choice: "skip" };
  const otherwise = doubt === "name" ? "add" : "skip";
  return {
    arrival,
    kept: ship,
    doubt,
    changes,
    choice: !doubt || areAlike(ship, arrival.ship, doubt === "name" ? 1.15 : 1) ? "update" : otherwise,
  };
}

/** Whether the user has anything to see or to decide. @param {Offer} offer */
export function needsReview({ doubt, changes }) {
  return Boolean(doubt) || changes.length > 0;
}

/** @param {Offer} offer @returns {Choice[]} */
export function choicesFor({ arrival, kept, settle }) {
  if (!kept) return ["add", "skip"];
  if (arrival.source === "sister" || settle) return ["update", "skip"];
  /** @type {Choice[]} */
  const all = ["update", "variant", "add", "skip"];
  return all.filter((each) =>
    each === "variant" ? arrival.ship.calculations.length : each !== "add" || arrival.source !== "twin",
  );
}

/** A change is made only to what it was shown against, so neither it nor its undoing overwrites later work. @param {Whole} whole @param {Change} change @returns {Whole} */
function withChange(whole, change) {
  const { ship, rows } = whole;
  if (change.kind === "log") {
    if (rowsBesides(change.before, rows).length && change.after.length) return whole;
    const rest = rowsBesides(rows, change.before);
    const added = [...rowsBesides(change.after, rest)].sort((one, other) =>
      spanOf(one)[0] < spanOf(other)[0] ? -1 : 1,
    );
    return { ship, rows: withAdded(rest, added) };
  }
  if (change.kind === "own") {
    const { [change.header]: now, ...others } = Object.assign(Object.create(null), ship.own);
    if (!isSame(now, change.before)) return whole;
    return {
      rows,
      ship: { ...ship, own: change.after === undefined ? others : { ...ship.own, [change.header]: change.after } },
    };
  }
  if (change.kind === "calculation") {
    const now = calculationIn(ship, change.id);
    if (
      !isSame(
        now && { ...now, compared: [], recent: [] },
        change.before && { ...change.before, compared: [], recent: [] },
      )
    )
      return whole;
    const after = change.after ? [change.after] : [];
    const calculations = now
      ? ship.calculations.flatMap((each) => (each === now ? after : each))
      : [...ship.calculations, ...after];
    return { rows, ship: { ...ship, calculations: binnedLast(calculations) } };
  }
  const { id, path, before, after } = change;
  const draft = draftOf(ship, id);
  const isAsShown = isSame(untied(path, valueAt(draft, path)), untied(path, before));
  return isAsShown && (!id || calculationIn(ship, id))
    ? { rows, ship: withDraft(ship, id, withValue(draft, path, after)) }
    : whole;
}

/** @param {Offer} offer @param {Ship} kept @returns {Change[]} */
function chosenChanges({ arrival, changes, choice }, kept) {
  if (choice === "update") return changes.filter(({ ticked }) => ticked);
  return arrival.ship.calculations
    .filter(({ deleted }) => !deleted)
    .map((each) => {
      const after = asVariant(kept, arrival.ship, each, newId());
      return { kind: "calculation", id: after.id, after, ticked: true };
    });
}

/** What a list has changed may be changed by the next list too. @param {Offer} offer @param {Change[]} changes */
function listedBy({ arrival }, changes) {
  if (arrival.source !== "list") return [];
  return changes.flatMap((change) => {
    if (change.kind === "own") return listedPrint(`own ${change.header}`, change.after);
    const isOneFigure = change.kind === "field" && arrival.stated?.includes(change.path);
    return isOneFigure ? listedPrint(change.path, change.shown[1]) : (arrival.ship.listed ?? []);
  });
}

/** A second copy of a ship must not answer to the first one's addresses. @param {Ship} ship @returns {Ship} */
export function renumbered(ship) {
  const ids = new Map([ship, ...ship.calculations].map(({ id }) => [id, newId()]));
  const next = (/** @type {string} */ id) => ids.get(id) ?? id;
  return {
    ...ship,
    id: next(ship.id),
    touched: Object.fromEntries(
      Object.entries(ship.touched ?? {}).map(([key, time]) => [key.replace(/^\w+/, next), time]),
    ),
    calculations: ship.calculations.map((each) => ({ ...each, id: next(each.id), compared: each.compared?.map(next) })),
  };
}

/** Once she has been worked on, she stays. It is made apart, so that it holds no log in memory. @param {string} stamp @returns {Step} */
function removing(stamp) {
  return (whole) => (whole?.ship.stamp === stamp ? null : undefined);
}

/** Nothing if the choice changes nothing. @param {Offer} offer @param {number} time @returns {Outcome | undefined} */
export function outcomeOf(offer, time) {
  const { arrival, kept, choice } = offer;
  if (choice === "skip") return undefined;
  if (offer.settle) return offer.settle(time);
  if (choice === "add" || !kept) {
    const ship = kept ? renumbered(arrival.ship) : arrival.ship;
    const added = {
      ship,
      get rows() {
        return arrival.rows;
      },
    };
    return {
      id: ship.id,
      withLog: Boolean(ship.reports),
      make: (whole) => (whole ? undefined : added),
      undo: removing(ship.stamp),
    };
  }
  const [changes, cause] = [chosenChanges(offer, kept), newId()];
  const comesBack = offer.doubt === "binned";
  if (!changes.length && !comesBack) return undefined;
  const back = changes
    .map((each) => /** @type {Change} */ ({ ...each, before: each.after, after: each.before }))
    .reverse();
  const listed = listedBy(offer, changes);
  // A change from a file keeps its own time, so that the sender's next change is later.
  const touches = changes.flatMap((each) => {
    const path = each.kind === "own" ? `own ${each.header}` : each.kind === "field" && each.path;
    return path ? [{ id: each.kind === "field" ? each.id : "", path, time: each.time || time }] : [];
  });
  // Her record of files to and from the office holds only for a ship that has all that the backup has.
  const isWhole = arrival.source === "backup" && choice === "update" && changes.length === offer.changes.length;
  const exchange = isWhole && !kept.exchange ? arrival.ship.exchange : undefined;
  /** @type {string | undefined} */
  let stamp;
  return {
    id: kept.id,
    withLog: changes.some(({ kind }) => kind === "log"),
    make(whole) {
      if (!whole) return undefined;
      const { ship, rows } = changes.reduce(withChange, whole);
      const next = {
        ...withTouched(ship, touches),
        listed: [...new Set([...(ship.listed ?? []), ...listed])],
        logEdits: changes.reduce(
          (edits, each) =>
            each.kind === "log" ? withPrints(edits, each.prints, each.time || time, {}, each.before) : edits,
          ship.logEdits,
        ),
        ...(exchange && whole.ship.stamp === kept.stamp && { exchange }),
        deleted: comesBack ? undefined : ship.deleted,
      };
      const made = stamped(next, cause, changes.length ? time : ship.saved);
      stamp = made.stamp;
      return { ship: made, rows };
    },
    undo(whole) {
      if (!whole) return undefined;
      const { ship, rows } = back.reduce(withChange, whole);
      const asBefore = whole.ship.stamp === stamp ? kept : ship;
      return {
        ship: stamped(
          {
            ...ship,
            deleted: asBefore.deleted,
            touched: asBefore.touched,
            logEdits: asBefore.logEdits,
            ...(exchange && { exchange: undefined }),
          },
          [cause, "undone"],
          asBefore.saved,
        ),
        rows,
      };
    },
  };
}
