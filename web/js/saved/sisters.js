// Sister ships: making one, and carrying a change to the others.
/** @import { Ship } from "../ship/record.js" */

import { focusField } from "../form/form.js";
import { needsReview } from "../merging/offers.js";
import { isSister, offerToSister, withoutIdentity } from "../merging/sister.js";
import { draftOf, mainOf, newId, shipFrom } from "../ship/record.js";
import { state } from "../ship/state.js";
import { faultOf } from "../store/records.js";
import { adding, amendKept, change } from "../store/shelf.js";
import { keptShips } from "../store/ships.js";
import { report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { onAction } from "../ui/dom.js";
import { keepOpenShip, openCalculation, openRecord, openTarget, valuesAsOpened } from "./autosave.js";
import { bringIn } from "./bring-in.js";
import { showShip } from "./places.js";

/** @param {Ship} ship @param {string} id of the calculation that she starts from */
export async function makeSister(ship, id) {
  const family = ship.family ?? newId();
  amendKept(ship.id, () => ({ family }));
  const sister = shipFrom(withoutIdentity(draftOf(ship, id)), { family }).ship;
  change([adding(sister)]);
  await showShip(sister.id, { tab: sister.calculations.length ? "index" : "overview" });
  showBanner("request", "information", [
    _(
      "This is her sister. The name, the numbers, the dates of keel and delivery, and her own history are cleared. Check which sources hold for her too.",
    ),
  ]);
  focusField("ship.name");
}

/** Those that have the open calculation's index, each with that calculation's id. @returns {{ship: Ship, id: string}[]} */
export function keptSisters() {
  const drafts = [valuesAsOpened(), state.values];
  return keptShips().flatMap((ship) => {
    const isHers = ship.id !== openTarget().ship && !faultOf(ship) && isSister(ship, openRecord()?.family, drafts);
    const calculation = isHers && mainOf(ship, state.active.index);
    return calculation ? [{ ship, id: calculation.id }] : [];
  });
}

function carry() {
  const [sisters, recent] = [keptSisters(), openCalculation()?.recent ?? []];
  const offers = sisters.map(({ ship, id }) => offerToSister(state.values, recent, ship, id)).filter(needsReview);
  if (offers.length) {
    const intro = _("Each sister differs from this ship as listed. What you changed last is ticked.");
    return bringIn(offers, { title: _("Carry changes to sisters"), intro }).catch(report);
  }
  const why = sisters.length
    ? _("Her sisters already have the same inputs.")
    : _("No sister of this ship is kept with this index.");
  showBanner("request", "information", [why]);
}

export function startSisters() {
  onAction("make-sister", () => {
    keepOpenShip();
    makeSister(/** @type {Ship} */ (openRecord()), openTarget().id);
  });
  onAction("carry", carry);
}
