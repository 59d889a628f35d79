// The dialog in which the user ticks the changes to make to other ships.
/** @import { Difference } from "../ship/patches.js" */

import { ask } from "../python/engine.js";
import { valueAt } from "../ship/draft.js";
import { patched } from "../ship/patches.js";
import { editKept } from "../store/edits.js";
import { kept } from "../store/shelf.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, element, on, onAction, showDialog } from "../ui/dom.js";

/**
 * @typedef {object} Offer for one kept ship
 * @property {string} id
 * @property {string} name
 * @property {(Difference & {ticked: boolean})[]} changes
 * @property {(changed: boolean) => () => void} [settle] once the user has chosen. It returns its own undoing.
 */

/** @type {Offer[]} */
let shown = [];

/** @param {string} title @param {string} intro @param {Offer[]} offers */
export async function chooseChanges(title, intro, offers) {
  const changes = offers.flatMap((offer) => offer.changes.map(({ path, before, after }) => [path, before, after]));
  /** @type {string[][]} */
  const words = await ask("register.worded", { changes });
  const groups = offers.map(({ name, changes }) => {
    const lines = changes.map(({ ticked }) => {
      const [label, before, after] = words.shift() ?? [];
      const box = element("input", { type: "checkbox", checked: ticked });
      return element("label", {}, box, element("span", {}, label), element("span", {}, `${before} → ${after}`));
    });
    const whole = element("input", { type: "checkbox", checked: changes.some(({ ticked }) => ticked) });
    return element("fieldset", {}, element("legend", {}, element("label", {}, whole, name)), ...lines);
  });
  shown = offers;
  byId("changes-title").textContent = title;
  byId("changes-intro").textContent = intro;
  byId("changes").replaceChildren(...groups);
  showDialog("changes-dialog");
}

/** @param {Element} group @returns {HTMLInputElement[]} that of the ship, then one for each change */
function boxesIn(group) {
  return /** @type {HTMLInputElement[]} */ (all("input", group));
}

function apply() {
  const made = shown.flatMap(({ id, changes }, place) => {
    const [whole, ...boxes] = boxesIn(byId("changes").children[place]);
    const chosen = changes.filter((_change, row) => whole.checked && boxes[row].checked);
    const back = chosen.map(({ path }) => ({ path, after: valueAt(kept(id)?.values ?? {}, path) }));
    return chosen.length ? [{ id, chosen, back }] : [];
  });
  closeDialogs();
  for (const { id, chosen } of made) editKept(id, (values) => patched(values, chosen));
  const settled = shown.map(({ id, settle }) => settle?.(made.some((each) => each.id === id)));
  shown = [];
  function undo() {
    for (const { id, back } of made) editKept(id, (values) => patched(values, back));
    for (const unsettle of settled) unsettle?.();
    hideBanner("changes");
  }
  showBanner(
    "changes",
    "information",
    [_("Ships changed: {count}.", { count: made.length })],
    made.length ? { [_("Undo")]: undo } : {},
  );
}

export function startChooseChanges() {
  onAction("apply-changes", apply);
  on("change", "#changes input", (box) => {
    const [whole, ...boxes] = boxesIn(box.closest("fieldset"));
    if (box !== whole) whole.checked = boxes.some((each) => each.checked);
    else if (!boxes.some((each) => each.checked)) for (const each of boxes) each.checked = whole.checked;
  });
}
