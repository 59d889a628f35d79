// One input, list or tick box and its value.
/** @import { Control } from "../ui/dom.js" */

/** @param {Control} control */
export function readControl(control) {
  return control instanceof HTMLInputElement && control.type === "checkbox" ? control.checked : control.value;
}

/** @param {Control} control @param {unknown} value */
export function writeControl(control, value) {
  if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = Boolean(value);
  else if (control.value !== (value ?? "")) control.value = String(value ?? "");
}

/** @param {string} path @returns {Control | undefined} */
export function controlAt(path) {
  return /** @type {Control | undefined} */ (document.getElementsByName(path)[0]);
}
