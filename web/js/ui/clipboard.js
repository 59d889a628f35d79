import { _ } from "./data.js";
import { controlById } from "./dom.js";

/** Copies the text of a box, and says how that went. @param {string} id */
export function copyFrom(id) {
  controlById(id).select();
  // The newer clipboard interface is absent over plain HTTP.
  return document.execCommand("copy") ? _("Copied.") : _("Press Ctrl+C to copy.");
}
