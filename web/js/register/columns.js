// The register's columns: what each holds for an entry, as a value and as it is shown.
/** @import { OwnCell } from "../ship/record.js" */
/** @import { Entry } from "./entries.js" */
import { _, data, language } from "../ui/data.js";
import { optionsOf } from "../ui/dom.js";
import { cellText } from "../ui/words.js";
import { operationColumns } from "./operation.js";

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {string} title
 * @property {(entry: Entry) => OwnCell | null | undefined} value
 * @property {number} [decimals] of a figure
 * @property {(entry: Entry) => string | undefined} [letter] the rating that colours the cell, and by which it sorts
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

/** @param {string} key @param {string} title @param {number} [decimals] @returns {Column} */
function plain(key, title, decimals) {
  return { key, title, decimals, value: (entry) => entry[key] };
}

/** A column that would be empty for all these entries is left out. @param {Entry[]} entries @param {Column[]} columns */
function ifFilled(entries, ...columns) {
  return columns.filter(({ value }) => entries.some((entry) => value(entry)));
}

/** A calculation with particulars of its own may be for another size than the ship's. @param {Record<string, any>} line */
function otherSize({ other_size: size }) {
  return size && _("for a size of {size}", { size });
}

/** @param {Entry[]} entries @returns {Column[]} */
function designColumns(entries) {
  const [verdicts, conditions] = ["only-verdict", "condition-names"].map(namesIn);
  const codes = (/** @type {string | undefined} */ text) => text?.split(" ").filter(Boolean) ?? [];
  /** @param {Entry} entry */
  function notes({ error, conditions: held, notices, shared, limit_status: limit, other_size }) {
    const names = codes(held).map((code) => conditions.get(code));
    const rests = names.length && _("Rests on: {names}", { names: names.join(", ") });
    const noticed = [
      ...new Set(codes(notices).map(noticeName)),
      ...(limit === "estimated" ? [_("estimated limit")] : []),
    ];
    return (
      error ||
      [shared && _("Another ship has this IMO number"), otherSize({ other_size }), rests, noticed.join(", ")]
        .filter(Boolean)
        .join(". ")
    );
  }
  return [
    { key: "index", title: _("Index"), value: ({ index }) => index?.toUpperCase() },
    ...ifFilled(entries, plain("approved", _("Approved"), 3)),
    plain("attained", _("Attained"), 3),
    plain("required", _("Required"), 3),
    plain("margin_pct", _("Margin, %"), 1),
    { key: "status", title: _("Verdict"), value: ({ status }) => verdicts.get(status) ?? "…" },
    ...ifFilled(
      entries,
      { key: "eedi", title: _("Her EEDI"), decimals: 3, value: ({ eedi }) => eedi?.approved ?? eedi?.attained },
      {
        key: "eedi_status",
        title: _("Verdict on her EEDI"),
        value: ({ eedi }) => eedi && [verdicts.get(eedi.status), otherSize(eedi)].filter(Boolean).join(", "),
      },
    ),
    plain("fitted_limit_kw", _("Fitted limit, kW"), 0),
    ...ifFilled(entries, plain("limit_with_sfc_rise_kw", _("Limit if the SFC rises, kW"), 0)),
    {
      ...plain("max_limited_mcr_kw", _("Highest limit that complies, kW"), 0),
      value: (entry) => (entry.limit_status === "impossible" ? _("none works") : entry.max_limited_mcr_kw),
    },
    ...ifFilled(entries, plain("revision", _("Latest revision"))),
    { key: "notices", title: _("Notes"), value: notes },
  ];
}

/** @param {Entry[]} entries @param {string} set `design` or `operation` @returns {Column[]} */
export function columnsFor(entries, set) {
  const [types, own] = [namesIn("only-type"), new Set()];
  // A ship has no entry for an empty cell, so the fullest has the list's order.
  const width = (/** @type {Entry} */ entry) => Object.keys(entry.own).length;
  const fullest = entries.reduce((most, each) => (width(each) > width(most) ? each : most), entries[0]);
  for (const entry of entries) for (const header in entry.own) if (entry.own[header] !== "") own.add(header);
  const headers = new Set([...Object.keys(fullest?.own ?? {}).filter((header) => own.has(header)), ...own]);
  return [
    plain("name", _("Name")),
    plain("imo_number", _("IMO number")),
    { key: "type", title: _("Ship type"), value: ({ type }) => types.get(type) },
    { ...plain("size", _("DWT or GT"), 0), value: (entry) => (set === "operation" ? entry.operation : entry)?.size },
    ...(set === "operation" ? operationColumns(entries) : designColumns(entries)),
    ...[...headers].map((header) => ({
      key: `own ${header}`,
      title: header,
      value: (/** @type {Entry} */ entry) => (Object.hasOwn(entry.own, header) ? entry.own[header] : undefined),
    })),
  ];
}

/** @param {Column} column @param {Entry} entry */
export function textOf({ key, value, decimals }, entry) {
  const found = value(entry) ?? "";
  if (typeof found !== "number" || decimals === undefined) return cellText(found);
  const [whole, part] = Math.abs(found).toFixed(decimals).split(".");
  const isRough = SEARCHED.includes(key)
    ? entry.limit_status === "estimated"
    : key === "attained" && entry.approved && entry.estimate;
  const sign = found < 0 ? "−" : isRough ? "≈ " : "";
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") : whole;
  return sign + grouped + (part ? data.decimalMarks[language()] + part : "");
}
