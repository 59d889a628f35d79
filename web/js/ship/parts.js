// The parts of a ship's values. Each is stored apart, and a request takes only those that it needs.
/** @import { Values } from "../ui/data.js" */

import { data } from "../ui/data.js";
import { emptyValues, fieldKey } from "./draft.js";
import { filled, isSame } from "./patches.js";

/** @typedef {"ship" | "calculation" | "papers" | "review" | "log" | "overrides" | "yearly"} Part */

/** The parts whose fields are the ship's own, whichever calculation is open. */
export const OF_THE_SHIP = ["ship", "log", "yearly"];

/** @param {string} path @returns {Part} */
export function partAt(path) {
  return data.fields[fieldKey(path.split(".")[0])]?.part ?? "calculation";
}

/** @param {Values} values @param {Part[]} names @returns {Values} the keys of these parts, side by side */
export function within(values, ...names) {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => value !== undefined && names.includes(partAt(key))),
  );
}

/** @param {Values} values @param {Part[]} names @returns {Record<string, Values>} */
export function partsOf(values, ...names) {
  return Object.fromEntries(names.map((name) => [name, within(values, name)]));
}

/** What a verdict rests on, and any further parts. The revisions stay behind. @param {Values} values @param {Part[]} more */
export function indexParts(values, ...more) {
  const papers = Object.entries(within(values, "papers")).filter(([key]) => !data.fields[key].lasting);
  return { ...partsOf(values, "ship", "calculation", ...more), papers: Object.fromEntries(papers) };
}

/** What documents are written from. @param {Values} values @param {Part[]} more */
export function paperParts(values, ...more) {
  return partsOf(values, "ship", "calculation", "papers", ...more);
}

/** Whether anything has been entered for an index, its papers or its review. @param {Values} values */
export function hasCalculation(values) {
  const [typed, empty] = [filled(within(values, "calculation", "papers", "review")) ?? {}, emptyValues()];
  const isChoiceOnly = (/** @type {any} */ node) =>
    [node].flat().every((row) => Object.keys(row ?? {}).every((key) => key === "fuel" || key === "method"));
  return Object.entries(typed).some(([key, value]) =>
    typeof value === "object" ? !isChoiceOnly(value) : key !== "guidelines" && !isSame(value, empty[key] ?? "eexi"),
  );
}

/** Whether a speed trial, a shop test or a level 2 estimate is entered. @param {Values} values */
export function hasMeasurements({ speed, level_2: estimate, main_engines: main = [], auxiliary_engines: sets = [] }) {
  return Boolean(
    speed?.trial || estimate || [...main, ...sets].some((each) => each.shop_test || each.gas_mode?.shop_test),
  );
}
