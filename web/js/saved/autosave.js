// Saves the ship as it is typed. What is only opened is not saved until it is changed, and then as a ship of its own.
/** @import { Values } from "../ui/data.js" */
/** @import { Draft } from "./store.js" */

import { activeValues, emptyValues, inLanguage, withChanges } from "../ship/draft.js";
import { currentVisit, editLater, onChange, open, state } from "../ship/state.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId } from "../ui/dom.js";
import { exportDrafts } from "./ship-files.js";
import { DRAFT_VERSION, faultOf, newId, parseDraft, store, storedDrafts, storedText } from "./store.js";

const TAB_KEY = "tonmile:open";

/** The saved ship that this tab edits, with its entry as this tab last saw it. @type {{id: string, text: string | null} | undefined} */
let own;
/** @type {typeof own} */
let opening;
/** @type {Values | undefined} */
let savedValues;
let unsaved = false;
/** @type {import("../ship/state.js").Visit | undefined} */
let visit;

export function openId() {
  return own?.id;
}

/** @returns {Draft} */
export function currentDraft() {
  return { version: DRAFT_VERSION, id: own?.id ?? "", saved: Date.now(), lang: language(), values: state.values };
}

/** @param {Draft} draft */
export function openSaved(draft) {
  const text = storedText(draft.id);
  opening = text === null ? undefined : { id: draft.id, text };
  open(inLanguage(draft.values, language()));
}

/** So that a reload brings back what this tab showed. */
function rememberInTab() {
  try {
    sessionStorage.setItem(
      TAB_KEY,
      JSON.stringify({ ...currentDraft(), values: own && !unsaved ? {} : state.values, unsaved }),
    );
  } catch {
    // The tab then reopens the latest saved ship.
  }
}

function save() {
  const now = own && storedText(own.id);
  if (own && now !== null && now !== own.text) {
    showBanner("tabs", "information", [
      _("Another tab has changed this ship, so yours is now saved as a separate one."),
    ]);
    own = undefined;
  }
  own ??= { id: newId(), text: null };
  try {
    own.text = store(currentDraft());
    unsaved = false;
    hideBanner("storage");
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = full
      ? _("The browser's storage is full, so this ship is not being saved. Delete some ships, or save it as a file.")
      : _("The browser blocks storage, so this ship is not being saved. Save it as a file.");
    if (!document.getElementById("banner-storage")) {
      showBanner("storage", "warning", [cause], { [_("Save file")]: () => exportDrafts([currentDraft()]) });
    }
    unsaved = true;
  }
}

/** For a change that arrives after its ship was left. @param {typeof own} entry @param {Values} values */
function keeperOf(entry, values) {
  return (/** @type {import("../ship/state.js").Change} */ change) => {
    if (entry && entry.id === own?.id) return editLater(currentVisit(), change);
    const kept = (entry && parseDraft(storedText(entry.id))?.values) || values;
    try {
      const next = withChanges(kept, activeValues(kept), change(kept));
      store({ ...currentDraft(), id: entry?.id ?? newId(), values: next });
      return true;
    } catch {
      return false;
    }
  };
}

/** @param {import("../ship/state.js").Cause} cause */
function afterChange(cause) {
  if (cause === "open") {
    if (visit && savedValues) visit.left = keeperOf(own, savedValues);
    visit = currentVisit();
    [own, opening, unsaved] = [opening, undefined, false];
    hideBanner("tabs");
  } else if (state.values !== savedValues && (own || cause === "edit")) save();
  if (state.values !== savedValues) rememberInTab();
  savedValues = state.values;
  byId("saved").textContent = unsaved ? _("Not saved") : own ? _("Saved") : "";
}

/** What this tab showed before a reload, or else the latest saved ship. */
export function reopen() {
  /** @type {(Draft & {unsaved?: boolean}) | undefined} */
  let inTab;
  try {
    inTab = parseDraft(sessionStorage.getItem(TAB_KEY));
  } catch {
    // Storage is blocked, so there is nothing to reopen.
  }
  const draft = !inTab ? storedDrafts()[0] : inTab.id && !inTab.unsaved ? parseDraft(storedText(inTab.id)) : inTab;
  if (draft && !faultOf(draft)) openSaved(draft);
  else open(emptyValues());
}

export function startAutosave() {
  onChange(afterChange);
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}
