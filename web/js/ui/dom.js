// Small tools for the document. Listeners sit on the document itself, so they outlive a change of language.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`No element ${id}`);
  return found;
}

/** @param {string} id */
export function controlById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} selector @param {ParentNode} [within] */
export function all(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * Strings become text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} [properties] @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => unknown} onclick */
export function button(label, onclick) {
  return element("button", { type: "button", onclick }, label);
}

/** @param {string} id */
export function stamp(id) {
  return /** @type {HTMLTemplateElement} */ (byId(id)).content.cloneNode(true);
}

/** The markup of one row of a list, from its template. @param {string} path @param {number} index @param {string} [beside] a list whose row stands in it too */
export function rowMarkup(path, index, beside = path) {
  const markup = byId(`t-${path}`).innerHTML.replaceAll(`${beside}.*`, `${beside}.${index}`);
  return markup.replaceAll(`${path}.*`, `${path}.${index}`).replaceAll(`${path}.#`, String(index + 1));
}

/** @param {HTMLElement} target @param {string} text */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @param {HTMLElement | null} target @param {boolean} visible */
export function show(target, visible) {
  if (target && target.hidden === visible) target.hidden = !visible;
}

/**
 * @template {keyof DocumentEventMap} Type
 * @param {Type} type @param {string} selector @param {(target: any, event: DocumentEventMap[Type]) => unknown} listener
 */
export function on(type, selector, listener) {
  /** @param {DocumentEventMap[Type]} event */
  function delegate(event) {
    const target = event.target instanceof Element && event.target.closest(selector);
    if (target) listener(target, event);
  }
  document.addEventListener(type, delegate, { capture: type === "scroll" || type === "toggle" });
}

/** @param {string} name @param {(data: Record<string, string>, target: HTMLElement) => unknown} listener */
export function onAction(name, listener) {
  on("click", `[data-action="${name}"]`, (target) => listener(target.dataset, target));
}

/** @param {string} id */
export function showDialog(id) {
  closeDialogs();
  /** @type {HTMLDialogElement} */ (byId(id)).showModal();
}

export function closeDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/** @param {string} name @param {BlobPart} content @param {string} [type] */
export function download(name, content, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name.replace(/[\p{Cc}\p{Cf}\\/:*?"<>|]+/gu, " ").trim() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** For a search: without case and accents. @param {string} text */
export function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** The text of each option, by its value. @param {string} selects a selector @returns {Map<string, string>} */
export function optionsOf(selects) {
  const options = /** @type {HTMLOptionElement[]} */ (all(`:is(${selects}) option`));
  return new Map(options.map(({ value, text }) => [value, text]));
}

/** The first option stays. A list that is open would close, so nothing is done if the values are the same. @param {HTMLSelectElement} select @param {string[][]} options the value and text of each */
export function offerOptions(select, options) {
  const [first, ...present] = select.options;
  if (present.map(({ value }) => value).join() === options.map(([value]) => value).join()) return;
  select.replaceChildren(first, ...options.map(([value, text]) => element("option", { value }, text)));
}
