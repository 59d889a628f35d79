// What Python needs to say how a ship stands, for the register and for her overview.
/** @import { Whole } from "./record.js" */

import { activeValues } from "./draft.js";
import { indexParts, partsOf } from "./parts.js";
import { draftOf, indexOf, leadOf, mainOf, titleOf } from "./record.js";

/** As `ShipRequest` in core/tonmile/bridge/register.py. @param {Whole} whole */
export function standingRequest({ ship, rows }) {
  const lead = activeValues(draftOf(ship, leadOf(ship)?.id ?? "", { rows, shared: true }));
  const calculations = ship.calculations
    .filter(({ deleted }) => !deleted)
    .map((each) => ({
      id: each.id,
      index: indexOf(each),
      title: titleOf(ship, each),
      is_main: each === mainOf(ship, indexOf(each)),
      parts: indexParts(activeValues(draftOf(ship, each.id))),
    }));
  return { parts: partsOf(lead, "ship", "log", "overrides"), calculations };
}
