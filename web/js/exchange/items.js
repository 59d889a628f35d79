// A ship as the separate things that go between her and the office, and how one of them is replaced.
/** @import { Ship, Whole } from "../ship/record.js" */
/** @import { Entry, Kind, Side } from "../store/exchange-record.js" */
/** @import { Fields, Values } from "../ui/data.js" */

import { activeValues, inLanguage, valueAt, withValue } from "../ship/draft.js";
import { isReport } from "../ship/log-edits.js";
import { rowPrint, spanOf, spanPrint } from "../ship/log-rows.js";
import { within } from "../ship/parts.js";
import { filled } from "../ship/patches.js";
import { NOTES, withAdded } from "../ship/periods.js";
import { calculationFrom, draftOf, mainOf, withCalculation } from "../ship/record.js";
import { useKey, usesIn } from "../ship/reserve-record.js";
import { isSetting, pathOf } from "../store/exchange-record.js";
import { fuelName } from "../store/fuels.js";
import { data, language } from "../ui/data.js";

/**
 * @typedef {{kind: Kind, key: string, value: any, print: string}} Item
 * @typedef {{kind: Kind, key: string, before: any, after: any}} Swap `undefined` is absent. For `use` it is the whole record.
 */

/** Only the office sends these. @param {Pick<Entry, "kind" | "key">} entry */
export function isOfTheOffice({ kind, key }) {
  return kind === "limit" || (kind === "setting" && !key.startsWith("operation.generator_"));
}

/** An EEXI that the office has deleted stays on board. @param {Side} side @param {Entry} entry */
export function goesFrom(side, entry) {
  return side === "office" ? entry.kind !== "limit" || Boolean(entry.value) : !isOfTheOffice(entry);
}

/** The reports that these bring, without the removals. @param {Entry[]} entries @returns {Values[]} */
export function reportsIn(entries) {
  return entries.flatMap(({ kind, value }) => (kind === "report" && value) || []);
}

/** A mark that may stand for thousands is left alone. @param {string} text */
function plain(text) {
  const isDecimal = /^-?\d*[.,]\d+$/.test(text) && !/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  return isDecimal ? String(Number(text.replace(",", "."))) : text;
}

/** The same for the same figures in either language, and empty for nothing. @param {any} value */
export function printOf(value) {
  const tidy = filled(value, plain);
  return tidy === undefined ? "" : rowPrint(tidy.constructor === Object ? tidy : { tidy }).slice(-11);
}

/** @param {Kind} kind @param {any} value @param {string} key of a setting */
export function keyOf(kind, value, key) {
  if (kind === "report") return spanPrint(value).slice(-9);
  if (kind === "note") return value.note_number?.trim() || `${value.date} ${value.fuel}`;
  return kind === "fuel" ? fuelName(value) : kind === "use" ? useKey(value) : key;
}

/** The limits of her engines or motors. @param {Values} [inputs] @returns {string[]} */
export function limitsIn(inputs = {}) {
  const drives = [...(inputs.main_engines ?? []), ...(inputs.propulsion_motors ?? [])];
  return drives.flatMap((each) => each.limited_mcr_kw || each.limited_output_kw || []);
}

/** An override takes its powers from her EEXI, and its notification the manual's address. What-ifs stay behind. @param {Ship} ship */
function limitOf(ship) {
  const calculation = mainOf(ship, "eexi");
  if (!calculation) return undefined;
  const active = activeValues(draftOf(ship, calculation.id));
  return { ...within(active, "calculation"), supposed: undefined, manual: { contact: active.manual?.contact } };
}

/** Her EEXI is among them only if she has or had a limit. @param {Whole} whole @param {boolean} [hadLimit] @returns {Item[]} */
export function itemsOf({ ship, rows }, hadLimit) {
  const limit = limitOf(ship);
  const draft = { ...ship.particulars, operation: ship.operation };
  /** @param {Kind} kind @param {any} value @param {string} [key] @returns {Item[]} */
  function item(kind, value, key = "") {
    const print = printOf(value);
    return print ? [{ kind, key: keyOf(kind, value, key), value, print }] : [];
  }
  const paths = ["ship", "approved", "operation"].flatMap((group) =>
    Object.keys(valueAt(draft, group) ?? {}).map((key) => `${group}.${key}`),
  );
  return [
    ...paths.filter(isSetting).flatMap((path) => item("setting", valueAt(draft, path), path)),
    ...item("limit", hadLimit || limitsIn(limit).length ? limit : undefined),
    ...(ship.particulars.own_fuels ?? []).filter(fuelName).flatMap((/** @type {Values} */ each) => item("fuel", each)),
    ...(ship.operation?.bunkers ?? []).flatMap((/** @type {Values} */ each) => item("note", each)),
    ...rows.filter(isReport).flatMap((row) => item("report", row)),
    ...usesIn(ship.overrides ?? []).flatMap((versions) => item("use", versions)),
  ];
}

