// The grid of a ship's log. Its columns follow the fuels and the deductions that are in use.
/** @import { Values } from "../ui/data.js" */
/** @import { Control } from "../ui/dom.js" */

import { fieldAt, filledRows, valueAt } from "../ship/draft.js";
import { spanPrint } from "../ship/log-rows.js";
import { CONSUMERS, following, LOG, withFigure } from "../ship/periods.js";
import { edit, onChange, state } from "../ship/state.js";
import { companyFuels } from "../store/fuels.js";
import { _, data, language } from "../ui/data.js";
import { all, byId, element, offerOptions, on, onAction } from "../ui/dom.js";
import { showWindow } from "../ui/row-window.js";
import { writeControl } from "./controls.js";

/** @typedef {{key: string, fuel?: string}} Column */

const ROWS_IN_VIEW = 12;
const FIRST_FUELS = ["hfo", "diesel"];
const OF_A_FUEL = ["boiler_t", "pump_engines_t"];
const FUEL_DETAILS = [...CONSUMERS, "not_under_way_t", "stock_t", "bunkered_t"];
const OF_A_VOYAGE = ["event", "voyage", "from_port", "to_port", "hours_under_way", "cargo_t", "shore_power_kwh"];
/** The ship types that may take each. @type {Record<string, string[]>} */
const ONLY_FOR = {
  cooling_kwh: ["gas_carrier", "lng_carrier"],
  ...Object.fromEntries(["legs", "discharge_kwh", ...OF_A_FUEL].map((key) => [key, ["tanker"]])),
};
/** The fuels that have had a column since the ship was opened. @type {Set<string>} */
const fuels = new Set();
/** The sets of further columns that are shown. @type {Set<string>} */
const sets = new Set();
/** A log opens at its latest report, once it is in view. */
let isAtStart = true;
/** @type {Values[]} */
let lastRows = [];
/** @type {Column[]} */
let logColumns = [];

/** @returns {Values[]} */
function rows() {
  return valueAt(state.values, LOG) ?? [];
}

/** @param {string} key */
function cellOf(key) {
  return all(`[data-key="${key}"]`, /** @type {HTMLTemplateElement} */ (byId("log-cells")).content)[0];
}

/** The listed fuels and the ship's own, each with its name. @returns {Map<string, string>} */
export function fuelNames() {
  const listed = /** @type {HTMLOptionElement[]} */ (all("option", cellOf("fuel"))).map(({ value, text }) => [
    value,
    text,
  ]);
  const own = (state.active.own_fuels ?? []).map((/** @type {Values} */ { name }) => [name?.trim(), name?.trim()]);
  return new Map([...listed, ...own].filter(([value]) => value));
}

/** The fuels that have a column. */
export function fuelsInUse() {
  return [...new Set([...FIRST_FUELS, ...fuelNames().keys(), ...fuels])].filter((fuel) => fuels.has(fuel));
}

/** Those that could get one, among them the company's. @param {string[]} used @returns {string[][]} each with its name */
export function otherFuels(used) {
  const names = new Map([
    ...fuelNames(),
    ...[...companyFuels().keys()].map((name) => /** @type {const} */ ([name, name])),
  ]);
  return [...names].filter(([fuel]) => !used.includes(fuel));
}

/** The change by which the open ship takes one of the company's fuels, if she lacks it. @param {string} fuel */
export function takingFuel(fuel) {
  const values = fuelNames().has(fuel) ? undefined : companyFuels().get(fuel);
  return values ? { own_fuels: [...(state.values.own_fuels ?? []), values] } : {};
}

/** The keys of the columns from this one on, for a paste without headers. @param {number} place */
export function keysFrom(place) {
  return logColumns.slice(place).map(({ key, fuel }) => (!fuel ? key : key === "consumed_t" ? fuel : "unused"));
}

/** Also where the cursor was in another row. */
export function showLatestReport() {
  /** @type {HTMLElement | null} */ (document.activeElement?.closest("[data-cell]") ?? null)?.blur();
  isAtStart = true;
}

