// The register's table: filtered, sorted and grouped, on screen and on paper.
/** @import { Column } from "./columns.js" */
/** @import { Entry } from "./entries.js" */

import { addressOf } from "../saved/places.js";
import { storageTrouble, unstored } from "../store/shelf.js";
import { _, language } from "../ui/data.js";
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
import { columnsFor, textOf } from "./columns.js";

const MOST_OWN_COLUMNS = 40;
const FROM_WORST = ["error", "exceeds", "conditional", "incomplete", "phase_unknown", "complies"];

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
let grouped = "";
let order = { key: "", sign: 1 };
/** @type {() => void} */
let onArranged = () => {};

/** @param {Entry[]} next */
export function showEntries(next) {
  entries = next;
  arrange();
}

function filtered() {
  const search = folded(controlById("ships-search").value.trim());
  const [type, verdict, list] = ["only-type", "only-verdict", "only-list"].map((id) => controlById(id).value);
  return entries.filter(
    (each) =>
      (!type || each.type === type) &&
      (!verdict || each.status === verdict) &&
      (!list || each.list === list || each.lists?.includes(list)) &&
      (!search || folded([each.name, each.imo_number, ...Object.values(each.own)].join(" ")).includes(search)),
  );
}

/** What is empty comes last in either direction. @param {Entry[]} ships @param {Column} column @param {number} sign */
function sorted(ships, column, sign) {
  const { compare } = new Intl.Collator(language(), { numeric: true });
  const rank = (/** @type {Entry} */ { status }) => (FROM_WORST.indexOf(status) + 1 || 9) - 1;
  const keyed = ships.map((ship) => ({ ship, key: column.key === "status" ? rank(ship) : (column.value(ship) ?? "") }));
  keyed.sort(({ key: one }, { key: other }) => {
    if (one === "" || other === "") return Number(one === "") - Number(other === "");
    const bothFigures = typeof one === "number" && typeof other === "number";
    return sign * (bothFigures ? one - other : compare(String(one), String(other)));
  });
  return keyed.map(({ ship }) => ship);
}

function arrange() {
  let ships = filtered();
  const columns = columnsFor(ships);
  const [sorting, grouping] = [order.key, offerGroups(columns)].map((key) => columns.find((each) => each.key === key));
  if (sorting) ships = sorted(ships, sorting, order.sign);
  else if (controlById("only-list").value) ships.sort((one, other) => one.row - other.row);
  if (grouping) ships = sorted(ships, grouping, 1);
  const groupOf = (/** @type {Entry} */ ship) => (grouping ? textOf(grouping, ship) || "–" : "");
  const counts = new Map();
  for (const ship of grouping ? ships : []) counts.set(groupOf(ship), (counts.get(groupOf(ship)) ?? 0) + 1);
  /** @type {(Entry | string)[]} */
  const lines = [];
  for (const ship of ships) {
    if (counts.has(groupOf(ship))) lines.push(`${groupOf(ship)} (${counts.get(groupOf(ship))})`);
    counts.delete(groupOf(ship));
    lines.push(ship, ...(ship.variants ?? []));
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
  const offered = columns.filter(({ key }) => /^(type|status|index|own .*)$/.test(key));
  offerOptions(
    select,
    offered.map(({ key, title }) => [key, _("Group by: {name}", { name: title })]),
  );
  select.value = offered.some(({ key }) => key === grouped) ? grouped : "";
  return select.value;
}

/** @param {Column} column */
function classOf({ key, decimals }) {
  return key.split(" ")[0] + (decimals === undefined ? "" : " numeric");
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
    return element("th", { scope: "col", className: classOf(column), ariaSort }, sorter);
  });
  const [table] = all("#ships-table table");
  const focused = document.activeElement?.closest("#ships-table [data-key], #ships-table [data-id]");
  const again =
    focused &&
    `${focused.tagName}[data-key="${CSS.escape(focused.getAttribute("data-key") ?? "")}"], ${focused.tagName}[data-id="${focused.getAttribute("data-id")}"]`;
  const [first] = all("thead th", table);
  all("thead tr", table)[0].replaceChildren(first, ...headers);
  table.ariaRowCount = String(shown.lines.length + 1);
  for (const row of all("tr[data-row]", table)) row.remove();
  show(byId("ships-table"), shown.lines.length > 0);
  show(byId("no-match"), entries.length > 0 && !shown.lines.length);
  draw();
  if (again) all(again, table)[0]?.focus({ preventScroll: true });
  showCounts();
}

