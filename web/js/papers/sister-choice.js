// The sisters that an action shall take in, as boxes to tick.
/** @import { Ship } from "../store/records.js" */

import { openRecord, shipAt } from "../saved/autosave.js";
import { keptSisters } from "../saved/sisters.js";
import { nameOf } from "../store/records.js";
import { all, byId, element, show } from "../ui/dom.js";

/** Only those that were made as sisters are ever ticked unasked. @param {string} id @param {boolean} ticked @returns the boxes */
export function offerSisters(id, ticked) {
  const boxes = keptSisters().map((ship) => {
    const checked = ticked && Boolean(ship.family) && ship.family === openRecord()?.family;
    return element("label", {}, element("input", { type: "checkbox", value: ship.id, checked }), nameOf(ship));
  });
  all("div", byId(id))[0].replaceChildren(...boxes);
  show(byId(id), boxes.length > 0);
  return /** @type {HTMLInputElement[]} */ (all("input", byId(id)));
}

/** @param {string} id @returns {Ship[]} */
export function chosenSisters(id) {
  return all("input:checked", byId(id)).flatMap((box) => shipAt(box.getAttribute("value") ?? "") ?? []);
}
