// The open variant: saying that it is one, and taking its inputs into the ship's own calculation.
/** @import { Calculation, Ship } from "../ship/record.js" */

import { needsReview } from "../merging/offers.js";
import { offerToSister } from "../merging/sister.js";
import { partAt } from "../ship/parts.js";
import { indexOf, mainOf, withCalculation } from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { touchedAt } from "../ship/touched.js";
import { isOfWholeShip } from "../ship/views.js";
import { onShelfChange } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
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

/** Her own calculation keeps its papers and revisions. What the variant only copied from her may be out of date, so it is not ticked. */
function useVariant() {
  const [ship, variant] = /** @type {[Ship, Calculation]} */ ([openRecord(), openCalculation()]);
  const main = mainOf(ship, indexOf(variant));
  if (!main) return rearrange(ship.id, (now) => withCalculation(now, variant.id, { label: undefined }));
  const changed = Object.keys(ship.touched ?? {}).flatMap((key) =>
    key.startsWith(`${variant.id} `) ? key.split(" ")[1] : [],
  );
  const inputs = changed.filter(
    (path) => partAt(path) === "calculation" && touchedAt(ship, variant.id, path) > touchedAt(ship, main.id, path),
  );
  const offer = offerToSister(state.values, inputs, ship, main.id);
  if (!needsReview(offer))
    return showBanner("request", "information", [_("She already has the inputs of this variant.")]);
  return bringIn([offer], {
    title: byId("use-variant").textContent ?? "",
    intro: _(
      "The variant differs from the ship as listed. The inputs that you changed later in the variant than in the ship are ticked.",
    ),
    summary: _("The ticked inputs of the variant are now hers."),
    afterwards: () => showShip(main.id, { tab: "index" }),
  }).catch(report);
}

/** Revisions belong to the ship's own calculation, unless the variant holds one that she lacks. */
export function isWhatIf() {
  const variant = openCalculation();
  if (!variant?.label) return false;
  const main = mainOf(openRecord(), indexOf(variant));
  const isHers = (/** @type {{case: string}} */ revision, /** @type {number} */ place) =>
    main?.papers.revisions?.[place]?.case === revision.case;
  return (variant.papers.revisions ?? []).every(isHers);
}

/** The values that apply, for a document or a link. Those of a variant say so in the ship's name. */
export function outgoingValues() {
  const { active } = state;
  if (!isWhatIf() || isOfWholeShip(place.tab)) return active;
  const words = {
    name: String(active.ship?.name ?? "").slice(0, 100),
    label: openCalculation()?.label?.slice(0, 60) ?? "",
  };
  return { ...active, ship: { ...active.ship, name: _("{name} (what-if: {label})", words).trim() } };
}

export function startVariants() {
  for (const listen of [onChange, onPlace, onShelfChange]) listen(showVariant);
  onAction("use-variant", useVariant);
}
