// The Overview: where the open ship stands, and the user's own columns for her.
/** @import { OwnCell, Ship } from "../ship/record.js" */

import { ask } from "../python/engine.js";
import { keepOpenShip, openRecord, openTarget } from "../saved/autosave.js";
import { onPlace, place } from "../saved/places.js";
import { rowsIn, shipFrom } from "../ship/record.js";
import { standingRequest } from "../ship/standing.js";
import { onChange, state } from "../ship/state.js";
import { keepEdit } from "../store/edits.js";
import { onShelfChange } from "../store/shelf.js";
import { keptShips } from "../store/ships.js";
import { data, language } from "../ui/data.js";
import { all, byId, controlById, element, on, onAction, show } from "../ui/dom.js";
import { cellText } from "../ui/words.js";
import { addView, refreshTab } from "./results.js";

/** The headers that were added here and hold nothing yet. @type {Set<string>} */
const added = new Set();
let askedAt = "";

/** The open ship's edit may not have reached her record yet, so her own parts come from the form. */
function request() {
  const [ship, typed] = [openRecord(), shipFrom(state.values, { id: openTarget().id }).ship];
  const { particulars, operation, overrides, yearly } = typed;
  askedAt = calculationsOf(ship);
  return standingRequest({
    ship: ship ? { ...ship, particulars, operation, overrides, yearly } : typed,
    rows: rowsIn(state.values),
  });
}

/** @param {Ship | undefined} ship */
function calculationsOf(ship) {
  return ship?.calculations.map(({ id, deleted }) => `${id} ${deleted}`).join() ?? "";
}

/** A number or a date is kept as one only if it shows again as it was typed. @param {string} text @returns {OwnCell} */
function cellFrom(text) {
  const number = Number(text.replace(data.decimalMarks[language()], "."));
  if (text && Number.isFinite(number) && cellText(number) === text) return number;
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) ? { date: text } : text;
}

function showOwnColumns() {
  const isShown = place.view === "ship" && place.tab === "overview";
  show(byId("own-columns"), isShown);
  if (!isShown) return;
  const own = new Map(Object.entries(openRecord()?.own ?? {}));
  const headers = [
    ...new Set([...keptShips().flatMap((ship) => Object.keys(ship.own ?? {})), ...own.keys(), ...added]),
  ].sort();
  const boxes = () => /** @type {HTMLInputElement[]} */ (all("#own-fields input"));
  if (
    boxes()
      .map(({ dataset }) => dataset.header)
      .join("\n") !== headers.join("\n")
  ) {
    const fields = headers.map((header, n) => {
      const box = element("input", { type: "text", id: `own-${n}`, maxLength: 500 });
      box.dataset.header = header;
      return element(
        "div",
        { className: "field text" },
        element("label", { htmlFor: box.id }, header),
        element("div", { className: "control" }, box),
      );
    });
    byId("own-fields").replaceChildren(...fields);
  }
  for (const box of boxes())
    if (box !== document.activeElement) box.value = cellText(own.get(box.dataset.header ?? ""));
}

export function startOverview() {
  addView("overview", () => ask("overview.view", { ship: request() }, { channel: "form" }));
  for (const listen of [onPlace, onChange, onShelfChange]) listen(showOwnColumns);
  onShelfChange(
    () => place.view === "ship" && place.tab === "overview" && askedAt !== calculationsOf(openRecord()) && refreshTab(),
  );
  on("input", "#own-fields input", ({ dataset: { header }, value }) => {
    if (!openRecord()) keepOpenShip();
    keepEdit({ ship: openTarget().ship, id: "" }, {}, {}, { own: { [header]: cellFrom(value.trim()) } });
  });
  function addColumn() {
    const header = controlById("own-header").value.trim();
    if (!header) return controlById("own-header").focus();
    added.add(header);
    controlById("own-header").value = "";
    showOwnColumns();
    all("#own-fields input")
      .find(({ dataset }) => dataset.header === header)
      ?.focus();
  }
  onAction("add-column", addColumn);
  on("keydown", "#own-header", (_box, event) => event.key === "Enter" && addColumn());
}
