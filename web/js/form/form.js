// Keeps the generated form in step with the ship being edited.
/** @import { Field, Fields, Values } from "../ui/data.js" */
/** @import { Control } from "../ui/dom.js" */

import { fieldAt, valueAt } from "../ship/draft.js";
import { holds, isPresent } from "../ship/predicates.js";
import { edit, finishTyping, onChange, state } from "../ship/state.js";
import { picturesNamed } from "../store/pictures.js";
import { data } from "../ui/data.js";
import { all, byId, element, on, onAction, rowMarkup, show } from "../ui/dom.js";
import { isStillOffered } from "../ui/readiness.js";
import { controlAt, readControl, writeControl } from "./controls.js";
import { scrollToRow, syncGrid } from "./grid.js";
import { syncOutline } from "./outline.js";

/** The rare fields that the user has added or touched. They stay in view even while empty. @type {Set<string>} */
const revealed = new Set();

/** The inputs that the checklist has led to. They show beside it, though they belong to another view. @type {Set<string>} */
const borrowed = new Set();
let view = "index";
/** @type {(view: string) => unknown} */
let goToView = () => {};

/** The form shows only what the open view works with. @param {string} name */
export function showFormFor(name) {
  if (view === name) return;
  view = name;
  borrowed.clear();
  syncForm();
  syncOutline();
}

/** @param {(view: string) => unknown} listener opens another view, for a field that the open one lacks */
export function onViewWanted(listener) {
  goToView = listener;
}

/** @param {Field} field @param {string} path */
function isInOpenView({ views }, path) {
  return !views || views.includes(view) || borrowed.has(path);
}

function syncForm() {
  syncFields(data.fields, state.values, state.active, "");
  for (const menu of all("details.add")) {
    const names = all(":scope > button:not([hidden])", menu).map((each) => each.textContent);
    const [preview] = all(".preview", menu);
    if (preview.textContent !== names.join(" · ")) preview.textContent = names.join(" · ");
    show(menu, names.length > 0);
  }
  for (const section of all("#form > section")) {
    show(section, all(":scope > .fields > :not([hidden]), :scope > .add:not([hidden])", section).length > 0);
  }
}

/** @param {Fields} fields @param {Values} typed @param {Values} active @param {string} prefix */
function syncFields(fields, typed, active, prefix) {
  for (const [key, field] of Object.entries(fields)) {
    const path = prefix + key;
    if (field.elsewhere) continue;
    const applies = isInOpenView(field, path) && holds(field.when, state.active, active);
    const visible = applies && (field.fixed || isInView(field, path, active[key], active));
    show(document.getElementById(`w-${path}`), visible);
    show(document.getElementById(`add-${path}`), applies && !visible);
    if (!applies) hideInside(field, path);
    // Engines and motors share the rows beside them, and a name may stand in the form only once.
    if (!visible && field.beside) byId(`rows-${path}`).replaceChildren();
    if (!visible) continue;
    if (field.kind === "group") syncFields(field.fields ?? {}, typed[key] ?? {}, active[key] ?? {}, `${path}.`);
    else if (field.kind === "cards") syncCards(field, path, typed[key] ?? [], active[key] ?? []);
    else if (field.kind === "table") syncGrid(path);
    else if (field.kind === "image") syncImage(path, typed[key]);
    else if (field.kind === "choice") syncChoice(field, path, active[key], active);
    else writeControl(/** @type {Control} */ (byId(`f-${path}`)), typed[key]);
  }
}

/** A fixed group has no frame that could hide its fields. @param {Field} field @param {string} path */
function hideInside({ fixed, fields = {} }, path) {
  for (const [key, inner] of fixed ? Object.entries(fields) : []) {
    for (const part of ["w", "add"]) show(document.getElementById(`${part}-${path}.${key}`), false);
    hideInside(inner, `${path}.${key}`);
  }
}

/** @param {Field} field @param {string} path @param {unknown} value @param {Values} beside */
function isInView(field, path, value, beside) {
  const filled = isPresent(value) && value !== field.initial;
  if (filled || (field.needed && holds(field.needed, state.active, beside))) return true;
  return field.kind !== "group" && (revealed.has(path) || holds(field.shown, state.active, beside));
}

/** @param {Field} field @param {string} path @param {Values[]} typed @param {Values[]} active */
function syncCards(field, path, typed, active) {
  const rows = byId(`rows-${path}`);
  while (rows.children.length > typed.length) rows.lastElementChild?.remove();
  while (rows.children.length < typed.length) {
    rows.insertAdjacentHTML("beforeend", rowMarkup(path, rows.children.length, field.beside));
  }
  for (const [index, row] of typed.entries()) syncFields(field.fields ?? {}, row, active[index], `${path}.${index}.`);
  for (const index of field.beside ? typed.keys() : []) {
    const row = `${field.beside}.${index}`;
    const [own, applying] = [state.values, state.active].map((values) => valueAt(values, row) ?? {});
    syncFields(fieldAt(row)?.fields ?? {}, own, applying, `${row}.`);
  }
  show(byId(`more-${path}`), typed.length < (field.most ?? 0) && !(field.beside && view === "documents"));
}