/** @returns {Column[]} */
function columnsNow() {
  const used = new Set();
  for (const row of rows()) {
    for (const key in row) if (row[key]) used.add(key);
    if (row.kind === "ship_to_ship") used.add("legs");
    for (const entry of row.fuels ?? []) {
      fuels.add(entry.fuel);
      for (const key of OF_A_FUEL) if (entry[key]) used.add(`${key} ${entry.fuel}`);
    }
  }
  if (!fuels.size) for (const fuel of FIRST_FUELS) fuels.add(fuel);
  const [inOrder, inDetail] = [fuelsInUse(), sets.has("details")];
  const ofVoyage = sets.has("voyage") ? [...OF_A_VOYAGE, ...["teu", "passengers"].filter((key) => used.has(key))] : [];
  const ofAllFuels = sets.has("fuel") ? ["all_stock_t", "all_bunkered_t"].filter((key) => used.has(key)) : [];
  /** @param {Column} column */
  const isWanted = ({ key, fuel }) =>
    used.has(fuel ? `${key} ${fuel}` : key) || (inDetail && (ONLY_FOR[key]?.includes(state.active.ship?.type) ?? true));
  const rare = (/** @type {string[]} */ ...keys) => keys.map((key) => ({ key })).filter(isWanted);
  return [
    ...[{ key: "start" }, ...rare("start_time"), { key: "end" }, ...rare("end_time"), { key: "distance_nm" }],
    ...ofVoyage.map((key) => ({ key })),
    ...inOrder.flatMap((fuel) =>
      ["consumed_t", ...(sets.has("fuel") ? FUEL_DETAILS : [])].map((key) => ({ key, fuel })),
    ),
    ...ofAllFuels.map((key) => ({ key })),
    ...rare("kind", "legs", "reefer_kwh", "reefer_days", "cooling_kwh", "discharge_kwh"),
    ...inOrder.flatMap((fuel) => OF_A_FUEL.map((key) => ({ key, fuel }))).filter(isWanted),
  ];
}

/** @param {Column} column @param {Map<string, string>} names */
function titleOf({ key, fuel }, names) {
  const [label, name] = [cellOf(key).dataset.label ?? "", names.get(fuel ?? "") ?? fuel];
  return !fuel ? label : key === "consumed_t" ? `${name}, t` : `${name}: ${label}`;
}

/** @param {number} index @param {string[]} titles */
function makeRow(index, titles) {
  const name = _("Period {number}", { number: index + 1 });
  const cells = logColumns.map(({ key, fuel }, place) => {
    const control = /** @type {HTMLElement} */ (cellOf(key).firstElementChild?.cloneNode(true));
    Object.assign(control.dataset, { cell: key, row: index, fuel: fuel ?? "" });
    control.ariaLabel = `${name}, ${titles[place]}`;
    return element("td", {}, control);
  });
  const remove = element("button", { type: "button", className: "remove", ariaLabel: `${_("Remove")}: ${name}` }, "×");
  Object.assign(remove.dataset, { action: "remove", path: `${LOG}.${index}` });
  const line = element(
    "tr",
    {},
    element("th", { scope: "row" }, String(index + 1)),
    ...cells,
    element("td", {}, remove),
  );
  line.dataset.row = String(index);
  return line;
}

/** @param {number} index @returns {Values} */
function suggested(index) {
  return following(rows()[index - 1], new Date().getFullYear());
}

/** A cell that is in error must be in view, and so must the parts of a total that is. @param {Set<string>} invalid */
function showColumnsOf(invalid) {
  for (const path of [...invalid].filter((each) => each.startsWith(LOG))) {
    const [holder, key] = [valueAt(state.values, path.replace(/\.\w+$/, "")), path.replace(/.*\./, "")];
    const hasParts = key === "consumed_t" && CONSUMERS.some((each) => holder?.[each]);
    if (hasParts || FUEL_DETAILS.includes(key) || key.startsWith("all_")) sets.add("fuel");
    if ([...OF_A_VOYAGE, "teu", "passengers"].includes(key)) sets.add("voyage");
  }
}

