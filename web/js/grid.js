// The form's tables. Only the rows in view exist as elements, so that thousands stay smooth.
/** @import { Values } from "./data.js" */
/** @import { Control } from "./dom.js" */
import { report } from "./banner.js";
import { controlAt, writeControl } from "./controls.js";
import { all, byId, element, on, onAction, rowMarkup } from "./dom.js";
import { fieldAt, filledRows, valueAt } from "./draft.js";
import { ask } from "./engine.js";
import { whileBusy } from "./readiness.js";
import { edit, state } from "./state.js";

// As in form.css.
const ROW_HEIGHT = 29;
const ROWS_IN_VIEW = 12;
const ROWS_BEYOND = 6;

/** The fields that are now in error. @type {Set<string>} */
export const invalidCells = new Set();

/** @param {string} path @returns {Values[]} */
function rowsAt(path) {
  return valueAt(state.values, path) ?? [];
}

/** There is always a blank row to type into. @param {string} path */
export function syncGrid(path) {
  const grid = byId(`grid-${path}`);
  const rows = rowsAt(path);
  const count = Math.min(Math.max(rows.length, filledRows(rows).length + 1), fieldAt(path)?.most ?? 0);
  const top = count > ROWS_IN_VIEW ? Math.floor(grid.scrollTop / ROW_HEIGHT) : 0;
  const first = Math.max(0, Math.min(top, count - ROWS_IN_VIEW) - ROWS_BEYOND);
  const end = Math.min(count, first + ROWS_IN_VIEW + 2 * ROWS_BEYOND);
  const [body] = all("tbody", grid);
  if (!body.children.length) body.append(spacer(), spacer());
  const [above, below] = all(".spacer", body);
  above.style.height = `${first * ROW_HEIGHT}px`;
  below.style.height = `${(count - end) * ROW_HEIGHT}px`;

  /** @type {Map<number, HTMLElement>} */
  const kept = new Map();
  for (const row of all("tr[data-row]", body)) {
    const index = Number(row.dataset.row);
    if (index >= first && index < end) kept.set(index, row);
    else row.remove();
  }
  let previous = above;
  for (let index = first; index < end; index++) {
    if (!kept.has(index)) previous.insertAdjacentHTML("afterend", rowMarkup(path, index).trim());
    previous = /** @type {HTMLElement} */ (previous.nextElementSibling);
    previous.dataset.row = String(index);
    previous.classList.toggle("blank", index >= rows.length);
    for (const control of /** @type {Control[]} */ (all("[name]", previous))) {
      writeControl(control, valueAt(state.values, control.name));
      control.setAttribute("aria-invalid", String(invalidCells.has(control.name)));
    }
  }
}

function spacer() {
  return element("tr", { className: "spacer", ariaHidden: "true" });
}

/** @param {string} path @param {number} index */
export function scrollToRow(path, index) {
  const grid = byId(`grid-${path}`);
  const lowest = (index + 3 - ROWS_IN_VIEW) * ROW_HEIGHT;
  grid.scrollTop = Math.min(Math.max(grid.scrollTop, lowest), index * ROW_HEIGHT);
  syncGrid(path);
}

/** @param {Control} control */
function cellOf(control) {
  const [, path, row, column] = /^(.*)\.(\d+)\.(\w+)$/.exec(control.name) ?? [];
  return { path, row: Number(row), column };
}

/** @param {Control} control @param {KeyboardEvent} event */
function move(control, event) {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const { path, row, column } = cellOf(control);
  scrollToRow(path, Math.max(0, row + step));
  controlAt(`${path}.${row + step}.${column}`)?.focus();
}

/** Python splits the text, as it does for files. @param {Control} control @param {ClipboardEvent} event */
function paste(control, event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\n;]/.test(text.trim())) return;
  event.preventDefault();
  whileBusy(fill(cellOf(control), text));
}

/** @param {{path: string, row: number, column: string}} cell @param {string} text */
async function fill({ path, row, column }, text) {
  /** @type {Values[] | undefined} */
  const pasted = await ask("form.paste", { table: path, column, text }).catch(report);
  if (!pasted) return;
  const rows = [...rowsAt(path)];
  for (const [offset, cells] of pasted.entries()) rows[row + offset] = { ...rows[row + offset], ...cells };
  edit({ [path]: rows });
}

export function startGrids() {
  on("scroll", ".grid[data-path]", (grid) => syncGrid(grid.dataset.path));
  on("keydown", ".grid input[name]", move);
  onAction("widen", (_data, toggle) => {
    toggle.ariaPressed = String(toggle.ariaPressed !== "true");
    toggle.scrollIntoView({ block: "end" });
  });
  on("paste", ".grid [name]", paste);
}
