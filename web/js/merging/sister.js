// What a ship's sisters share with her, and what belongs to one hull.
/** @import { Ship } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Offer } from "./offers.js" */

import { valueAt } from "../ship/draft.js";
import { patched } from "../ship/patches.js";
import { draftOf, shipFrom, withCalculation } from "../ship/record.js";
import { offerFor } from "./offers.js";

// A verifier's letter is about one hull too.
const OF_ONE_HULL = new RegExp(
  `^(${[
    "ship\\.(name|imo_number|keel_date|delivery_date)",
    "technical_file\\.(hull_number|class_number|drawing_number|revision|date|revision_note|comments|capacity_source)",
    "technical_file\\.\\w+_engines\\.\\d+\\.(serial_numbers|eiapp_numbers|mcr_source)",
    "manual\\.(drawing_number|serial_number)",
    "approved|confirmations|listed_revisions|revisions|reserve_record|operation|dcs|seemp|seemp_revisions|claimed|review",
  ].join("|")})$`,
);

/** @param {any} node @param {string} prefix @returns {string[]} */
function pathsOfOneHull(node, prefix) {
  return Object.entries(node).flatMap(([key, value]) => {
    if (OF_ONE_HULL.test(prefix + key)) return prefix + key;
    return value && typeof value === "object" ? pathsOfOneHull(value, `${prefix}${key}.`) : [];
  });
}

/** @param {Values} draft */
export function withoutIdentity(draft) {
  return patched(
    draft,
    pathsOfOneHull(draft, "").map((path) => ({ path })),
  );
}

/** Made as one, or of the same type and size. @param {Ship} other @param {string | undefined} family @param {Values[]} drafts of the ship, as she was opened and as she is */
export function isSister(other, family, drafts) {
  const size = (/** @type {Values} */ { ship }) => `${ship?.deadweight_t || ship?.gross_tonnage}`.replace(/\D/g, "");
  const isAlike = (/** @type {Values} */ own) =>
    size(own) && size(own) === size(other.particulars) && own.ship.type === other.particulars.ship.type;
  return Boolean(family && family === other.family) || drafts.some(isAlike);
}

/** The sister keeps all that belongs to her own hull. @param {Values} draft @param {string[]} recent @param {Ship} sister @param {string} id of her calculation @returns {Offer} */
export function offerToSister(draft, recent, sister, id) {
  const [design, hers] = [withoutIdentity(draft), draftOf(sister, id)];
  const hasRow = (/** @type {string} */ path) => !/\.\d+\./.test(path) || valueAt(design, path.replace(/\.[^.]+$/, ""));
  const own = pathsOfOneHull(hers, "")
    .filter(hasRow)
    .map((path) => ({ path, after: valueAt(hers, path) }));
  const { ship } = shipFrom(patched(design, own));
  const arrival = {
    ship: withCalculation(ship, ship.id, { recent }),
    rows: [],
    source: /** @type {const} */ ("sister"),
  };
  return offerFor(arrival, { doubt: "" }, { ship: sister, rows: [] });
}
