// The frame of the page: its language, menus, dialogs, and undo.

import { showViewOf } from "./form/form.js";
import { inLanguage } from "./ship/draft.js";
import { refresh, state, travel } from "./ship/state.js";
import { data } from "./ui/data.js";
import { all, byId, closeDialogs, controlById, on, onAction, showDialog, stamp } from "./ui/dom.js";
import { startLateDialogs } from "./ui/late-dialog.js";

const LANGUAGE_KEY = "tonmile:language";

function preferredLanguage() {
  const asked = navigator.languages.map((tag) => tag.slice(0, 2));
  try {
    asked.unshift(localStorage.getItem(LANGUAGE_KEY) ?? "");
  } catch {
    // Storage is blocked, so the browser's own preference stands.
  }
  return asked.find((code) => code in data.decimalMarks) ?? "en";
}

/** @param {string} lang */
function mount(lang) {
  document.documentElement.lang = lang;
  byId("app").replaceChildren(stamp(`shell-${lang}`));
}

/** @param {string} lang */
function switchLanguage(lang) {
  try {
    localStorage.setItem(LANGUAGE_KEY, lang);
  } catch {
    // The choice then lasts for this visit only.
  }
  const typed = all("[data-keep]").map((control) => [control.id, controlById(control.id).value]);
  mount(lang);
  for (const [id, value] of typed) controlById(id).value = value;
  refresh(inLanguage(state.values, lang));
  all("[data-action=language]")[0].focus();
}

/** @param {HTMLElement} _page @param {KeyboardEvent} event */
function onKey(_page, event) {
  const key = event.key?.toLowerCase();
  if (key === "escape") {
    for (const menu of all("details.menu[open]")) {
      menu.removeAttribute("open");
      all("summary", menu)[0].focus();
    }
  }
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key) || all("dialog[open]").length)
    return;
  // Elsewhere the keys undo the typing in a box, and never a ship that is out of sight.
  const inOtherBox = event.target instanceof Element && event.target.matches(":is(input, textarea):not([name])");
  if (byId("ship-view").hidden || inOtherBox) return;
  event.preventDefault();
  showViewOf(travel(key === "y" || event.shiftKey ? "future" : "past"));
}

export function startShell() {
  mount(preferredLanguage());
  startLateDialogs();
  onAction("language", ({ lang }) => switchLanguage(lang));
  onAction("show-dialog", ({ dialog }) => showDialog(dialog));
  onAction("close-dialog", closeDialogs);
  onAction("undo", () => showViewOf(travel("past")));
  onAction("redo", () => showViewOf(travel("future")));
  on("keydown", "html", onKey);
  on("click", "html", (_page, event) => {
    for (const menu of all("details.menu[open]")) {
      if (!all("summary, input", menu).some((each) => each.contains(/** @type {Node} */ (event.target))))
        menu.removeAttribute("open");
    }
  });
}
