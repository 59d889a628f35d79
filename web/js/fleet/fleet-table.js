// The fleet's results, sorted and filtered.
import { _, data, language } from "../ui/data.js";
import { all, byId, controlById, element, on, onAction } from "../ui/dom.js";
import { ROW_HEIGHT, showWindow } from "../ui/row-window.js";

/** @typedef {any[]} Result In the order of `data.fleetColumns`. */

/** @type {Result[]} */
let results = [];
/** @type {Result[]} */
let shown = [];
let order = { key: "row", sign: 1 };
const at = Object.fromEntries(data.fleetColumns.map((key, place) => [key, place]));

/** @param {Result[]} next */
export function showResults(next) {
  results = next;
  arrange();
}

function arrange() {
  const search = folded(controlById("fleet-search").value.trim());
  const [type, verdict] = ["fleet-type", "fleet-verdict"].map((id) => controlById(id).value);
  shown = results.filter(
    (row) =>
      (!type || row[at.type] === type) &&
      (!verdict || toneOf(row) === verdict) &&
      (!search || folded(`${row[at.name] ?? ""} ${row[at.imo_number] ?? ""}`).includes(search)),
  );
  const place = at[order.key];
  const compare = order.key === "name" ? new Intl.Collator(language(), { numeric: true }).compare : ascending;
  // What is empty comes last in either direction.
  shown.sort(({ [place]: one }, { [place]: other }) =>
    one === null || other === null ? Number(one === null) - Number(other === null) : order.sign * compare(one, other),
  );
  if (order.key === "status") shown.sort((one, other) => order.sign * ascending(toneOf(one), toneOf(other)));
  for (const header of all("#fleet-table thead th")) {
    header.ariaSort = header.className !== order.key ? null : order.sign > 0 ? "ascending" : "descending";
  }
  all("#fleet-table table")[0].ariaRowCount = String(shown.length + 1);
  all("#fleet-table tbody")[0].replaceChildren();
  byId("fleet-table").scrollTop = 0;
  draw();
}

/** The status, but for a pass that has conditions. @param {Result} row @returns {string} */
function toneOf(row) {
  return row[at.conditions] ? "conditional" : row[at.status];
}

/** Without case and accents. @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {any} one @param {any} other */
function ascending(one, other) {
  return Number(one > other) - Number(one < other);
}

function draw() {
  showWindow(byId("fleet-table"), shown.length, Math.ceil(window.innerHeight / ROW_HEIGHT), rowElement);
}

/** @param {string} id @param {string} value */
function optionText(id, value) {
  return (
    [.../** @type {HTMLSelectElement} */ (byId(id)).options].find((option) => value && option.value === value)?.text ??
    ""
  );
}

/** @param {string} code */
function noticeName(code) {
  /** @type {Record<string, string>} */
  const names = {
    statistical_speed: _("statistical speed"),
    approximate_sfc: _("approximate SFC"),
    implausible_power: _("check the power"),
    implausible_value: _("check an unusual value"),
    fuel_assumed: _("fuel assumed"),
    horsepower_assumed: _("horsepower taken as imperial"),
    out_of_scope: _("outside the rules"),
    below_size: _("below the regulated size"),
    hull_dimensions_missing: _("no hull dimensions"),
    speed_power_unknown: _("check the speed at the limit"),
    single_sfc_under_limit: _("check the SFC at the limit"),
    entered_value: _("entered value"),
  };
  return names[code] ?? _("open the ship for a notice");
}

/** @param {number} index */
function rowElement(index) {
  const row = Object.fromEntries(data.fleetColumns.map((key, place) => [key, shown[index][place]]));
  /** @param {number | null} value @param {number} decimals */
  const figure = (value, decimals) =>
    value?.toFixed(decimals).replace(".", data.decimalMarks[language()]).replace("-", "−") ?? "";
  const name = row.name || row.imo_number || _("Unnamed ship");
  const opener = element("button", { type: "button", className: "link" }, name);
  Object.assign(opener.dataset, { action: "fleet-open", number: row.row });
  const tone = toneOf(shown[index]);
  const codes = (/** @type {string} */ text) => text.split(" ").filter(Boolean);
  const conditions = codes(row.conditions).map((code) => optionText("condition-names", code));
  const notices = new Set(codes(row.notices).map(noticeName));
  const cells = {
    row: String(row.row),
    name: opener,
    type: optionText("fleet-type", row.type),
    attained: figure(row.attained, 3),
    required: figure(row.required, 3),
    margin_pct: figure(row.margin_pct, 1),
    status: optionText("fleet-verdict", tone),
    max_limited_mcr_kw:
      row.limit_status === "impossible"
        ? _("none works")
        : (row.limit_status === "estimated" ? "≈ " : "") + figure(row.max_limited_mcr_kw, 0),
    notices: [conditions.length && _("Rests on: {names}", { names: conditions.join(", ") }), [...notices].join(", ")]
      .filter(Boolean)
      .join(". "),
  };
  const made = Object.entries(cells).map(([className, content]) => element("td", { className }, content));
  if (row.error) made.splice(3, 6, element("td", { className: "wrong", colSpan: 6 }, row.error));
  for (const cell of made) cell.title = cell.textContent ?? "";
  const line = element("tr", { ariaRowIndex: String(index + 2) }, ...made);
  line.dataset.status = tone;
  return line;
}

export function startFleetTable() {
  on("scroll", "#fleet-table", draw);
  on("input", "#fleet-filters :is(input, select)", arrange);
  onAction("fleet-sort", ({ key }) => {
    order = { key, sign: order.key === key ? -order.sign : 1 };
    arrange();
  });
}
