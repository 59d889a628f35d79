// A table in the form has only its rows in view, in boxes too wide for paper. It is printed whole, as text.

import { fieldAt, filledRows, valueAt } from "../ship/draft.js";
import { state } from "../ship/state.js";
import { all, element } from "../ui/dom.js";

/** @param {HTMLElement} grid */
function asText(grid) {
  const path = grid.dataset.path ?? "";
  const columns = Object.entries(fieldAt(path)?.fields ?? {});
  const controls = all("[name]", all("tr[data-row]", grid)[0]);
  /** @param {unknown} value @param {HTMLElement} control one from the same column */
  function text(value, control) {
    if (control instanceof HTMLSelectElement) return [...control.options].find((each) => each.value === value)?.text;
    return value === true ? "✓" : String(value || control.getAttribute("placeholder") || "");
  }
  const rows = filledRows(valueAt(state.values, path) ?? []).map((row, index) => {
    const cells = columns.map(([key, { kind, initial }], place) =>
      element("td", { className: kind }, text(row[key] ?? initial, controls[place]) ?? ""),
    );
    return element("tr", {}, element("th", {}, String(index + 1)), ...cells);
  });
  const head = all("thead", grid)[0].cloneNode(true);
  return element("table", { className: "printed" }, head, element("tbody", {}, ...rows));
}

function clear() {
  for (const table of all(".printed")) table.remove();
}

export function startPrint() {
  addEventListener("beforeprint", () => {
    clear();
    for (const grid of all("#form .grid")) if (!grid.closest("[hidden]")) grid.after(asText(grid));
  });
  addEventListener("afterprint", clear);
}
