// A table in the form has only its rows in view, in boxes too wide for paper. It is printed whole, as text.
/** @import { Values } from "../ui/data.js" */
/** @import { Control } from "../ui/dom.js" */

import { fieldAt, filledRows, valueAt } from "../ship/draft.js";
import { state } from "../ship/state.js";
import { all, element } from "../ui/dom.js";

/** The log has a column for each fuel, so a column is known by its control. @param {Values} row @param {Control} control one from that column */
function cellOf(row, control) {
  const { kind, initial } = fieldAt(control.name) ?? {};
  const { fuel } = control.dataset;
  const holder = fuel ? row.fuels?.find((/** @type {Values} */ each) => each.fuel === fuel) : row;
  const value = holder?.[control.name.slice(control.name.lastIndexOf(".") + 1)] ?? initial;
  return element("td", { className: kind }, textOf(value, control) ?? "");
}

/** @param {unknown} value @param {Control} control */
function textOf(value, control) {
  if (control instanceof HTMLSelectElement) return [...control.options].find((each) => each.value === value)?.text;
  return value === true ? "✓" : String(value || control.getAttribute("placeholder") || "");
}

/** @param {HTMLElement} grid */
function asText(grid) {
  const controls = /** @type {Control[]} */ (all("[name]", all("tr[data-row]", grid)[0]));
  const rows = filledRows(valueAt(state.values, grid.dataset.path ?? "") ?? []).map((row, index) =>
    element("tr", {}, element("th", {}, String(index + 1)), ...controls.map((control) => cellOf(row, control))),
  );
  const head = all("thead", grid)[0].cloneNode(true);
  return element("table", { className: "on-paper" }, head, element("tbody", {}, ...rows));
}

function clear() {
  for (const table of all("table.on-paper")) table.remove();
}

export function startPrint() {
  addEventListener("beforeprint", () => {
    clear();
    for (const grid of all("#form .grid")) if (!grid.closest("[hidden]")) grid.after(asText(grid));
  });
  addEventListener("afterprint", clear);
}
