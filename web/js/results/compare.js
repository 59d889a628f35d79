// The tab that sets this ship beside other versions of it. Those are saved ships, so none is ever lost.
/** @import { Draft } from "../saved/store.js" */

import { ask } from "../python/engine.js";
import { currentDraft, openId } from "../saved/autosave.js";
import { nameOf } from "../saved/my-ships.js";
import { faultOf, newId, store, storedDrafts } from "../saved/store.js";
import { activeValues, withValue } from "../ship/draft.js";
import { state } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { button, byId, controlById, element, on, onAction } from "../ui/dom.js";
import { addSlowTab, refreshTab } from "./results.js";

const MOST_OTHERS = 3;
/** @type {Draft[]} */
let others = [];

/** @param {Draft[]} next */
function choose(next) {
  others = next;
  showChoice([]);
  refreshTab();
}

/** @param {string[]} problems for each of the others */
function showChoice(problems) {
  const saved = storedDrafts().filter((draft) => !faultOf(draft) && draft.id !== openId());
  const free = saved.filter((draft) => others.every(({ id }) => id !== draft.id));
  const options = free.map((draft) => element("option", { value: draft.id }, nameOf(draft)));
  byId("compare-with").replaceChildren(element("option", { value: "" }, _("Add a saved ship…")), ...options);
  controlById("compare-with").disabled = others.length >= MOST_OTHERS || !free.length;
  controlById("keep-version").disabled = others.length >= MOST_OTHERS;
  const chips = others.map((draft, place) => {
    const remove = button(`${nameOf(draft)} ×`, () => choose(others.filter((each) => each !== draft)));
    remove.ariaLabel = `${_("Remove")}: ${nameOf(draft)}`;
    return element("span", {}, remove, " ", element("small", { className: "wrong" }, problems[place] ?? ""));
  });
  byId("compared").replaceChildren(
    ...(chips.length ? chips : [_("Keep this version, then change the ship. Up to four stand side by side.")]),
  );
}

/** @param {(markup: string) => void} show */
async function fill(show) {
  const latest = storedDrafts();
  others = others.map((draft) => latest.find(({ id }) => id === draft.id) ?? draft);
  const variants = [state.active, ...others.map((draft) => activeValues(draft.values))];
  const { panel, problems } = await ask("advice.compare", { variants }, { channel: "tab" });
  showChoice(problems.slice(1));
  show(panel);
}

function keepVersion() {
  const draft = currentDraft();
  const name = _("{name} (version {number})", { name: nameOf(draft).slice(0, 150), number: others.length + 1 });
  const kept = { ...draft, id: newId(), values: withValue(draft.values, "ship.name", name) };
  try {
    store(kept);
  } catch {
    report(
      new Error(_("The browser's storage is full or blocked, so this version lasts only until the page is closed.")),
    );
  }
  choose([...others, kept]);
}

export function startCompare() {
  addSlowTab("compare", fill);
  // The tab is not filled while the ship has no result, but its controls are still there.
  onAction("tab", ({ tab }) => tab === "compare" && showChoice([]));
  onAction("keep-version", keepVersion);
  // On a closed list an arrow key would add the first ship at once.
  on("keydown", "#compare-with", (list, event) => {
    if (!event.key.startsWith("Arrow") || !list.showPicker) return;
    event.preventDefault();
    list.showPicker();
  });
  on("change", "#compare-with", ({ value }) => choose([...others, ...storedDrafts().filter(({ id }) => id === value)]));
}