function showCounts() {
  const counts = new Map();
  for (const { status } of shown.ships) counts.set(status, (counts.get(status) ?? 0) + 1);
  const parts = [...optionsOf("#only-verdict")]
    .filter(([value]) => counts.has(value))
    .map(([value, text]) => {
      const part = element("span", {}, element("b", {}, String(counts.get(value))), ` ${text}`);
      part.dataset.status = value;
      return part;
    });
  const [count, total] = [shown.ships.length, entries.length];
  setText(byId("ships-count"), count === total ? String(total || "") : _("{count} of {total}", { count, total }));
  byId("ships-standing").replaceChildren(...parts);
}

function draw() {
  const waiting = storageTrouble() ? unstored() : new Set();
  const make = (/** @type {number} */ index) =>
    Object.assign(rowOf(shown.lines[index], waiting), { ariaRowIndex: String(index + 2) });
  showWindow(byId("ships-table"), shown.lines.length, Math.ceil(window.innerHeight / ROW_HEIGHT), make);
}

/** @param {Entry | string} entry @param {Set<string>} [waiting] without it the row is for paper */
function rowOf(entry, waiting) {
  const columns = visibleColumns();
  if (typeof entry === "string") {
    return element(
      "tr",
      { className: "group" },
      element("th", { scope: "rowgroup", colSpan: columns.length + 1 }, entry),
    );
  }
  const name = entry.label ?? (entry.name || entry.imo_number || _("Unnamed ship"));
  const cells = columns.map((column) => {
    const text = column.key === "name" ? name : textOf(column, entry);
    return element("td", { className: classOf(column), title: text }, text);
  });
  if (entry.error) {
    const first = columns.findIndex(({ key }) => key === "attained");
    const colSpan = columns.findIndex(({ key }) => key === "notices") - first + 1;
    const text = entry.status === "incomplete" ? _("Incomplete. {cause}", { cause: entry.error }) : entry.error;
    cells.splice(
      first,
      colSpan,
      element("td", { className: entry.status === "error" ? "wrong" : "notices", colSpan, title: text }, text),
    );
  }
  const row = element(
    "tr",
    { className: entry.label ? "variant" : "" },
    element("td", { className: "select" }),
    ...cells,
  );
  row.dataset.status = entry.status;
  if (!waiting) return row;
  const box = element("input", {
    type: "checkbox",
    checked: selected.has(entry.id),
    ariaLabel: _("Select {name}", { name }),
  });
  const opener = entry.list
    ? element("button", { type: "button", className: "link" }, name)
    : element("a", { href: addressOf(entry.id) }, name);
  if (entry.list) opener.dataset.action = "open-row";
  for (const each of [box, opener]) each.dataset.id = entry.id;
  row.cells[0].append(box);
  if (!entry.fault) row.cells[1].replaceChildren(opener);
  if (waiting.has(entry.list ?? entry.id))
    row.cells[1].prepend(element("b", { className: "wrong" }, `${_("Not saved")} `));
  return row;
}

/** The screen has only the rows in view. */
function fillForPrint() {
  clearPrint();
  if (byId("ships").hidden || byId("ships-table").closest("[hidden]")) return;
  const body = element("tbody");
  for (const line of shown.lines) body.append(rowOf(line));
  byId("ships-table").after(
    element("table", { id: "ships-printed" }, all("#ships-table thead")[0].cloneNode(true), body),
  );
}

function clearPrint() {
  document.getElementById("ships-printed")?.remove();
}

/** @param {string} id */
export function shownEntry(id) {
  return /** @type {Entry | undefined} */ (shown.lines.find((line) => typeof line !== "string" && line.id === id));
}

/** @param {() => void} listener */
export function startTable(listener) {
  onArranged = listener;
  on("scroll", "#ships-table", draw);
  on("input", "#ships-filters :is(input, select)", () => {
    byId("ships-table").scrollTop = 0;
    grouped = controlById("group-by").value;
    arrange();
  });
  on("change", "#ships-table input", ({ checked, dataset }) => {
    selected[checked ? "add" : "delete"](dataset.id);
    onArranged();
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
