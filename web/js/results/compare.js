// The tab that sets this calculation beside her variants and other kept ships. The choice is kept with it.
/** @import { Calculation, Ship } from "../ship/record.js" */

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { keepOpenShip, openCalculation, openRecord, openTarget } from "../saved/autosave.js";
import { rearrange } from "../saved/calculations.js";
import { fileName } from "../saved/files.js";
import { addressOf, onPlace, place } from "../saved/places.js";
import { activeValues } from "../ship/draft.js";
import { indexParts } from "../ship/parts.js";
import {
  calculationFrom,
  calculationIn,
  draftOf,
  indexOf,
  mainOf,
  nameIn,
  nameOf,
  newId,
  titleOf,
  variantFrom,
  withCalculation,
} from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { faultOf } from "../store/records.js";
import { amendKept } from "../store/shelf.js";
import { keptShips, shipAt } from "../store/ships.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { button, byId, controlById, download, element, on, onAction } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { addSlowTab, refreshTab } from "./results.js";

const MOST_OTHERS = 3;

/** @typedef {{id: string, ship: Ship, calculation: Calculation}} Other */

/** A variant is compared with her ship until the user chooses otherwise. @returns {Other[]} */
function others() {
  const own = openCalculation();
  const ids = own?.compared ?? (own?.label ? [mainOf(openRecord(), indexOf(own))?.id ?? ""] : []);
  return ids.flatMap((id) => {
    const ship = shipAt(id);
    const calculation = calculationIn(ship, id);
    return ship && calculation && !ship.deleted && !calculation.deleted && !faultOf(ship)
      ? [{ id, ship, calculation }]
      : [];
  });
}

/** @param {{ship: Ship, calculation: Calculation}} other */
function captionOf({ ship, calculation }) {
  if (calculation.label && ship.id === openTarget().ship) return calculation.label;
  const isOnly = ship.calculations.filter((each) => !each.label && !each.deleted).length === 1 && !calculation.label;
  return isOnly ? nameOf(ship) : `${nameOf(ship)} · ${titleOf(ship, calculation)}`;
}

/** @param {{id: string}[]} chosen */
function choose(chosen) {
  keepOpenShip();
  const { ship, id } = openTarget();
  const blank = calculationFrom(id, state.values);
  if (!openCalculation()) rearrange(ship, (now) => ({ ...now, calculations: [blank, ...now.calculations] }));
  amendKept(ship, (/** @type {Ship} */ now) => withCalculation(now, id, { compared: chosen.map((each) => each.id) }));
  showChoice([]);
  refreshTab();
}

/** Her own calculations, and then those of other ships, without their variants. @returns {Other[]} */
function candidates() {
  const isOwn = (/** @type {Ship} */ ship) => ship.id === openTarget().ship;
  const ships = keptShips().sort((one, other) => Number(isOwn(other)) - Number(isOwn(one)));
  return ships.flatMap((ship) =>
    ship.calculations
      .filter((each) => !each.deleted && (isOwn(ship) || !each.label) && !faultOf(ship))
      .map((calculation) => ({ id: calculation.id, ship, calculation })),
  );
}

/** @param {string[]} problems for each of the others */
function showChoice(problems) {
  const chosen = others();
  const taken = new Set([openTarget().id, ...chosen.map(({ id }) => id)]);
  const free = candidates().filter(({ id }) => !taken.has(id));
  const options = free.map((other) => element("option", { value: other.id }, captionOf(other)));
  byId("compare-with").replaceChildren(element("option", { value: "" }, _("Add a variant or a ship…")), ...options);
  controlById("compare-with").disabled = chosen.length >= MOST_OTHERS || !free.length;
  controlById("keep-version").disabled = chosen.length >= MOST_OTHERS;
  const chips = chosen.map((other, at) => {
    const remove = Object.assign(
      button("×", () => choose(chosen.filter((each) => each !== other))),
      {
        className: "remove",
        ariaLabel: `${_("Remove")}: ${captionOf(other)}`,
      },
    );
    const opener = element("a", { href: addressOf(other.id, "compare") }, captionOf(other));
    return element(
      "span",
      { className: "chip" },
      opener,
      remove,
      element("small", { className: "wrong" }, problems[at] ?? ""),
    );
  });
  byId("compared").replaceChildren(
    ...(chips.length ? chips : [_("Keep a variant, then change the ship. Up to four stand side by side.")]),
  );
}

/** @param {string} [extension] */
function request(extension) {
  const [chosen, ship, calculation] = [others(), openRecord(), openCalculation()];
  const variants = [state.active, ...chosen.map((each) => activeValues(draftOf(each.ship, each.id)))].map((each) =>
    indexParts(each),
  );
  const names = [
    ship && calculation ? captionOf({ ship, calculation }) : nameIn(state.values),
    ...chosen.map(captionOf),
  ];
  return { variants, names, extension };
}

/** @param {(markup: string) => void} show */
async function fill(show) {
  const { panel, problems } = await ask("advice.compare", request(), { channel: "tab" });
  showChoice(problems.slice(1));
  show(panel);
}

/** Its number has never been used for this ship, not even by a variant in the bin. */
function keepVariant() {
  keepOpenShip();
  const [ship, id, { values }] = [/** @type {Ship} */ (openRecord()), newId(), state];
  const numbers = ship.calculations.map(({ label }) => Number(/^\D+ (\d+)$/.exec(label ?? "")?.[1]) || 0);
  const label = _("Variant {number}", { number: Math.max(0, ...numbers) + 1 });
  rearrange(ship.id, (now) => ({ ...now, calculations: [...now.calculations, variantFrom(now, id, values, label)] }));
  choose([...others(), { id }]);
}

export function startCompare() {
  addSlowTab("compare", fill);
  // The tab is not filled while the ship has no result, but its controls are still there.
  const showControls = () => place.tab === "compare" && showChoice([]);
  onPlace(showControls);
  onChange((cause) => cause === "refresh" && !byId("compared").hasChildNodes() && showControls());
  onAction("keep-version", keepVariant);
  onSlowAction("export-comparison", async ({ extension }) => {
    const reply = await ask("advice.compare", request(extension)).catch(report);
    if (reply?.content) download(fileName(` ${_("comparison")}.${extension}`), decoded(reply.content));
  });
  // On a closed list an arrow key would add the first ship at once.
  on("keydown", "#compare-with", (list, event) => {
    if (!event.key.startsWith("Arrow") || !list.showPicker) return;
    event.preventDefault();
    list.showPicker();
  });
  on("change", "#compare-with", ({ value }) => value && choose([...others(), { id: value }]));
}
