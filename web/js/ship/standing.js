// What Python needs to say how a ship stands, for the register and for her overview.
/** @import { Whole } from "./record.js" */

import { dayOf } from "../ui/words.js";
import { activeValues } from "./draft.js";
import { indexParts, partsOf } from "./parts.js";
import { draftOf, indexOf, leadOf, mainOf, titleOf } from "./record.js";
import { touchedAt } from "./touched.js";

/** Whether her limit was changed after her approved figure was entered. @param {Whole["ship"]} ship @param {string} id */
function hasNewLimit(ship, id) {
  return touchedAt(ship, id, "main_engines.0.limited_mcr_kw") > touchedAt(ship, "", "approved");
}

/** As `ShipRequest` in core/tonmile/bridge/standing.py. @param {Whole} whole */
export function standingRequest({ ship, rows }) {
  const lead = activeValues(draftOf(ship, leadOf(ship)?.id ?? "", { rows, shared: true }));
  const calculations = ship.calculations
    .filter(({ deleted }) => !deleted)
    .map((each) => ({
      id: each.id,
      index: indexOf(each),
      title: titleOf(ship, each),
      is_main: each === mainOf(ship, indexOf(each)),
      has_new_limit: hasNewLimit(ship, each.id),
      parts: indexParts(activeValues(draftOf(ship, each.id))),
    }));
  const parts = { ...partsOf(lead, "ship", "log", "overrides"), yearly: { dcs: lead.dcs } };
  return { parts, calculations, today: dayOf(Date.now()) };
}
