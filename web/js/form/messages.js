// Shows what Python has to say about a field, at that field.

import { edit } from "../ship/state.js";
import { language } from "../ui/data.js";
import { all, button, element } from "../ui/dom.js";
import { controlAt } from "./controls.js";
import { focusField, nearest, reveal } from "./form.js";
import { invalidCells } from "./grid.js";
import { showLacks } from "./outline.js";

/**
 * @typedef {{label: string, changes: Record<string, unknown>}} Offer
 * @typedef {{field: string, label: string, level: string, text: string, offers: Offer[]}} Message
 */

const MOST_AT_ONE_PLACE = 5;
let shown = "";

/** @param {Message[]} messages */
export function showMessages(messages) {
  // Left alone if unchanged, or an offer's button would be replaced between the press and the release.
  const next = JSON.stringify([language(), messages]);
  if (next === shown) return;
  shown = next;
  for (const place of all("#form .messages:not(:empty)")) place.replaceChildren();
  for (const control of all("#form [data-level]")) {
    control.removeAttribute("data-level");
    control.removeAttribute("aria-invalid");
  }
  invalidCells.clear();
  const rank = (/** @type {Message} */ { level }) => (level === "error" ? 0 : level === "reading" ? 2 : 1);
  for (const message of [...messages].sort((one, other) => rank(one) - rank(other))) showMessage(message);
  showLacks(
    messages.map(({ field, level }) => ({
      level,
      place: nearest("m", field) ?? document.getElementById(`section-${field}`),
    })),
  );
}

/** @param {Message} message */
function showMessage({ field, label, level, text, offers }) {
  if (level === "error") invalidCells.add(field);
  const place = nearest("m", field);
  if (place?.id === `m-${field}` && place.closest("[hidden]") && level !== "information") reveal(field);
  const control = controlAt(field);
  control?.setAttribute("data-level", level);
  if (level === "error") control?.setAttribute("aria-invalid", "true");
  if (!place || !text || place.children.length >= MOST_AT_ONE_PLACE) return;
  const line = element("p", { className: level }, ...withSubscripts(text));
  if (place.id !== `m-${field}`) {
    line.prepend(
      Object.assign(
        button(label, () => focusField(field)),
        { className: "link" },
      ),
      " ",
    );
  }
  for (const offer of offers) {
    const accept = button(offer.label, () => {
      edit(offer.changes);
      controlAt(field)?.focus();
    });
    line.append(Object.assign(accept, { className: "offer" }));
  }
  place.append(line);
}

/** @param {string} text */
function withSubscripts(text) {
  return text
    .split(/(?<=\b[A-Za-z])_([A-Za-z]+)\b/)
    .map((part, index) => (index % 2 ? element("sub", {}, part) : part));
}
