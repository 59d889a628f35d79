// The tab that sets this ship beside her variants and other kept ships. The choice is kept with her.
/** @import { Ship } from "../store/records.js" */

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { keepOpenShip, openId, openRecord, shipAt } from "../saved/autosave.js";
import { fileName } from "../saved/files.js";
import { addressOf, onPlace, place } from "../saved/places.js";
import { activeValues } from "../ship/draft.js";
import { onChange, state } from "../ship/state.js";
import { faultOf, nameOf, newShip } from "../store/records.js";
import { add, allKept, amendKept, keptShips, variantsOf } from "../store/shelf.js";
import { report } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { button, byId, controlById, download, element, on, onAction } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { addSlowTab, refreshTab } from "./results.js";

const MOST_OTHERS = 3;

/** A variant is compared with her ship until the user chooses otherwise. @returns {Ship[]} */
function others() {
  const { compared, of } = openRecord() ?? {};
  return (compared ?? (of ? [of] : []))
    .flatMap((id) => shipAt(id) ?? [])
    .filter((ship) => !ship.deleted && !faultOf(ship));
}

function familyId() {
  return shipAt(openRecord()?.of ?? "")?.id ?? openId();
}

/** @param {Ship} ship */
function titleOf(ship) {
  return ship.label && ship.of === familyId() ? ship.label : nameOf(ship);
}

/** @param {Ship[]} ships */
function choose(ships) {
  keepOpenShip();
  amendKept(openId(), () => ({ compared: ships.map(({ id }) => id) }));
  showChoice([]);
  refreshTab();
}

/** @param {string[]} problems for each of the others */
function showChoice(problems) {
  const chosen = others();
  const taken = new Set([openId(), ...chosen.map(({ id }) => id)]);
  const free = [...variantsOf(familyId()), ...keptShips()].filter((ship) => !taken.has(ship.id) && !faultOf(ship));
  const options = free.map((ship) => element("option", { value: ship.id }, titleOf(ship)));
  byId("compare-with").replaceChildren(element("option", { value: "" }, _("Add a variant or a ship…")), ...options);
  controlById("compare-with").disabled = chosen.length >= MOST_OTHERS || !free.length;
  controlById("keep-version").disabled = chosen.length >= MOST_OTHERS;
  const chips = chosen.map((ship, at) => {
    const remove = Object.assign(
      button("×", () => choose(chosen.filter((each) => each !== ship))),
      {
        className: "remove",
        ariaLabel: `${_("Remove")}: ${titleOf(ship)}`,
      },
    );
    const opener = element("a", { href: addressOf(ship.id, "compare") }, titleOf(ship));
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
  const ships = others();
  const variants = [state.active, ...ships.map(({ values }) => activeValues(values))];
  const names = [titleOf(openRecord() ?? newShip(state.values, {})), ...ships.map(titleOf)];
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
  const of = familyId();
  const numbers = allKept("ship").map(
    (ship) => (ship.of === of && Number(/^\D+ (\d+)$/.exec(ship.label ?? "")?.[1])) || 0,
  );
  const label = _("Variant {number}", { number: numbers.reduce((most, each) => Math.max(most, each), 0) + 1 });
  const variant = newShip(state.values, { of, label, lang: language() });
  keepOpenShip();
  add([variant]);
  choose([...others(), variant]);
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
  on("change", "#compare-with", ({ value }) => choose([...others(), ...[shipAt(value) ?? []].flat()]));
}
