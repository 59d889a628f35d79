// The sisters that an action shall take in, as boxes to tick.
/** @import { Ship } from "../ship/record.js" */

import { openRecord } from "../saved/autosave.js";
import { keptSisters } from "../saved/sisters.js";
import { nameOf } from "../ship/record.js";
import { all, byId, element, show } from "../ui/dom.js";

/** Only those that were made as sisters are ever ticked unasked. @param {string} id @param {boolean} ticked @returns the boxes */
export function offerSisters(id, ticked) {
  const boxes = keptSisters().map(({ ship, id: value }) => {
    const checked = ticked && Boolean(ship.family) && ship.family === openRecord()?.family;
    return element("label", {}, element("input", { type: "checkbox", value, checked }), nameOf(ship));
  });
  all("div", byId(id))[0].replaceChildren(...boxes);
  show(byId(id), boxes.length > 0);
  return /** @type {HTMLInputElement[]} */ (all("input", byId(id)));
}

/** @param {string} id @returns {{ship: Ship, id: string}[]} */
export function chosenSisters(id) {
  const chosen = all("input:checked", byId(id)).map((box) => box.getAttribute("value"));
  return keptSisters().filter((each) => chosen.includes(each.id));
}
