// The one way in which changes reach kept ships from a list, a backup, a ship's file or a sister: preview, store, undo.
/** @import { Arrival } from "../merging/differences.js" */
/** @import { Offer } from "../merging/offers.js" */
/** @import { Change } from "../store/shelf.js" */

import { needsReview, offerFor, outcomeOf } from "../merging/offers.js";
import { matches } from "../merging/same-ship.js";
import { filled } from "../ship/patches.js";
import { nameOf } from "../ship/record.js";
import { faultOf } from "../store/records.js";
import { allKept, change } from "../store/shelf.js";
import { changingShip, wholeOf } from "../store/ships.js";
import { showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { breather, whileBusy } from "../ui/readiness.js";
import { firstOf } from "../ui/words.js";
import { showChanges } from "./review-changes.js";

/**
 * @typedef {object} Occasion
 * @property {string} title of the preview
 * @property {string} intro says what is ticked
 * @property {(ids: string[]) => unknown} [afterwards] runs as the changes are made, with the ships that they reach
 * @property {() => unknown} [undone]
 * @property {string} [summary] of the changes, in place of their counts
 * @property {string[]} [said] further lines for the message
 */

/** @param {Arrival[]} arrivals @returns {Promise<Offer[]>} */
export async function offersFor(arrivals) {
  const found = matches(
    arrivals.map(({ ship }) => ship),
    allKept("ship"),
    arrivals.every(({ source }) => source === "backup"),
  );
  const [offers, breathe] = [/** @type {Offer[]} */ ([]), breather()];
  for (const [place, arrival] of arrivals.entries()) {
    const { kept } = found[place];
    await breathe();
    // A ship that cannot be opened is not compared. She stays beside the other.
    if (kept && (faultOf(kept) || faultOf(arrival.ship))) {
      offers.push({ arrival, kept, doubt: "", changes: [], choice: faultOf(arrival.ship) ? "skip" : "add" });
    } else
      offers.push(
        offerFor(
          arrival,
          found[place],
          kept &&
            (arrival.ship.reports || filled(arrival.ship.logEdits) ? await wholeOf(kept) : { ship: kept, rows: [] }),
        ),
      );
  }
  return offers;
}

/** It settles once the preview is shown, or else once the changes are stored. @param {Offer[]} offers @param {Occasion} occasion */
export async function bringIn(offers, occasion) {
  const open = offers.filter(needsReview);
  if (!open.length) return store(offers, occasion);
  const added = offers.filter((each) => !needsReview(each) && each.choice === "add").length;
  const counts = { added, open: open.length, same: offers.length - open.length - added };
  const intro =
    offers.length > open.length
      ? [_("New ships: {added}. Already the same: {same}. To review below: {open}.", counts)]
      : [];
  const { accepted } = await showChanges(occasion.title, [...intro, occasion.intro], open);
  accepted.then((is) => (is ? whileBusy(store(offers, occasion)) : undefined));
}

/** It is made apart, so that the message holds no arriving ship in memory. @param {Change[]} changes @param {Occasion["undone"]} undone */
function undoing(changes, undone) {
  return async () => {
    undone?.();
    await change(changes);
    showBanner("changes", "information", [_("Undone. Anything that you have changed since then stays.")]);
  };
}

/** The message waits for the store. @param {Offer[]} offers @param {Occasion} occasion */
async function store(offers, { afterwards, undone, summary, said = [] }) {
  const time = Date.now();
  const made = offers.map((offer) => ({ offer, outcome: outcomeOf(offer, time) }));
  const outcomes = made.flatMap(({ outcome }) => outcome ?? []);
  navigator.storage?.persist?.().catch(() => {});
  const storing = change(outcomes.map(({ id, withLog, make }) => changingShip(id, withLog, make)));
  showBanner("changes", "information", [_("Saving…")]);
  const [isStored] = await Promise.all([
    storing,
    afterwards?.(made.flatMap(({ offer, outcome }) => outcome?.id ?? offer.kept?.id ?? [])),
  ]);
  for (const { arrival } of isStored ? offers : []) arrival.release?.();
  const done = made.filter(({ outcome }) => outcome && !outcome.isOvertaken?.());
  const count = (/** @type {(offer: Offer) => unknown} */ test) => done.filter(({ offer }) => test(offer)).length;
  const counts = {
    added: count(({ choice }) => choice === "add"),
    changed: count(({ choice }) => choice !== "add"),
    same: offers.length - done.length,
  };
  const named = (/** @type {string} */ why) =>
    made.filter(({ offer, outcome }) => !outcome && offer.doubt === why).map(({ offer }) => nameOf(offer.arrival.ship));
  const [binned, twice] = [named("binned"), named("twice")];
  const inTheBin = count(({ choice, arrival }) => choice === "add" && arrival.ship.deleted);
  const overtaken = made.flatMap(({ offer, outcome }) => (outcome?.isOvertaken?.() ? nameOf(offer.arrival.ship) : []));
  const lines = [
    ...(overtaken.length
      ? [
          _("Nothing was merged for {names}, because she changed after the preview. Open the file again.", {
            names: firstOf(overtaken, 8),
          }),
        ]
      : []),
    isStored
      ? (done.length && summary) || _("Ships added: {added}. Changed: {changed}. Left as they were: {same}.", counts)
      : _("The changes show here, but the browser has not saved them yet."),
    ...(inTheBin ? [_("Of these, in the bin: {count}.", { count: inTheBin })] : []),
    ...(binned.length ? [_("Left in the bin: {names}.", { names: firstOf(binned, 8) })] : []),
    ...(twice.length ? [_("Taken only once: {names}.", { names: firstOf(twice, 8) })] : []),
    ...said,
  ];
  const undo = undoing(
    outcomes.map(({ id, withLog, undo }) => changingShip(id, withLog, undo)),
    undone,
  );
  showBanner(
    "changes",
    isStored && !overtaken.length ? "information" : "warning",
    lines,
    done.length ? { [_("Undo")]: undo } : {},
  );
}
