// The open variant: saying that it is one, and taking its inputs into the ship's own calculation.
/** @import { Calculation, Ship } from "../ship/record.js" */

import { needsReview } from "../merging/offers.js";
import { offerToSister } from "../merging/sister.js";
import { partAt } from "../ship/parts.js";
import { indexOf, mainOf, withCalculation } from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { isOfWholeShip } from "../ship/views.js";
import { onShelfChange } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { byId, onAction, setText, show } from "../ui/dom.js";
import { openCalculation, openRecord } from "./autosave.js";
import { bringIn } from "./bring-in.js";
import { rearrange } from "./calculations.js";
import { onPlace, place, showShip } from "./places.js";

function showVariant() {
  const calculation = openCalculation();
  show(byId("in-variant"), Boolean(calculation?.label) && !isOfWholeShip(place.tab));
  if (calculation)
    setText(byId("use-variant"), _("Use it as her {index}", { index: indexOf(calculation).toUpperCase() }));
}

/** Her own calculation keeps its papers and revisions. A variant's particulars may be out of date, so they are not ticked. */
function useVariant() {
  const [ship, variant] = /** @type {[Ship, Calculation]} */ ([openRecord(), openCalculation()]);
  const main = mainOf(ship, indexOf(variant));
  if (!main) return rearrange(ship.id, (now) => withCalculation(now, variant.id, { label: undefined }));
  const inputs = Object.keys(data.fields).filter((key) => partAt(key) === "calculation");
  const offer = offerToSister(state.values, inputs, ship, main.id);
  if (!needsReview(offer))
    return showBanner("request", "information", [_("She already has the inputs of this variant.")]);
  return bringIn([offer], {
    title: byId("use-variant").textContent ?? "",
    intro: _(
      "The variant differs from the ship as listed. Its inputs are ticked, and her particulars and papers are not.",
    ),
    afterwards: () => showShip(main.id, { tab: "index" }),
  }).catch(report);
}

/** Revisions belong to the ship's own calculation, unless the variant holds one that she lacks. */
export function isWhatIf() {
  const variant = openCalculation();
  const main = variant?.label && mainOf(openRecord(), indexOf(variant));
  if (!main) return false;
  const isHers = (/** @type {{case: string}} */ revision, /** @type {number} */ place) =>
    main.papers.revisions?.[place]?.case === revision.case;
  return (variant.papers.revisions ?? []).every(isHers);
}

export function startVariants() {
  for (const listen of [onChange, onPlace, onShelfChange]) listen(showVariant);
  onAction("use-variant", useVariant);
}
