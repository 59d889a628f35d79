// The register's table: filtered, sorted and grouped, on screen and on paper.
/** @import { Column } from "./columns.js" */
/** @import { Entry } from "./entries.js" */

import { storageTrouble, unstored } from "../store/shelf.js";
import { _ } from "../ui/data.js";
import {
  all,
  byId,
  controlById,
  element,
  folded,
  offerOptions,
  on,
  onAction,
  optionsOf,
  setText,
  show,
} from "../ui/dom.js";
import { ROW_HEIGHT, showWindow } from "../ui/row-window.js";
import { ifStorage } from "../ui/storage.js";
import { cellText } from "../ui/words.js";
import { columnsFor, textOf } from "./columns.js";
import { chosenYear, offerYears, operationFilter, standingIn } from "./operation.js";
import { sorted } from "./sorting.js";
import { classOf, rowOf, withControls } from "./table-rows.js";

const MOST_OWN_COLUMNS = 40;

/** @type {Entry[]} */
let entries = [];
/** What is on screen. `lines` has the ships with their variants and the headings of their groups. */
export const shown = {
  /** @type {Entry[]} */ ships: [],
  /** @type {Column[]} */ columns: [],
  /** @type {(Entry | string)[]} */ lines: [],
};
/** @type {Set<string>} */
export const selected = new Set();
/** How each row on screen looked when it was made. @type {WeakMap<Element, string>} */
const drawn = new WeakMap();
let grouped = "";
/** The columns that the user has asked for. Until then they are those that have data. */
let chosenSet = "";
const SET_KEY = "tonmile:columns";
let order = { key: "", sign: 1 };
/** @type {() => void} */
let onArranged = () => {};

/** @param {Entry[]} next */
export function showEntries(next) {
  entries = next;
  offerYears(entries);
  arrange();
}

function columnSet() {
  if (entries[0]?.list) return "design";
  const count = (/** @type {string} */ key) => entries.filter((each) => each[key]).length;
  return chosenSet || (2 * count("isOperated") > count("hasDesign") ? "operation" : "design");
}

function filtered() {
  const search = folded(controlById("ships-search").value.trim());
  const [type, verdict] = ["only-type", "only-verdict"].map((id) => controlById(id).value);
  const [isDesign, isWanted] = [columnSet() === "design", operationFilter()];
  return entries.filter(
    (each) =>
      (!type || each.type === type) &&
      (isDesign ? !verdict || each.status === verdict : isWanted(each)) &&
      (!search ||
        folded([each.name, each.imo_number, ...Object.values(each.own).map(cellText)].join(" ")).includes(search)),
  );
}

function arrange() {
  const set = columnSet();
  let ships = filtered();
  const columns = columnsFor(ships, set);
  byId("ships").dataset.set = set;
  for (const each of all("#column-sets button")) each.ariaPressed = String(each.dataset.set === set);
  const [sorting, grouping] = [order.key, offerGroups(columns)].map((key) => columns.find((each) => each.key === key));
  if (sorting) ships = sorted(ships, sorting, order.sign);
  else if (set === "operation") ships = sorted(ships, columns[0], 1);
  if (grouping) ships = sorted(ships, grouping, 1);
  const groupOf = (/** @type {Entry} */ ship) => (grouping ? textOf(grouping, ship) || "–" : "");
  const counts = new Map();
  for (const ship of grouping ? ships : []) counts.set(groupOf(ship), (counts.get(groupOf(ship)) ?? 0) + 1);
  /** @type {(Entry | string)[]} */
  const lines = [];
  for (const ship of ships) {
    if (counts.has(groupOf(ship))) lines.push(`${groupOf(ship)} (${counts.get(groupOf(ship))})`);
    counts.delete(groupOf(ship));
    lines.push(ship, ...((set === "design" && ship.variants) || []));
  }
  Object.assign(shown, { ships, columns, lines });
  // An action touches only what is on screen.
  const onScreen = selected.size ? new Set(lines.map((line) => typeof line !== "string" && line.id)) : selected;
  for (const id of selected) if (!onScreen.has(id)) selected.delete(id);
  redraw();
  onArranged();
}

/** @param {Column[]} columns @returns {string} the key that is chosen */
function offerGroups(columns) {
  const select = /** @type {HTMLSelectElement} */ (byId("group-by"));
  const offered = columns.filter(({ key }) => /^(type|status|index|cii_rating|own .*)$/.test(key));
  offerOptions(
    select,
    offered.map(({ key, title }) => [key, _("Group by: {name}", { name: title })]),
  );
  select.value = offered.some(({ key }) => key === grouped) ? grouped : "";
  return select.value;
}

function visibleColumns() {
  const firstOwn = shown.columns.findIndex(({ key }) => key.startsWith("own "));
  return firstOwn < 0 ? shown.columns : shown.columns.slice(0, firstOwn + MOST_OWN_COLUMNS);
}