/** @param {Field} field @param {string} path @param {string | undefined} value @param {Values} beside */
function syncChoice(field, path, value, beside) {
  const select = /** @type {HTMLSelectElement} */ (byId(`f-${path}`));
  const conditions = new Map(field.choices);
  if (field.moreChoices) {
    const rows = /** @type {Values[]} */ (state.active[field.moreChoices] ?? []);
    const names = new Set([...rows.map((row) => row.name?.trim()), value]);
    const wanted = [...names].filter((name) => name && !conditions.has(name));
    const present = [...select.options].filter((option) => option.className === "own");
    if (wanted.join("\n") !== present.map((option) => option.value).join("\n")) {
      for (const option of present) option.remove();
      select.append(...wanted.map((name) => element("option", { value: name, className: "own" }, name)));
    }
  }
  for (const option of select.options) {
    const applies = holds(conditions.get(option.value), state.active, beside);
    if (option.disabled === applies) Object.assign(option, { disabled: !applies, hidden: !applies });
  }
  writeControl(select, value);
}

/** @param {string} path @param {string | undefined} name */
async function syncImage(path, name) {
  const image = /** @type {HTMLImageElement} */ (byId(`i-${path}`));
  show(image, Boolean(name));
  if (image.dataset.name === (name ?? "")) return;
  image.dataset.name = name ?? "";
  image.removeAttribute("src");
  if (!name) return;
  const address = (await picturesNamed([name]))[name];
  if (address && image.dataset.name === name) image.src = address;
}

/** @param {string} path */
export function reveal(path) {
  if (revealed.has(path)) return;
  revealed.add(path);
  syncForm();
}

/** The element of this field, or else of the nearest thing that holds it. @param {string} prefix @param {string} path @returns {HTMLElement | null} */
export function nearest(prefix, path) {
  const found = document.getElementById(`${prefix}-${path}`);
  return found ?? (path.includes(".") ? nearest(prefix, path.slice(0, path.lastIndexOf("."))) : null);
}

/** From the outermost to the field itself. @param {string} path */
function holdersOf(path) {
  return path.split(".").map((_key, count, keys) => keys.slice(0, count + 1).join("."));
}

/** @param {string} path */
function viewsOf(path) {
  return holdersOf(path)
    .map((holder) => fieldAt(holder)?.views)
    .findLast(Boolean);
}

/** An undo must not change a field that is out of sight. @param {string[]} paths */
export function showViewOf(paths) {
  const isHere = paths.some(
    (path) => viewsOf(path)?.includes(view) || holdersOf(path).some((each) => borrowed.has(each)),
  );
  const [other] = paths.flatMap((path) => viewsOf(path) ?? []);
  if (other && !isHere) goToView(other);
}

/** @param {string} path */
export function focusField(path) {
  const [holders, views] = [holdersOf(path), viewsOf(path)];
  if (view === "documents" && views?.includes("index")) {
    for (const holder of holders) borrowed.add(holder);
    syncForm();
    syncOutline();
  } else if (views && !views.includes(view)) goToView(views[0]);
  for (const holder of holders) {
    const field = fieldAt(holder);
    const isAsked = holder !== path || holders.length === 1;
    if (field?.kind === "group" && !field.fixed && isAsked && !valueAt(state.active, holder)) edit({ [holder]: {} });
  }
  reveal(path);
  const frame = nearest("w", path) ?? document.getElementById(`section-${path}`);
  if (!frame) return;
  const framePath = frame.id.slice("w-".length);
  if (fieldAt(framePath)?.kind === "table") {
    const row = Number.parseInt(path.slice(framePath.length + 1), 10) || 0;
    scrollToRow(framePath, row);
  }
  const inView = all("input, select, textarea, .add-row", frame).find((each) => each.offsetParent);
  const target = controlAt(path) ?? inView;
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: "center" });
}

/** A gap's `changes` make the place for its field, where the form has none yet. @param {DOMStringMap} data of its button */
export function goToField({ field = "", changes }) {
  if (changes) edit(JSON.parse(changes));
  focusField(field);
}

/** @param {string} path */
function add(path) {
  const kind = fieldAt(path)?.kind;
  const count = valueAt(state.values, path)?.length ?? 0;
  const added = kind === "cards" ? `${path}.${count}` : path;
  if (kind === "cards" || kind === "group") edit({ [added]: {} });
  focusField(added);
}

/** @param {string} path */
function remove(path) {
  for (const each of revealed) if (`${each}.`.startsWith(`${path}.`)) revealed.delete(each);
  edit({ [path]: undefined });
}

/** @param {Control} control */
function showHint(control) {
  const help = document.getElementById(`h-${control.name}`);
  byId("hint").replaceChildren(...(help?.cloneNode(true).childNodes ?? []));
  show(byId("hint"), Boolean(help));
}

export function startForm() {
  onChange((cause) => {
    if (cause === "open") for (const paths of [revealed, borrowed]) paths.clear();
    syncForm();
  });
  on("input", "#form [name]:not([data-cell])", (control) => {
    // A cell keeps its table in view.
    revealed.add(control.closest(".grid")?.dataset.path ?? control.name);
    edit({ [control.name]: readControl(control) }, control.type === "text" || control.type === "textarea");
  });
  on("change", "#form [name]", finishTyping);
  on("focusin", "#form [name]", showHint);
  on("submit", "#form", (_form, event) => event.preventDefault());
  on("click", "[data-field]", async ({ dataset }) => {
    if (!dataset.changes || (await isStillOffered(dataset.changes))) goToField(dataset);
  });
  onAction("add", ({ path }, target) => {
    target.closest("details")?.removeAttribute("open");
    add(path);
  });
  onAction("remove", ({ path }) => remove(path));
}
