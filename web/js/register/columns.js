// The register's columns: what each holds for an entry, as a value and as it is shown.
/** @import { Entry } from "./entries.js" */
import { _, data, language } from "../ui/data.js";
import { optionsOf } from "../ui/dom.js";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} title
 * @property {(entry: Entry) => string | number | null | undefined} value
 * @property {number} [decimals] of a figure
 */

const SEARCHED = ["max_limited_mcr_kw", "limit_with_sfc_rise_kw"];

/** @param {string} id @returns {Map<string, string>} */
function namesIn(id) {
  return new Map([...optionsOf(`#${id}`)].filter(([value]) => value));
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
    supposed_value: _("supposed value"),
    speed_extrapolated: _("estimated speed"),
  };
  return names[code] ?? _("open the ship for a notice");
}

/** @param {Entry} entry */
function ratingOf({ rating, rated_year: year, rated_to_date: toDate, rating_in_doubt: inDoubt, plan_due: due }) {
  const when = toDate ? _("{year} to date", { year }) : year;
  const flags = [(inDoubt || rating === "?") && _("Check the log"), due && _("Plan due for {year}", { year: due })];
  return rating && [rating, when, ...flags].filter(Boolean).join(" · ");
}

/** @param {Entry[]} entries @returns {Column[]} */
export function columnsFor(entries) {
  const [types, verdicts, conditions] = ["only-type", "only-verdict", "condition-names"].map(namesIn);
  const codes = (/** @type {string | undefined} */ text) => text?.split(" ").filter(Boolean) ?? [];
  /** @param {Entry} entry */
  function notes({ error, conditions: held, notices, unchecked, shared }) {
    const names = codes(held).map((code) => conditions.get(code));
    const rests = names.length && _("Rests on: {names}", { names: names.join(", ") });
    const doubts = [unchecked && _("Not checked against her list"), shared && _("Another ship has this IMO number")];
    const noticed = [...new Set(codes(notices).map(noticeName))].join(", ");
    return error || [...doubts, rests, noticed].filter(Boolean).join(". ");
  }
  /** @param {string} key @param {string} title @param {number} [decimals] @returns {Column} */
  const plain = (key, title, decimals) => ({ key, title, decimals, value: (entry) => entry[key] });
  const own = new Set();
  for (const entry of entries) for (const header in entry.own) own.add(header);
  const has = (/** @type {string} */ key) => entries.some((entry) => entry[key]);
  return [
    plain("name", _("Name")),
    plain("imo_number", _("IMO number")),
    { key: "type", title: _("Ship type"), value: ({ type }) => types.get(type) },
    plain("size", _("DWT or GT"), 0),
    ...(has("rating") ? [{ key: "rating", title: "CII", value: ratingOf }] : []),
    { key: "index", title: _("Index"), value: ({ index }) => String(index).toUpperCase() },
    plain("attained", _("Attained"), 3),
    plain("required", _("Required"), 3),
    plain("margin_pct", _("Margin, %"), 1),
    { key: "status", title: _("Verdict"), value: ({ status }) => verdicts.get(status) ?? "…" },
    plain("fitted_limit_kw", _("Fitted limit, kW"), 0),
    ...(has("limit_with_sfc_rise_kw") ? [plain("limit_with_sfc_rise_kw", _("Limit if the SFC rises, kW"), 0)] : []),
    {
      ...plain("max_limited_mcr_kw", _("Highest limit that complies, kW"), 0),
      value: (entry) => (entry.limit_status === "impossible" ? _("none works") : entry.max_limited_mcr_kw),
    },
    ...(has("revision") ? [plain("revision", _("Revision"))] : []),
    {
      key: "notices",
      title: _("Notes"),
      value: (entry) =>
        [notes(entry), entry.limit_status === "estimated" && _("estimated limit")].filter(Boolean).join(", "),
    },
    ...[...own].map((header) => ({
      key: `own ${header}`,
      title: header,
      value: (/** @type {Entry} */ entry) => entry.own[header],
    })),
  ];
}

/** @param {Column} column @param {Entry} entry */
export function textOf({ key, value, decimals }, entry) {
  const found = value(entry) ?? "";
  if (typeof found === "string") return found;
  const [whole, part] = Math.abs(found).toFixed(decimals).split(".");
  const sign = found < 0 ? "−" : SEARCHED.includes(key) && entry.limit_status === "estimated" ? "≈ " : "";
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") : whole;
  return sign + grouped + (part ? data.decimalMarks[language()] + part : "");
}