function redraw() {
  const headers = visibleColumns().map((column) => {
    const sorter = element("button", { type: "button" }, column.title);
    Object.assign(sorter.dataset, { action: "sort", key: column.key });
    const ariaSort = column.key !== order.key ? null : order.sign > 0 ? "ascending" : "descending";
    const header = element("th", { scope: "col", className: classOf(column), ariaSort }, sorter);
    // What is due is never cut off.
    if (column.key === "cii_due")
      header.style.width = `${shown.ships.reduce((most, ship) => Math.max(most, textOf(column, ship).length), 12)}ch`;
    return header;
  });
  const [table] = all("#ships-table table");
  const focused = document.activeElement?.closest("#ships-table [data-key], #ships-table [data-id]");
  const again =
    focused &&
    `${focused.tagName}[data-key="${CSS.escape(focused.getAttribute("data-key") ?? "")}"], ${focused.tagName}[data-id="${focused.getAttribute("data-id")}"]`;
  const [first, ...old] = all("thead th", table);
  if (old.length !== headers.length || old.some((each, place) => !each.isEqualNode(headers[place]))) {
    all("thead tr", table)[0].replaceChildren(first, ...headers);
  }
  table.ariaRowCount = String(shown.lines.length + 1);
  // A row that would look the same stays, so that a click that has begun on it is not lost.
  for (const row of all("tr[data-row]", table)) {
    const line = shown.lines[Number(row.dataset.row)];
    if (!line || drawn.get(row) !== lookOf(line)) row.remove();
  }
  show(byId("ships-table"), shown.lines.length > 0);
  showAllSelected();
  show(byId("no-match"), entries.length > 0 && !shown.lines.length);
  draw();
  if (again) all(again, table)[0]?.focus({ preventScroll: true });
  showCounts();
}

function showAllSelected() {
  const box = controlById("select-all");
  box.checked = selected.size > 0 && shown.ships.every(({ id }) => selected.has(id));
  box.indeterminate = selected.size > 0 && !box.checked;
}

/** By verdict, or by rating. */
function showCounts() {
  const [counts, isRated] = [new Map(), columnSet() === "operation"];
  const year = chosenYear();
  for (const ship of shown.ships) {
    const key = isRated ? standingIn(ship, year)?.rating : ship.status;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const titles = isRated
    ? [..."ABCDE"].map((letter) => [letter, _("rated {letter}", { letter })])
    : [...optionsOf("#only-verdict")];
  const parts = titles
    .filter(([value]) => counts.has(value))
    .map(([value, text]) => {
      const part = element("span", {}, element("b", {}, String(counts.get(value))), ` ${text}`);
      part.dataset[isRated ? "rating" : "status"] = value;
      return part;
    });
  const [count, total] = [shown.ships.length, entries.length];
  setText(byId("ships-count"), count === total ? String(total || "") : _("{count} of {total}", { count, total }));
  byId("ships-standing").replaceChildren(...parts);
}

/** @param {Entry | string} line */
function rowOnScreen(line) {
  const row = rowOf(line, visibleColumns());
  if (typeof line === "string") return row;
  const isUnsaved = Boolean(storageTrouble()) && unstored().has(line.list ?? line.ship);
  return withControls(row, line, { isSelected: selected.has(line.id), isUnsaved });
}

/** @param {Entry | string} line */
function lookOf(line) {
  return `${rowOnScreen(line).outerHTML} ${typeof line !== "string" && selected.has(line.id)}`;
}

function draw() {
  /** @param {number} index */
  function make(index) {
    const row = rowOnScreen(shown.lines[index]);
    drawn.set(row, lookOf(shown.lines[index]));
    return Object.assign(row, { ariaRowIndex: String(index + 2) });
  }
  showWindow(byId("ships-table"), shown.lines.length, Math.ceil(window.innerHeight / ROW_HEIGHT), make);
}

/** The screen has only the rows in view. */
function fillForPrint() {
  clearPrint();
  if (byId("ships").hidden || byId("ships-table").closest("[hidden]")) return;
  const [head, body] = [all("#ships-table thead")[0].cloneNode(true), element("tbody")];
  for (const box of all("input", /** @type {HTMLElement} */ (head))) box.remove();
  for (const line of shown.lines) body.append(rowOf(line, visibleColumns()));
  byId("ships-table").after(element("table", { id: "ships-printed" }, head, body));
}

function clearPrint() {
  document.getElementById("ships-printed")?.remove();
}

export function shownEntries() {
  return shown.lines.filter((line) => typeof line !== "string");
}

/** @param {() => void} listener */
export function startTable(listener) {
  onArranged = listener;
  on("scroll", "#ships-table", draw);
  on("input", "#ships-filters :is(input, select):not(#only-list)", () => {
    byId("ships-table").scrollTop = 0;
    grouped = controlById("group-by").value;
    arrange();
  });
  on("change", "#ships-table tbody input", (box) => {
    selected[box.checked ? "add" : "delete"](box.dataset.id);
    drawn.delete(/** @type {Element} */ (box.closest("tr")));
    showAllSelected();
    onArranged();
  });
  on("change", "#select-all", ({ checked }) => {
    selected.clear();
    for (const { id } of checked ? shown.ships : []) selected.add(id);
    arrange();
  });
  chosenSet = ifStorage("sessionStorage", (storage) => storage.getItem(SET_KEY)) ?? "";
  onAction("column-set", ({ set }) => {
    chosenSet = set;
    ifStorage("sessionStorage", (storage) => storage.setItem(SET_KEY, set));
    arrange();
  });
  onAction("sort", ({ key }) => {
    order = { key, sign: order.key === key ? -order.sign : 1 };
    arrange();
  });
  onAction("only-type", ({ type }) => {
    controlById("only-type").value = controlById("only-type").value === type ? "" : type;
    arrange();
  });
  addEventListener("beforeprint", fillForPrint);
  addEventListener("afterprint", clearPrint);
}