/** @param {Set<string>} invalid the fields that are in error */
export function syncLog(invalid) {
  const [grid, names, typed] = [byId(`grid-${LOG}`), fuelNames(), rows()];
  showColumnsOf(invalid);
  logColumns = columnsNow();
  const titles = logColumns.map((column) => titleOf(column, names));
  if (grid.dataset.titles !== `${language()}${titles}`) {
    grid.dataset.titles = `${language()}${titles}`;
    const unseen = (/** @type {string} */ text) => element("span", { className: "unseen" }, text);
    const headers = [unseen(_("Row")), ...titles, unseen(_("Remove"))];
    all("thead tr", grid)[0].replaceChildren(...headers.map((each) => element("th", { scope: "col" }, each)));
    // New rows take the place of the old at once, or the shorter table would lose its place.
    for (const row of all("tr[data-row]", grid)) row.replaceWith(makeRow(Number(row.dataset.row), titles));
  }
  offerOptions(/** @type {HTMLSelectElement} */ (byId("more-fuels")), otherFuels([...fuels]));
  for (const toggle of all("[data-action=log-details]"))
    toggle.ariaPressed = String(sets.has(toggle.dataset.set ?? ""));
  const count = Math.min(Math.max(typed.length, filledRows(typed).length + 1), fieldAt(LOG)?.most ?? 0);
  // The view that holds the grid may be shown only after this.
  if (isAtStart && typed.length) requestAnimationFrame(() => scrollToEnd(grid, invalid));
  for (const line of showWindow(grid, count, ROWS_IN_VIEW, (index) => makeRow(index, titles))) {
    const index = Number(line.dataset.row);
    const places = [
      ...new Set([...(typed[index]?.fuels ?? []).map((/** @type {Values} */ each) => each.fuel), ...fuels]),
    ];
    line.classList.toggle("blank", index >= typed.length);
    for (const control of /** @type {Control[]} */ (all("[data-cell]", line))) {
      const { cell = "", fuel } = control.dataset;
      control.name = `${LOG}.${index}.${fuel ? `fuels.${places.indexOf(fuel)}.` : ""}${cell}`;
      writeControl(control, valueAt(state.values, control.name));
      control.setAttribute("placeholder", (index >= typed.length && suggested(index)[cell]) || "");
      control.setAttribute("aria-invalid", String(invalid.has(control.name)));
    }
  }
}

/** @param {HTMLElement} grid @param {Set<string>} invalid */
function scrollToEnd(grid, invalid) {
  if (!isAtStart || !grid.offsetParent) return;
  isAtStart = false;
  if (grid.contains(document.activeElement)) return;
  grid.scrollTop = grid.scrollHeight;
  syncLog(invalid);
}

/** @param {Control} control */
function type({ dataset: { cell = "", fuel, row }, value, tagName }) {
  const old = rows()[Number(row)] ?? suggested(Number(row));
  edit(
    {
      [`${LOG}.${row}`]: fuel
        ? withFigure(old, fuel, cell, value, data.decimalMarks[language()])
        : { ...old, [cell]: value },
    },
    tagName === "INPUT",
  );
}

/** Figures alone go into the cells as if typed. @param {string} text @param {number} first @param {number} place @returns {boolean} whether they did */
export function fillLog(text, first, place) {
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  const takesFigures = (/** @type {number} */ at) => /_(t|nm|kwh|days)$/.test(logColumns[place + at]?.key ?? "");
  const areFigures = lines.every((cells) => cells.every((cell, at) => takesFigures(at) && /^[-\d\s.,']*$/.test(cell)));
  if (!areFigures || first + lines.length > (fieldAt(LOG)?.most ?? 0)) return false;
  const next = [...rows()];
  for (const [down, cells] of lines.entries()) {
    let row = next[first + down] ?? following(next[first + down - 1], new Date().getFullYear());
    for (const [at, cell] of cells.entries()) {
      const { key, fuel } = logColumns[place + at];
      row = fuel
        ? withFigure(row, fuel, key, cell.trim(), data.decimalMarks[language()])
        : { ...row, [key]: cell.trim() };
    }
    next[first + down] = row;
  }
  edit({ [LOG]: next });
  return true;
}

/** Another tab can put a different report under the cursor, which the next key would overwrite. */
function leaveShiftedRow() {
  const cell = /** @type {HTMLElement | null | undefined} */ (document.activeElement?.closest("[data-cell]"));
  const place = Number(cell?.dataset.row);
  if (cell && spanPrint(lastRows[place] ?? {}) !== spanPrint(rows()[place] ?? {})) cell.blur();
}

/** @param {() => void} redraw */
export function startLogGrid(redraw) {
  onChange((cause) => {
    if (cause === "refresh") leaveShiftedRow();
    lastRows = rows();
    if (cause !== "open") return;
    fuels.clear();
    sets.clear();
    isAtStart = true;
  });
  on("input", "[data-cell]", type);
  on("change", "#more-fuels", (select) => {
    const [fuel, taking] = [select.value, takingFuel(select.value)];
    fuels.add(fuel);
    if (taking.own_fuels) edit(taking);
    redraw();
  });
  onAction("log-details", ({ set }) => {
    if (!sets.delete(set)) sets.add(set);
    redraw();
  });
}
