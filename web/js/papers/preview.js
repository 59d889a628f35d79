// A document in a frame of its own, from which it is printed and its gaps are reached.

import { focusField } from "../form/form.js";
import { ask } from "../python/engine.js";
import { reportIncomplete } from "../saved/files.js";
import { outgoingValues } from "../saved/variants.js";
import { whenOutdated } from "../ship/outdated.js";
import { currentVisit } from "../ship/state.js";
import { language } from "../ui/data.js";
import { all, byId, closeDialogs, element, onAction, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { paperRequest } from "./requests.js";

/** @type {HTMLIFrameElement | undefined} */
let frame;

/** @param {string} op @param {{name: string, year?: number | null}} which @param {string} action that downloads it */
export async function showPreview(op, which, action) {
  const ship = currentVisit();
  const parts = await ask(op, { ...which, ...(await paperRequest(outgoingValues(), which.name)) }).catch(
    reportIncomplete,
  );
  if (!parts || ship !== currentVisit()) return;
  for (const each of all("#preview-dialog [data-format]")) {
    Object.assign(each.dataset, { action, name: `${which.name}.${each.dataset.format}` });
  }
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
  const [anchor, field] = ["href", "data-field"].map((name) => target.getAttribute(name));
  if (anchor) return target.ownerDocument.querySelector(anchor)?.scrollIntoView();
  closeDialogs();
  focusField(field ?? "");
}

function print() {
  // A browser names the PDF after the outer page.
  const { title } = document;
  document.title = frame?.title ?? title;
  frame?.contentWindow?.print();
  document.title = title;
}

export function startPreview() {
  onSlowAction("preview", ({ name }) => showPreview("papers.preview", { name }, "paper"));
  onAction("print-preview", print);
  whenOutdated("preview-dialog", closeDialogs);
}
