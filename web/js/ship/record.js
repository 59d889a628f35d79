// A ship as she is kept, and the draft that the form shows of her: her particulars, her operation and one calculation.
/** @import { Values } from "../ui/data.js" */

import { _ } from "../ui/data.js";
import { emptyValues } from "./draft.js";
import { withoutOriginals } from "./log-edits.js";
import { hasCalculation, partAt, within } from "./parts.js";
import { differences, fingerprint, isSame } from "./patches.js";

/**
 * @typedef {object} Ship One hull. Her log and her pictures are kept apart.
 * @property {"ship"} kind
 * @property {number} version of this record
 * @property {string} id
 * @property {number} saved
 * @property {string} stamp changes whenever anything that a result rests on does
 * @property {Values} particulars `ship`, `own_fuels` and `approved`
 * @property {Calculation[]} calculations
 * @property {Values} [operation] what her rating takes besides the log
 * @property {Values} [yearly] the details of her DCS reports, and her SEEMP with its revisions
 * @property {number} [reports] how many rows her log has
 * @property {Values[]} [overrides] the power-reserve record
 * @property {Record<string, OwnCell>} [own] the user's own columns, by header
 * @property {string[]} [listed] the fingerprint of each figure that a list has supplied
 * @property {Record<string, number>} [touched] when each field was last changed
 * @property {import("./log-edits.js").LogEdits} [logEdits]
 * @property {import("../store/exchange-record.js").Exchange} [exchange] what has gone between the ship and the office
 * @property {boolean} [outside] a list says that the rules do not cover her type or her drive
 * @property {string} [family] shared by sisters
 * @property {string} [label] says what she is, if she only holds another version of a log
 * @property {number} [deleted] when she went to the bin
 * @property {{id: string, tab: string}} [last] where she was last open
 * @property {Record<string, number>} [seen] the last edit that has gone in, for each of the latest tabs
 * @property {Result} [result]
 *
 * @typedef {object} Calculation One EEDI or EEXI. Its id is also an address of its ship.
 * @property {string} id
 * @property {Values} inputs
 * @property {Values} papers
 * @property {Values} review
 * @property {string} [label] a variant's name
 * @property {Values} [particulars] `ship` and `own_fuels`, where it does not follow the ship's
 * @property {string[]} [compared] the calculations that stand beside it in Compare
 * @property {string[]} [recent] the paths that the user changed when last working on it
 * @property {number} [deleted]
 *
 * @typedef {string | number | {date: string}} OwnCell
 * @typedef {{release: string, lang: string, standing?: Values, answer?: {id: string, markup: string}}} Result
 * @typedef {{ship: Ship, rows: Values[], release?: () => void}} Whole A ship with her log. `release` frees that, once it is stored.
 */

export const SHIP_VERSION = 2;
const IDENTITY = ["name", "imo_number"];

export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {Values} draft @param {Partial<Ship>} [more] @returns {Whole} */
export function shipFrom(draft, { id = newId(), ...more } = {}) {
  /** @type {Ship} */
  const bare = {
    kind: "ship",
    version: SHIP_VERSION,
    id,
    saved: Date.now(),
    stamp: id,
    particulars: {},
    calculations: [],
  };
  const rows = rowsIn(draft);
  const ship = withDraft(bare, id, draft);
  const calculations = hasCalculation(draft) ? [calculationFrom(id, draft)] : [];
  return { ship: { ...ship, calculations, reports: rows.length, ...more }, rows };
}

/** @param {string} id @param {Values} draft @returns {Calculation} */
export function calculationFrom(id, draft) {
  return { id, inputs: within(draft, "calculation"), papers: within(draft, "papers"), review: within(draft, "review") };
}

/** A variant has particulars of its own, so that it stays as it was kept. @param {Ship} ship @param {string} id @param {Values} draft @param {string} label */
export function variantFrom(ship, id, draft, label) {
  return { ...calculationFrom(id, draft), label, particulars: particularsApart(ship, draft) };
}

/** A name or a number that is the ship's stays hers, and so follows hers. @param {Ship} ship @param {Values} draft */
export function particularsApart(ship, draft) {
  const isHers = (/** @type {string} */ key) =>
    IDENTITY.includes(key) && isSame(draft.ship?.[key], ship.particulars.ship?.[key]);
  const own = Object.entries(draft.ship ?? {}).filter(([key]) => !isHers(key));
  return { ship: Object.fromEntries(own), own_fuels: draft.own_fuels };
}

/** @param {Values} draft @returns {Values[]} */
export function rowsIn(draft) {
  return draft.operation?.periods ?? [];
}

/** @param {Values} draft @returns {Values} */
export function withoutRows(draft) {
  const { periods: _rows, ...rest } = draft.operation ?? {};
  return { ...draft, operation: Object.keys(rest).length ? rest : undefined };
}

/** @param {Values} draft */
function yearlyIn(draft) {
  const found = within(draft, "yearly");
  return Object.keys(found).length ? found : undefined;
}

/** @param {Ship | undefined} ship @param {string} id */
export function calculationIn(ship, id) {
  return ship?.calculations.find((each) => each.id === id);
}

/**
 * A calculation that she does not have is blank. With `shared` it has the ship's particulars, whatever its own.
 * @param {Ship} ship @param {string} id of the calculation @param {{rows?: Values[], shared?: boolean}} [how]
 * @returns {Values}
 */
export function draftOf(ship, id, { rows = [], shared } = {}) {
  const calculation = calculationIn(ship, id);
  const own = shared ? undefined : calculation?.particulars;
  const { name, imo_number } = ship.particulars.ship ?? {};
  return {
    ...(calculation ? { ...calculation.inputs, ...calculation.papers, ...calculation.review } : emptyValues()),
    ...ship.particulars,
    ...ship.yearly,
    ...(own && { ship: { name, imo_number, ...own.ship }, own_fuels: own.own_fuels }),
    operation: rows.length ? { ...ship.operation, periods: rows } : ship.operation,
    reserve_record: ship.overrides,
  };
}

