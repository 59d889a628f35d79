// The register's columns and filters for the fleet in operation. Python has rated each year and found what is due.
/** @import { Column } from "./columns.js" */
/** @import { Entry } from "./entries.js" */

import { _ } from "../ui/data.js";
import { byId, controlById, offerOptions } from "../ui/dom.js";
import { dayOf } from "../ui/words.js";

/** @typedef {{year: number, source: string, rating?: string, attained?: number, required?: number}} YearStanding */

/** It is 0 while each ship shows her own latest. */
export function chosenYear() {
  return Number(controlById("only-year").value);
}

/** The year that most ships have as their latest. @param {Entry[]} entries */
export function fleetYear(entries) {
  const years = Map.groupBy(
    entries.flatMap(({ operation }) => (operation?.years?.length ? operation.year : [])),
    (year) => year,
  );
  const [most] = [...years.values()].sort((one, other) => other.length - one.length || other[0] - one[0]);
  return most?.[0] ?? new Date().getFullYear() - 1;
}

/** @param {Entry} entry @param {number} chosen @returns {YearStanding | undefined} */
export function standingIn({ operation }, chosen) {
  return operation?.years?.find((/** @type {YearStanding} */ each) => each.year === (chosen || operation.year));
}

/** @param {Entry[]} entries */
function yearsOf(entries) {
  return [...new Set(entries.flatMap(({ operation }) => Object.keys(operation?.letters ?? {})))].sort();
}

/** @param {Entry[]} entries all of them, so that a filter never takes a year away */
export function offerYears(entries) {
  const [select, chosen] = [/** @type {HTMLSelectElement} */ (byId("only-year")), controlById("only-year").value];
  const years = yearsOf(entries);
  offerOptions(
    select,
    years.map((year) => [year, year]),
  );
  select.value = years.includes(chosen) ? chosen : "";
}

/** @param {Entry} entry */
export function isOverdue({ operation }) {
  return Boolean(operation?.duties?.length) && operation.duties[0].by < dayOf(Date.now());
}

/** @returns {(entry: Entry) => boolean} */
export function operationFilter() {
  const [wanted, year] = [controlById("only-rating").value, chosenYear()];
  /** @type {Record<string, (entry: Entry) => unknown>} */
  const tests = {
    "": () => true,
    plan: ({ operation }) => operation?.duties?.some((/** @type {any} */ each) => each.kind.startsWith("plan")),
    overdue: isOverdue,
    doubt: ({ operation }) => operation?.in_doubt || operation?.error,
    short: (entry) => standingIn(entry, year)?.source !== "log",
  };
  return (entry) =>
    Boolean(tests[wanted] ? tests[wanted](entry) : wanted.includes(standingIn(entry, year)?.rating ?? "?"));
}

/** @param {Entry[]} entries @returns {Column[]} */
export function operationColumns(entries) {
  const chosen = chosenYear();
  /** @param {"attained" | "required" | "rating"} key @param {string} title @param {number} [decimals] @returns {Column} */
  const rated = (key, title, decimals) => ({
    key: `cii_${key}`,
    title,
    decimals,
    value: (entry) => standingIn(entry, chosen)?.[key],
  });
  /** @param {Entry} entry */
  function year(entry) {
    const { year = "", source } = standingIn(entry, chosen) ?? {};
    return source === "to_date"
      ? _("{year} to date", { year })
      : source === "outlook"
        ? _("{year} outlook", { year })
        : year;
  }
  /** @param {Entry} entry */
  function notes({ operation, hasLog, shared, fault }) {
    const state = !hasLog && _("No log yet");
    return (
      fault || operation?.error || [shared && _("Another ship has this IMO number"), state].filter(Boolean).join(". ")
    );
  }
  /** @param {Entry} entry */
  function due(entry) {
    const { due, in_doubt: inDoubt, error } = entry.operation ?? {};
    const text = isOverdue(entry) ? _("Overdue: {what}", { what: due }) : due;
    return [(inDoubt || error) && _("Check the log"), text].filter(Boolean).join(" · ");
  }
  const dated = (/** @type {string | undefined} */ date) => date && { date };
  return [
    { key: "cii_year", title: _("Year"), value: year },
    rated("attained", _("Attained CII"), 3),
    rated("required", _("Required CII"), 3),
    { ...rated("rating", _("Rating")), letter: (entry) => standingIn(entry, chosen)?.rating },
    ...yearsOf(entries).map((each) => ({
      key: `cii_letter ${each}`,
      title: each,
      value: (/** @type {Entry} */ { operation }) => operation?.letters?.[each],
      letter: (/** @type {Entry} */ entry) => standingIn(entry, Number(each))?.rating,
    })),
    { key: "cii_reaches", title: _("Log ends"), value: ({ operation }) => dated(operation?.reaches) },
    { key: "cii_by", title: _("Due by"), value: ({ operation }) => dated(operation?.duties?.[0]?.by) },
    { key: "cii_due", title: _("What is due"), value: due },
    { key: "notices", title: _("Notes"), value: notes },
  ];
}
