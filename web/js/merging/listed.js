// What lists say of a ship: which of her figures came from one, and how a row's engine fits the engines that she has.
/** @import { OwnCell } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */

import { activeValues, valueAt } from "../ship/draft.js";
import { filled, fingerprint } from "../ship/patches.js";

/** @typedef {{path: string, after: any, isDoubtful?: boolean}} Statement */

const GROUPS = ["speed", "auxiliary_power"];
const POWERS = ["mcr_kw", "limited_mcr_kw", "rated_output_kw", "limited_output_kw"];

/** The form ties a speed to its power by itself, which is no change by the user. @param {string} path @param {any} value */
export function untied(path, value) {
  return path === "speed" && value ? { ...value, at_power_kw: undefined, assumed_power_kw: undefined } : value;
}

/** The same in either language. @param {string} path @param {unknown} value */
export function listedPrint(path, value) {
  return fingerprint([path, filled(untied(path, value), (text) => text.replace(",", "."))]);
}

/** @param {any} node @param {string} path @returns {[string, unknown][]} */
function leavesOf(node, path) {
  if (typeof node !== "object" || GROUPS.includes(path)) return [[path, node]];
  return Object.entries(node).flatMap(([key, value]) => leavesOf(value, path ? `${path}.${key}` : key));
}

/** The fingerprints for a ship that is made from a row. @param {Values} values @param {Record<string, OwnCell>} [own] */
export function listedIn(values, own = {}) {
  const cells = Object.entries(own).map(([header, cell]) => listedPrint(`own ${header}`, cell));
  return [...leavesOf(filled(activeValues(values)) ?? {}, "").map((leaf) => listedPrint(...leaf)), ...cells];
}

/**
 * A row has one engine for all. Its figures go into a ship's one card, and would replace several only as a whole.
 * @param {Values} own the kept ship's values that apply @param {Values} row @param {string[]} stated the paths that the row fills
 * @returns {Statement[]}
 */
export function statementsFor(own, row, stated) {
  /** @type {Map<string, Statement>} */
  const found = new Map();
  for (const path of stated) {
    const [list, place, key] = path.split(".");
    const statement =
      place === "0"
        ? ofEngine(own[list] ?? [], row[list] ?? [], list, key, stated)
        : { path, after: valueAt(row, path) };
    found.set(statement.path, statement);
    // An SFC needs a fuel, so the one that the row was read with comes too.
    const fuel = `${list}.0.fuel`;
    if (statement.path === `${list}.0.sfc_g_kwh` && !valueAt(own, fuel))
      found.set(fuel, { path: fuel, after: valueAt(row, fuel) });
  }
  return [...found.values()];
}

/** @param {Values[]} cards @param {Values[]} listed @param {string} list @param {string} key @param {string[]} stated @returns {Statement} */
function ofEngine(cards, listed, list, key, stated) {
  const [[card = {}], [engine = {}], path] = [cards, listed, `${list}.0.${key}`];
  if (cards.length > 1) return { path: list, after: listed, isDoubtful: true };
  if (!filled({ ...card, fuel: undefined })) return { path: list, after: [{ ...filled(card), ...filled(engine) }] };
  const share = Number(engine.count || 1) / Number(card.count || 1);
  if (share === 1 || !(POWERS.includes(key) || key === "count")) {
    return { path, after: engine[key], isDoubtful: key === "sfc_g_kwh" && Boolean(card.sfc_curve || card.gas_mode) };
  }
  if (stated.includes(`${list}.0.count`)) {
    const powers = ["count", ...POWERS].map((each) => [each, engine[each]]);
    return { path: `${list}.0`, after: { ...card, ...Object.fromEntries(powers) }, isDoubtful: true };
  }
  // Without a count, a row gives the power of all engines together.
  const each = Number(String(engine[key]).replace(",", ".")) * share;
  return { path, after: Number.isFinite(each) ? String(Number(each.toFixed(2))) : engine[key] };
}
