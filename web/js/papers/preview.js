// A document in a frame of its own, from which it is printed and its gaps are reached.

import { goToField } from "../form/form.js";
import { whenOutdated } from "../ship/outdated.js";
import { currentVisit } from "../ship/state.js";
import { language } from "../ui/data.js";
import { all, byId, closeDialogs, element, onAction, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";

/** @type {HTMLIFrameElement | undefined} */
let frame;

/** @type {(format: string) => Promise<unknown>} */
let saveShown = async () => {};

/** @param {Promise<Record<string, string> | undefined>} writing @param {typeof saveShown} save downloads the same document */
export async function showPreview(writing, save) {
  const ship = currentVisit();
  const parts = await writing;
  if (!parts || ship !== currentVisit()) return;
  saveShown = save;
  show(byId("preview-help"), parts.body.includes("data-field"));
  showDialog("preview-dialog");
  const made = element("iframe", { title: parts.title, srcdoc: "<!doctype html>", onload: () => fill(made, parts) });
  frame = made;
  byId("preview").replaceChildren(made);
}

/** @param {HTMLIFrameElement} place @param {Record<string, string>} parts */
function fill(place, { title, styles, body, script }) {
  const view = /** @type {Window & typeof globalThis} */ (place.contentWindow);
  const [page, sheet] = [view.document, new view.CSSStyleSheet()];
  sheet.replaceSync(`${styles} .gap { cursor: pointer; }`);
  Object.assign(page, { title, adoptedStyleSheets: [sheet] });
  page.documentElement.lang = language();
  page.body.innerHTML = body;
  for (const gap of all(".gap", page)) Object.assign(gap, { tabIndex: 0, role: "button" });
  page.body.append(Object.assign(page.createElement("script"), { text: script }));
  page.addEventListener("click", follow);
  page.addEventListener("keydown", (event) => {
    if (event.key === "Escape") closeDialogs();
    if (event.key === "Enter") follow(event);
  });
}

/** @param {Event} event */
function follow(event) {
  const target = /** @type {HTMLElement} */ (event.target).closest("a, .gap");
  if (!target) return;
  // A link would otherwise load the whole app into the frame.
  event.preventDefault();
  const anchor = target.getAttribute("href");
  if (anchor) return target.ownerDocument.querySelector(anchor)?.scrollIntoView();
  closeDialogs();
  goToField(/** @type {HTMLElement} */ (target).dataset);
}

function print() {
  // A browser names the PDF after the outer page.
  const { title } = document;
  document.title = frame?.title ?? title;
  frame?.contentWindow?.print();
  document.title = title;
}

export function startPreview() {
  onSlowAction("save-preview", ({ format }) => saveShown(format));
  onAction("print-preview", print);
  whenOutdated("preview-dialog", closeDialogs);
}
