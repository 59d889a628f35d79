// The form's tables.
/** @import { Values } from "../ui/data.js" */
/** @import { Control } from "../ui/dom.js" */

import { fieldAt, filledRows, valueAt } from "../ship/draft.js";
import { LOG, NOTES } from "../ship/periods.js";
import { state } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, element, offerOptions, on, onAction, rowMarkup } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { ROW_HEIGHT, showWindow } from "../ui/row-window.js";
import { writeControl } from "./controls.js";
import { fillLog, fuelNames, keysFrom, startLogGrid, syncLog } from "./log-grid.js";
import { takeTable } from "./table-paste.js";

const ROWS_IN_VIEW = 12;
const GIVE_WAY = ["tag", "circuit", "motor_kw", "swell_height_m", "swell_angle_deg", "swell_period_s", "rpm"];

/** The fields that are now in error. @type {Set<string>} */
export const invalidCells = new Set();

/** @type {(table: Blob, columns: string[]) => Promise<unknown>} */
let takeLog = async () => {};

/** @param {typeof takeLog} listener takes a log or bunker notes, with the keys of the columns that they were pasted into */
export function onLogPasted(listener) {
  takeLog = listener;
}

/** @param {string} path @returns {Values[]} */
function rowsAt(path) {
  return valueAt(state.values, path) ?? [];
}

/** @param {string} path */
function isFuelOfLog(path) {
  return /^(operation|dcs)\..*\.fuel$/.test(path);
}

/** There is always a blank row to type into. @param {string} path */
export function syncGrid(path) {
  if (path === LOG) return syncLog(invalidCells);
  const grid = byId(`grid-${path}`);
  const rows = rowsAt(path);
  const count = Math.min(Math.max(rows.length, filledRows(rows).length + 1), fieldAt(path)?.most ?? 0);
  // Rare columns of wide tables give way until they hold something or the table is widened.
  grid.dataset.empty = GIVE_WAY.filter((key) => !rows.some((row) => row[key])).join(" ");
  /** @param {number} index */
  const make = (index) => all("tr", element("template", { innerHTML: rowMarkup(path, index) }).content)[0];
  for (const row of showWindow(grid, count, ROWS_IN_VIEW, make)) {
    row.classList.toggle("blank", Number(row.dataset.row) >= rows.length);
    for (const control of /** @type {Control[]} */ (all("[name]", row))) {
      if (control instanceof HTMLSelectElement && isFuelOfLog(control.name)) offerOptions(control, [...fuelNames()]);
      writeControl(control, valueAt(state.values, control.name));
      control.setAttribute("aria-invalid", String(invalidCells.has(control.name)));
    }
  }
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
  const [grid, line] = [".grid", "tr"].map((each) => /** @type {HTMLElement} */ (control.closest(each)));
  const [path, column] = [grid.dataset.path ?? "", control.name.replace(/.*\./, "")];
  return { path, row: Number(line.dataset.row), column, place: all("[name]", line).indexOf(control) };
}

/** @param {Control} control @param {KeyboardEvent} event */
function move(control, event) {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const { path, row, place } = cellOf(control);
  scrollToRow(path, Math.max(0, row + step));
  all(`tr[data-row="${row + step}"] [name]`, byId(`grid-${path}`))[place]?.focus();
}

/** A browser sends the paste to the page, not to a drop-down that has the focus. @param {ClipboardEvent} event */
function paste(event) {
  const [control] = [event.target, document.activeElement].filter(
    (each) => each instanceof Element && each.matches(":is(.grid, [data-table]) [name]"),
  );
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!(control instanceof HTMLElement)) return;
  if (!control.closest(".grid")) return pasteIntoCards(/** @type {Control} */ (control), text, event);
  if (!/[\t\n;]/.test(text.trim())) return;
  event.preventDefault();
  const { place, ...cell } = cellOf(/** @type {Control} */ (control));
  if (cell.path === LOG && fillLog(text, cell.row, place)) return;
  const table = new Blob([text]);
  const taking = [LOG, NOTES].includes(cell.path)
    ? takeLog(table, cell.path === LOG ? keysFrom(place) : [])
    : takeTable(cell, table);
  whileBusy(taking.catch((error) => report(error, _("The table was not pasted."))));
}

/** Lines without tabs are one text for a field that holds text. @param {Control} control @param {string} text @param {ClipboardEvent} event */
function pasteIntoCards(control, text, event) {
  const path = /** @type {HTMLElement} */ (control.closest("[data-table]")).dataset.table ?? "";
  const [row, column, ...inside] = control.name.slice(path.length + 1).split(".");
  const isOwn = control.name.startsWith(`${path}.`) && !inside.length;
  const divides = control.type === "textarea" ? /\t.*\n.*\t/ : fieldAt(control.name)?.kind === "text" ? /\t/ : /[\t\n]/;
  if (!isOwn || !divides.test(text.trim())) return;
  event.preventDefault();
  const taking = takeTable({ path, row: Number(row), column }, new Blob([text]));
  whileBusy(taking.catch((error) => report(error, _("The table was not pasted."))));
}

/** Its list would open and take the keyboard, so the first click on a drop-down only selects the cell. @param {HTMLElement} select @param {MouseEvent} event */
function selectCell(select, event) {
  const byTouch = matchMedia("(pointer: coarse)").matches;
  if (
    byTouch ||
    document.activeElement === select ||
    /** @type {HTMLTableCellElement} */ (select.parentElement).cellIndex > 1
  )
    return;
  event.preventDefault();
  select.focus();
}

export function startGrids() {
  startLogGrid(() => syncGrid(LOG));
  on("scroll", ".grid[data-path]", (grid) => syncGrid(grid.dataset.path));
  on("keydown", ".grid input[name]", move);
  onAction("widen", (_data, toggle) => {
    toggle.ariaPressed = String(toggle.ariaPressed !== "true");
    toggle.scrollIntoView({ block: "end" });
  });
  on("mousedown", ".grid select", selectCell);
  document.addEventListener("paste", paste);
}
