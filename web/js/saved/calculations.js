// The open ship's calculations: choosing one, adding her other index, deleting one, and its particulars.
/** @import { Ship } from "../ship/record.js" */

import { activeValues, emptyValues, withChanges } from "../ship/draft.js";
import { within } from "../ship/parts.js";
import { isSame } from "../ship/patches.js";
import {
  binnedLast,
  calculationFrom,
  calculationIn,
  draftOf,
  leadOf,
  mainOf,
  newId,
  stamped,
  titleOf,
  withCalculation,
} from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { isOfWholeShip } from "../ship/views.js";
import { amendKept, onShelfChange } from "../store/shelf.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, element, on, onAction, setText, show } from "../ui/dom.js";
import { keepOpenShip, openCalculation, openRecord, openTarget } from "./autosave.js";
import { onPlace, place, showShip } from "./places.js";

/** For what changes a ship's calculations, but no figure in them. @param {string} id @param {(ship: Ship) => Ship} change */
export function rearrange(id, change) {
  const [cause, time] = [newId(), Date.now()];
  return amendKept(id, (/** @type {Ship} */ ship) => {
    const next = change(ship);
    return stamped({ ...next, calculations: binnedLast(next.calculations) }, cause, time);
  });
}

function otherIndex() {
  const [ship, lead] = [openRecord(), leadOf(openRecord())];
  if (!ship || !lead) return state.active.index === "eedi" ? "eexi" : "eedi";
  return ["eedi", "eexi"].find((index) => !mainOf(ship, index));
}

/** Whether the open calculation is no variant, and yet has particulars that are not the ship's. */
function hasOtherParticulars() {
  const [ship, calculation] = [openRecord(), openCalculation()];
  if (!ship || !calculation?.particulars || calculation.label || isOfWholeShip(place.tab)) return false;
  return !isSame(within(draftOf(ship, calculation.id), "ship"), ship.particulars);
}

function showCalculations() {
  const [ship, { id }] = [openRecord(), openTarget()];
  const select = /** @type {HTMLSelectElement} */ (byId("calculation"));
  const offered =
    ship?.calculations
      .filter((each) => !each.deleted || each.id === id)
      .map((each) => [each.id, titleOf(ship, each)]) ?? [];
  if (select.dataset.offered !== offered.join()) {
    select.dataset.offered = offered.join();
    select.replaceChildren(...offered.map(([value, text]) => element("option", { value }, text)));
  }
  select.value = id;
  show(byId("calculations"), !isOfWholeShip(place.tab));
  show(select, offered.length > 1);
  show(byId("add-index"), Boolean(otherIndex()));
  setText(byId("add-index"), _("Add her {index}", { index: otherIndex()?.toUpperCase() ?? "" }));
  show(byId("delete-calculation"), Boolean(openCalculation()) && !openCalculation()?.deleted);
  show(byId("other-particulars"), hasOtherParticulars());
  show(byId("left-variant"), isOfWholeShip(place.tab) && Boolean(calculationIn(ship, place.id)?.label));
}

/** It starts from her engines. A speed or a limit belongs to one index, so those are entered anew. @param {string | undefined} index */
function addIndex(index) {
  keepOpenShip();
  const ship = openRecord();
  if (!ship || !index) return;
  const [from, id] = [draftOf(ship, leadOf(ship)?.id ?? ""), newId()];
  const unlimited = (/** @type {object[]} */ rows = []) =>
    rows.map((row) => ({ ...row, limited_mcr_kw: undefined, limited_output_kw: undefined }));
  const { propulsion, auxiliary_engines, fuel_tanks } = from;
  const plant = {
    propulsion,
    auxiliary_engines,
    fuel_tanks,
    main_engines: unlimited(from.main_engines),
    propulsion_motors: unlimited(from.propulsion_motors),
  };
  const blank = { ...emptyValues(), ...plant };
  const calculation = calculationFrom(id, withChanges(blank, activeValues(blank), { index }));
  rearrange(ship.id, (now) => ({ ...now, calculations: [...now.calculations, calculation] }));
  showShip(id, { tab: "index" });
}

function deleteCalculation() {
  const [ship, calculation, deleted] = [openRecord(), openCalculation(), Date.now()];
  if (!ship || !calculation) return;
  const mark = (/** @type {number | undefined} */ time) =>
    rearrange(ship.id, (now) => withCalculation(now, calculation.id, { deleted: time }));
  mark(deleted);
  showShip(ship.id, { tab: "overview" });
  function undo() {
    hideBanner("bin");
    mark(undefined);
  }
  showBanner("bin", "information", [_("In the bin: {name}.", { name: titleOf(ship, calculation) })], {
    [_("Undo")]: undo,
  });
}

export function startCalculations() {
  for (const listen of [onChange, onPlace, onShelfChange]) listen(showCalculations);
  on("change", "#calculation", ({ value }) => showShip(value, { tab: place.tab }));
  onAction("add-index", ({ index }) => addIndex(index ?? otherIndex()));
  onAction("delete-calculation", deleteCalculation);
  onAction("use-particulars", () => {
    const ship = /** @type {Ship} */ (openRecord());
    const [own, { id }] = [openCalculation()?.particulars, openTarget()];
    const give = (/** @type {typeof own} */ particulars) =>
      rearrange(ship.id, (now) => withCalculation(now, id, { particulars }));
    give(undefined);
    showBanner("request", "information", [_("This calculation now has the ship's particulars.")], {
      [_("Undo")]: () => give(own),
    });
  });
}
