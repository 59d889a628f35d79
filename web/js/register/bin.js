// The bin. Nothing leaves it unless the user empties it.
/** @import { Ship } from "../ship/record.js" */
/** @import { List } from "../store/records.js" */

import { rearrange } from "../saved/calculations.js";
import { pictureNamesIn } from "../ship/pictures.js";
import { calculationIn, nameOf, titleOf, withCalculation } from "../ship/record.js";
import { sweepPictures } from "../store/pictures.js";
import { resultsId } from "../store/records.js";
import { allKept, amendKept, change, kept } from "../store/shelf.js";
import { changingShip } from "../store/ships.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId, closeDialogs, controlById, element, onAction, setText, showDialog } from "../ui/dom.js";

/** @typedef {{id: string, calculation?: string}} Item A ship or a list, or one of a ship's calculations. */

/** Newest first. @returns {(Item & {deleted: number})[]} */
function binned() {
  const calculations = allKept("ship").flatMap(({ id, calculations }) =>
    calculations.map((each) => ({ id, calculation: each.id, deleted: each.deleted })),
  );
  return [...allKept("ship"), ...allKept("list"), ...calculations]
    .flatMap((each) =>
      each.deleted
        ? [{ id: each.id, calculation: "calculation" in each ? each.calculation : undefined, deleted: each.deleted }]
        : [],
    )
    .sort((one, other) => other.deleted - one.deleted);
}

/** @param {Item} item */
function captionOf({ id, calculation }) {
  /** @type {Ship | List} */
  const record = kept(id);
  if (record.kind === "list") return _("The list “{name}”", { name: record.name });
  const part = calculationIn(record, calculation ?? "");
  return [nameOf(record), part ? titleOf(record, part) : record.label].filter(Boolean).join(" · ");
}

/** @param {Item[]} items @param {number | undefined} deleted */
function mark(items, deleted) {
  change(
    items.flatMap(({ id, calculation }) =>
      calculation
        ? []
        : [{ ids: [id], apply: (/** @type {Ship} */ old) => (old ? { [id]: { ...old, deleted } } : {}) }],
    ),
  );
  for (const { id, calculation } of items)
    if (calculation) rearrange(id, (ship) => withCalculation(ship, calculation, { deleted }));
}

/** A ship's calculations go and come back with her. @param {Item[]} chosen */
export function discard(chosen) {
  const whole = new Set(chosen.flatMap(({ id, calculation }) => (calculation ? [] : id)));
  const items = chosen.filter(({ id, calculation }) => !calculation || !whole.has(id));
  const text =
    items.length === 1
      ? _("In the bin: {name}.", { name: captionOf(items[0]) })
      : _("{count} ships are in the bin.", { count: items.length });
  mark(items, Date.now());
  showBanner("bin", "information", [text], { [_("Undo")]: () => recover(items) });
}

/** @param {Item[]} items */
function recover(items) {
  hideBanner("bin");
  mark(items, undefined);
  for (const { id, calculation } of items)
    if (calculation && kept(id)?.deleted) amendKept(id, () => ({ deleted: undefined }));
}

/** What another tab has restored or edited meanwhile stays. @param {ReturnType<typeof binned>} items */
async function empty(items) {
  const pictures = items.flatMap(({ id }) => pictureNamesIn(kept(id)?.calculations));
  const changes = items.map(({ id, calculation, deleted }) => {
    if (calculation) {
      const without = (/** @type {Ship} */ ship) =>
        ship.calculations.filter((each) => each.id !== calculation || !each.deleted);
      return changingShip(
        id,
        false,
        (whole) => whole && { ...whole, ship: { ...whole.ship, calculations: without(whole.ship) } },
      );
    }
    // Its deletion may be waiting for the very space that this frees.
    const isWanted = (/** @type {Ship} */ ship) => !ship.deleted && ship.saved > deleted;
    if (kept(id)?.kind === "ship")
      return { ...changingShip(id, true, (whole) => (whole && isWanted(whole.ship) ? undefined : null)), frees: true };
    return { ids: [id, resultsId(id)], frees: true, apply: () => ({ [id]: null, [resultsId(id)]: null }) };
  });
  hideBanner("bin");
  await change(changes);
  sweepPictures(pictures);
}

export function showBin() {
  const items = binned();
  setText(byId("bin-count"), items.length ? `(${items.length})` : "");
  if (byId("bin").hidden) return;
  const format = new Intl.DateTimeFormat(language() === "en" ? "en-GB" : language(), {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const lines = items.map((item) => {
    const title = captionOf(item);
    const back = element("button", { type: "button", ariaLabel: `${_("Restore")}: ${title}` }, _("Restore"));
    Object.assign(back.dataset, { action: "restore", id: item.id, calculation: item.calculation ?? "" });
    return element("li", {}, element("span", {}, title), element("small", {}, format.format(item.deleted)), back);
  });
  const holder = byId("bin-list");
  const wanted = lines.length ? lines : [element("li", {}, _("The bin is empty."))];
  if (wanted.map((line) => line.outerHTML).join("") !== holder.innerHTML) holder.replaceChildren(...wanted);
  controlById("empty-bin").disabled = !lines.length;
}

export function startBin() {
  /** @type {ReturnType<typeof binned>} */
  let shown = [];
  onAction("restore", ({ id, calculation }) => recover([{ id, calculation }]));
  onAction("ask-to-empty", () => {
    shown = binned();
    showDialog("empty-dialog");
  });
  onAction("empty-bin", () => {
    closeDialogs();
    const keys = new Set(shown.map(({ id, calculation }) => `${id} ${calculation}`));
    empty(binned().filter(({ id, calculation }) => keys.has(`${id} ${calculation}`)));
  });
}
