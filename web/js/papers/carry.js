// The dialog that carries measures of a SEEMP, or details of a DCS report, to other ships.
/** @import { Offer } from "../merging/offers.js" */

import { ask } from "../python/engine.js";
import { openTarget } from "../saved/autosave.js";
import { bringIn } from "../saved/bring-in.js";
import { valueAt } from "../ship/draft.js";
import { draftOf, nameOf } from "../ship/record.js";
import { state } from "../ship/state.js";
import { faultOf } from "../store/records.js";
import { kept } from "../store/shelf.js";
import { keptShips } from "../store/ships.js";
import { report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, element, onAction, setText, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { carried, sharedPaths } from "./carried.js";

/** @param {string} id @param {string[][]} choices the value and the text of each @param {(value: string) => boolean} isTicked */
function offerBoxes(id, choices, isTicked) {
  const box = (/** @type {string} */ value) => element("input", { type: "checkbox", value, checked: isTicked(value) });
  byId(id).replaceChildren(...choices.map(([value, text]) => element("label", {}, box(value), text)));
}

/** @param {string} id */
function ticked(id) {
  return all("input:checked", byId(id)).map((box) => box.getAttribute("value") ?? "");
}

/** @param {Record<string, string>} data */
async function offer({ what }) {
  const { active } = state;
  const ships = keptShips().filter((ship) => ship.id !== openTarget().ship && !ship.label && !faultOf(ship));
  const measures = what === "seemp" ? [...(active.seemp?.measures ?? []).keys()] : [];
  const paths = [...measures.map((place) => `seemp.measures.${place}`), ...sharedPaths(active, what)];
  if (!ships.length || !paths.length) {
    const why = ships.length
      ? _("Enter the company, the flag or the method first. These can then be carried to other ships.")
      : _("No other ship is kept here.");
    return showBanner("request", "information", [why]);
  }
  /** @type {string[][]} */
  const words = await ask("register.worded", { changes: paths.map((path) => [path, null, null]) });
  const texts = paths.map((path, at) => [path, valueAt(active, path).name || words[at][0]]);
  // These two differ from ship to ship in most fleets.
  offerBoxes("carry-what", texts, (path) => !/flag_state|technologies/.test(path));
  const named = ships.map((ship) => [ship.id, nameOf(ship)]).sort((one, other) => one[1].localeCompare(other[1]));
  offerBoxes("carry-to", named, () => false);
  setText(byId("carry-problem"), "");
  showDialog("carry-dialog");
}

async function carry() {
  const [paths, ships] = [ticked("carry-what"), ticked("carry-to").flatMap((id) => kept(id) || [])];
  if (!paths.length || !ships.length)
    return setText(byId("carry-problem"), _("Tick what to carry, and at least one ship."));
  const offers = ships.map(
    /** @returns {Offer} */ (ship) => {
      const changes = carried(state.active, draftOf(ship, ""), paths);
      const arrival = { ship, rows: [], source: /** @type {const} */ ("sister") };
      return { arrival, kept: ship, doubt: "", changes, choice: changes.length ? "update" : "skip" };
    },
  );
  closeDialogs();
  await bringIn(offers, {
    title: _("Carry to other ships"),
    intro: _("What a ship lacks is ticked. What she has of her own stays, unless you tick it."),
    said:
      offers.some(({ changes }) => changes.length) &&
      paths.some((path) => valueAt(state.active, path).effect === "speed")
        ? [_("A speed is carried in knots. Check that it suits each ship.")]
        : [],
  });
}

export function startCarry() {
  onSlowAction("carry-yearly", (data) => offer(data).catch(report));
  onSlowAction("confirm-carry", () => carry().catch(report));
  onAction("carry-to-all", () => {
    for (const box of all("#carry-to input:not(:checked)")) box.click();
  });
}
