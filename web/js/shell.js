// The frame of the page: its language, menus, dialogs, and undo.

import { inLanguage } from "./ship/draft.js";
import { onChange, refresh, state, travel } from "./ship/state.js";
import { _, data } from "./ui/data.js";
import { all, byId, closeDialogs, on, onAction, showDialog, stamp } from "./ui/dom.js";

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
  mount(lang);
  refresh(inLanguage(state.values, lang));
  all("[data-action=language]")[0].focus();
}

function syncShell() {
  const name = state.active.ship?.name?.trim();
  document.title = name ? `${name} · Tonmile` : _("Tonmile: EEDI and EEXI calculator");
  all("[data-action=undo]")[0].ariaDisabled = String(!state.past.length);
  all("[data-action=redo]")[0].ariaDisabled = String(!state.future.length);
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
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "future" : "past");
}

export function startShell() {
  mount(preferredLanguage());
  onChange(syncShell);
  onAction("language", ({ lang }) => switchLanguage(lang));
  onAction("show-dialog", ({ dialog }) => showDialog(dialog));
  onAction("close-dialog", closeDialogs);
  onAction("undo", () => travel("past"));
  onAction("redo", () => travel("future"));
  on("keydown", "html", onKey);
  on("click", "html", (_page, event) => {
    for (const menu of all("details.menu[open]")) {
      if (!all("summary", menu)[0].contains(/** @type {Node} */ (event.target))) menu.removeAttribute("open");
    }
  });
}
