// The list of saved ships.
/** @import { Draft } from "./store.js" */

import { emptyValues, withValue } from "../ship/draft.js";
import { edit, open } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { all, button, byId, closeDialogs, element, onAction, showDialog } from "../ui/dom.js";
import { openId, openSaved } from "./autosave.js";
import { exportDrafts, importDrafts, readDrafts } from "./ship-files.js";
import { discard, faultOf, newId, store, storedDrafts } from "./store.js";

/** @param {Draft} draft */
export function nameOf(draft) {
  return String(draft.values.ship?.name ?? "").trim() || _("Unnamed ship");
}

/** @param {Draft} draft */
function describe({ values, saved }) {
  const types = /** @type {HTMLSelectElement} */ (byId("f-ship.type"));
  const type = values.ship?.type && [...types.options].find((option) => option.value === values.ship.type)?.text;
  const size = values.ship?.deadweight_t && `${values.ship.deadweight_t} t`;
  const when = new Date(saved).toLocaleString(language() === "en" ? "en-GB" : language(), {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return [type, size, when].filter(Boolean).join(" · ");
}

/** @param {(Node | string)[]} note */
function showList(...note) {
  const drafts = storedDrafts();
  byId("ship-list").replaceChildren(...drafts.map(row));
  byId("ships-note").replaceChildren(
    ...(note.length || drafts.length ? note : [_("Ships are saved here as you type.")]),
  );
}

/** @param {() => (Node | string)[] | undefined} change gives a note to show */
function changing(change) {
  try {
    showList(...(change() ?? []));
    (all("#ships-note button")[0] ?? all("#ships-dialog button")[0]).focus();
  } catch {
    showList(_("The browser's storage is full or blocked. Export your ships to keep them."));
  }
}

/** @param {Draft} draft */
function row(draft) {
  const fault = faultOf(draft);
  const name = button(nameOf(draft), () => {
    closeDialogs();
    openSaved(draft);
  });
  Object.assign(name, { className: "link", disabled: Boolean(fault), ariaCurrent: String(draft.id === openId()) });
  const actions = [
    button(_("Rename"), () => rename(draft, name)),
    button(_("Duplicate"), () => changing(() => duplicate(draft))),
    button(_("Delete"), () => changing(() => remove(draft))),
  ].slice(fault ? 2 : 0);
  for (const action of actions) action.ariaLabel = `${action.textContent}: ${nameOf(draft)}`;
  return element("li", {}, element("div", {}, name, element("small", {}, fault || describe(draft))), ...actions);
}

/** @param {Draft} draft @param {string} name @returns {Draft} */
function named(draft, name) {
  return { ...draft, saved: Date.now(), values: withValue(draft.values, "ship.name", name.slice(0, 200)) };
}

/** @param {Draft} draft @param {HTMLElement} label */
function rename(draft, label) {
  const input = element("input", { type: "text", value: draft.values.ship?.name ?? "", ariaLabel: _("Rename") });
  input.onchange = () =>
    changing(() => {
      if (draft.id === openId()) edit({ "ship.name": input.value });
      else store(named(draft, input.value));
      return undefined;
    });
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    input.blur();
    showList();
  };
  label.replaceWith(input);
  input.select();
}

/** @param {Draft} draft @returns {undefined} */
function duplicate(draft) {
  store({ ...named(draft, _("{name} (copy)", { name: nameOf(draft) })), id: newId() });
}

/** @param {Draft} draft */
function remove(draft) {
  const wasOpen = draft.id === openId();
  discard(draft.id);
  if (wasOpen) open(emptyValues());
  const undo = button(_("Undo"), () =>
    changing(() => {
      store(draft);
      if (wasOpen) openSaved(draft);
      return undefined;
    }),
  );
  return [_("“{name}” is deleted.", { name: nameOf(draft) }), undo];
}

/** A single ship opens at once, which also serves where storage is blocked. @param {File} file */
export async function importFile(file) {
  try {
    const drafts = await readDrafts(file);
    if (drafts.length === 1 && !all("#ships-dialog[open]").length) {
      closeDialogs();
      return openSaved({ ...drafts[0], id: "" });
    }
    showDialog("ships-dialog");
    changing(() => [_("Ships imported: {count}.", { count: importDrafts(drafts).length })]);
  } catch (error) {
    report(error, _("“{name}” could not be opened.", { name: file.name }));
  }
}

export function startMyShips() {
  onAction("my-ships", () => {
    showList();
    showDialog("ships-dialog");
  });
  onAction("export-ships", () => exportDrafts(storedDrafts()));
  onAction("import-ships", () => byId("ships-file").click());
}