/** With the decimal marks of this page's language. @param {Entry} entry @returns {Entry} */
export function inOwnLanguage(entry) {
  const [{ value }, path] = [entry, pathOf(entry.kind, entry.key)];
  if (value === undefined) return entry;
  const draft = inLanguage(path ? withValue({}, path, value) : value, language());
  return { ...entry, value: path ? valueAt(draft, path) : draft };
}

/** The rows that stay and those that come. A row that is not as it was expected stays, and gets no successor. @param {Values[]} rows @param {Swap[]} swaps */
function swapped(rows, swaps) {
  const places = new Map();
  for (const [place, print] of rows.map(printOf).entries()) places.set(print, [...(places.get(print) ?? []), place]);
  const [next, added] = [/** @type {(Values | undefined)[]} */ ([...rows]), /** @type {Values[]} */ ([])];
  for (const { kind, before, after } of swaps) {
    const place = before && places.get(printOf(before))?.shift();
    if (before && place === undefined) continue;
    const isInPlace = before && after && (kind !== "report" || spanPrint(before) === spanPrint(after));
    if (before) next[place] = isInPlace ? after : undefined;
    if (after && !isInPlace) added.push(after);
  }
  return { rest: next.filter((row) => row !== undefined), added };
}

/** A choice that the office left empty must not take the form's first value here. @param {Values} values @param {Fields} fields @returns {Values} */
function withEmptyChoices(values, fields) {
  const entries = Object.entries(fields).flatMap(([key, { initial, fields: inner = {}, kind }]) => {
    const value = values[key];
    if (value === undefined) return initial && kind === "choice" && fields !== data.fields ? [[key, ""]] : [];
    if (kind === "cards") return [[key, value.map((/** @type {Values} */ row) => withEmptyChoices(row, inner))]];
    return [[key, kind === "group" ? withEmptyChoices(value, inner) : value]];
  });
  return Object.fromEntries(entries);
}

/** @param {Ship} ship @param {Swap} swap @param {string} id for a new calculation @returns {Ship} */
function withLimit(ship, { before, after }, id) {
  const own = mainOf(ship, "eexi");
  if (printOf(limitOf(ship)) !== printOf(before)) return ship;
  if (!after) return { ...ship, calculations: ship.calculations.filter((each) => each.id !== id) };
  const inputs = withEmptyChoices(within(after, "calculation"), data.fields);
  if (!own) return { ...ship, calculations: [{ ...calculationFrom(id, after), inputs }, ...ship.calculations] };
  return withCalculation(ship, own.id, {
    inputs: { ...inputs, supposed: own.inputs.supposed },
    papers: { ...own.papers, manual: { ...own.papers.manual, contact: after.manual?.contact } },
  });
}

/** Each swap is made only to the value that it expects, so undoing never overwrites later work. @param {Whole} whole @param {Swap[]} swaps @param {string} id for a new calculation @returns {Whole} */
export function withSwaps({ ship: old, rows: oldRows }, swaps, id) {
  const ofKind = (/** @type {Kind} */ kind) => swaps.filter((each) => each.kind === kind);
  let ship = ofKind("limit").reduce((next, swap) => withLimit(next, swap, id), old);
  for (const { before, after } of ofKind("use"))
    if (printOf(ship.overrides) === printOf(before)) ship = { ...ship, overrides: after };
  /** @type {Values} */
  let draft = { ...ship.particulars, operation: ship.operation };
  for (const { key, before, after } of ofKind("setting"))
    if (printOf(valueAt(draft, key)) === printOf(before)) draft = withValue(draft, key, after);
  const log = swapped(oldRows, ofKind("report"));
  const rows = withAdded(
    log.rest,
    log.added.sort((one, other) => spanOf(one)[0].localeCompare(spanOf(other)[0])),
  );
  if (ofKind("note").length) {
    const { rest, added } = swapped(valueAt(draft, NOTES) ?? [], ofKind("note"));
    const notes = [...rest, ...added].sort((one, other) => String(one.date).localeCompare(other.date));
    draft = withValue(draft, NOTES, notes.length ? notes : undefined);
  }
  if (ofKind("fuel").length) {
    const used = JSON.stringify([rows, draft.operation]);
    const free = ofKind("fuel").filter(({ before, after }) => after || !used.includes(JSON.stringify(before.name)));
    const { rest, added } = swapped(draft.own_fuels ?? [], free);
    draft = { ...draft, own_fuels: rest.length + added.length ? [...rest, ...added] : undefined };
  }
  return {
    ship: { ...ship, particulars: within(draft, "ship"), operation: filled(draft.operation) && draft.operation },
    rows,
  };
}