/** The reverse of `draftOf`, but for the log. A blank calculation is added once it is touched. @param {Ship} ship @param {string} id @param {Values} draft @param {boolean} [shared] @returns {Ship} */
export function withDraft(ship, id, draft, shared) {
  const [old, next] = [calculationIn(ship, id), calculationFrom(id, draft)];
  const isTouched = differences(emptyValues(), { ...next.inputs, ...next.papers, ...next.review }).length > 0;
  let particulars = within(draft, "ship");
  if (old?.particulars && !shared) {
    const followed = IDENTITY.filter((key) => !(key in (old.particulars?.ship ?? {})));
    const typed = Object.entries(draft.ship ?? {});
    const [hers, own] = [true, false].map((is) =>
      Object.fromEntries(typed.filter(([key]) => followed.includes(key) === is)),
    );
    next.particulars = { ship: own, own_fuels: draft.own_fuels };
    particulars = { ...ship.particulars, approved: draft.approved, ship: { ...ship.particulars.ship, ...hers } };
  }
  const calculations = old
    ? ship.calculations.map((each) => (each === old ? { ...old, ...next } : each))
    : binnedLast([...ship.calculations, ...(isTouched ? [next] : [])]);
  return {
    ...ship,
    particulars,
    calculations,
    operation: withoutRows(draft).operation,
    overrides: draft.reserve_record,
    yearly: yearlyIn(draft),
  };
}

/** @param {Ship} ship @param {string} id @param {Partial<Calculation>} changes @returns {Ship} */
export function withCalculation(ship, id, changes) {
  return {
    ...ship,
    calculations: binnedLast(ship.calculations.map((each) => (each.id === id ? { ...each, ...changes } : each))),
  };
}

/** The first of an index is hers, so one that comes back from the bin never takes the place of a newer one. @param {Calculation[]} calculations */
export function binnedLast(calculations) {
  return [...calculations].sort((one, other) => Number(Boolean(one.deleted)) - Number(Boolean(other.deleted)));
}

/** Marks a ship as changed. @param {Ship} ship @param {unknown} cause tells this change from any other @param {number} time @returns {Ship} */
export function stamped(ship, cause, time) {
  return { ...ship, saved: time, stamp: fingerprint([ship.stamp, cause]), result: undefined };
}

/** @param {Calculation} calculation @returns {"eedi" | "eexi"} */
export function indexOf({ inputs }) {
  return inputs.index === "eedi" ? "eedi" : "eexi";
}

/** Her EEDI or her EEXI, as against a variant. @param {Ship | undefined} ship @param {string} index */
export function mainOf(ship, index) {
  return ship?.calculations.find((each) => !each.label && !each.deleted && indexOf(each) === index);
}

/** The calculation that says how she stands today. @param {Ship | undefined} ship */
export function leadOf(ship) {
  return mainOf(ship, "eexi") ?? mainOf(ship, "eedi");
}

/** @param {Ship} ship @param {Calculation} calculation */
export function titleOf(ship, calculation) {
  if (calculation.label) return calculation.label;
  const index = indexOf(calculation);
  const place = ship.calculations
    .filter((each) => !each.label && !each.deleted && indexOf(each) === index)
    .indexOf(calculation);
  return index.toUpperCase() + (place > 0 ? ` (${place + 1})` : "");
}

/** @param {Values} values a draft, or a ship's particulars */
export function nameIn(values) {
  return String(values.ship?.name ?? "").trim() || String(values.ship?.imo_number ?? "").trim() || _("Unnamed ship");
}

/** @param {Ship} ship */
export function nameOf(ship) {
  return nameIn(ship.particulars);
}

/** Takes another record's calculations. Each keeps its result, so it has its own particulars if they differ. @param {Ship} ship @param {Ship} other @returns {Ship} */
export function withCalculationsOf(ship, other) {
  const { approved: _approved, ...hers } = ship.particulars;
  const taken = other.calculations.map((each) => {
    const draft = draftOf(other, each.id);
    const follows = !each.label && isSame({ ship: draft.ship, own_fuels: draft.own_fuels }, hers);
    return { ...each, particulars: follows ? undefined : particularsApart(ship, draft) };
  });
  return {
    ...ship,
    particulars: { ...ship.particulars, approved: ship.particulars.approved ?? other.particulars.approved },
    calculations: binnedLast([...ship.calculations, ...taken]),
    own: { ...other.own, ...ship.own },
    listed: [...(ship.listed ?? []), ...(other.listed ?? [])],
    touched: { ...other.touched, ...ship.touched },
    family: ship.family ?? other.family,
    saved: Math.max(ship.saved, other.saved),
  };
}

/** Without what is the user's own business: variants, reviews, own columns, and what her reports said before they were changed. @param {Ship} ship @returns {Ship} */
export function toSend(ship) {
  const calculations = ship.calculations
    .filter(({ label, deleted }) => !label && !deleted)
    .map((each) => ({ ...each, review: {}, compared: undefined, recent: undefined }));
  const ids = ["", ...calculations.map(({ id }) => id)];
  const touched = Object.entries(ship.touched ?? {}).filter(([key]) => {
    const [id, path] = key.split(" ");
    return ids.includes(id) && path !== "own" && !["review", "yearly"].includes(partAt(path));
  });
  return {
    ...ship,
    calculations,
    own: undefined,
    listed: undefined,
    last: undefined,
    exchange: undefined,
    yearly: undefined,
    logEdits: withoutOriginals(ship.logEdits),
    touched: Object.fromEntries(touched),
  };
}
