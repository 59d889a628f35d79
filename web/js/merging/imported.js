// Puts what Python has worked out for an imported log into a ship's values, and takes it out again.
/** @import { Values } from "../ui/data.js" */

import { overlapping, spanOf } from "../ship/log-rows.js";
import { isSame } from "../ship/patches.js";
import { withAdded } from "../ship/periods.js";

/**
 * @typedef {{gone: number[], added: Values[]}} Rows The places of the rows that go, and the rows that come.
 * @typedef {{periods: Rows, bunkers: Rows, fuels: Values[], generators: Values}} Imported
 * @typedef {{operation?: Values, own_fuels?: Values[]}} Held The keys of a draft that an import changes.
 * @typedef {{gone: Values[], added: number[]}} Replaced The rows that went, and the checksum of each that came.
 * @typedef {{periods: Replaced, bunkers: Replaced, fuels: Values[], corrected: Values[], generators: Values, before: Values}} Undoing
 */

/** A fleet's rows are too many to keep for an undo, or to give each a fingerprint. @param {Values} row */
function checksum(row) {
  const text = JSON.stringify(row);
  let sum = text.length;
  for (let place = 0; place < text.length; place++) sum = (Math.imul(sum, 0x01000193) + text.charCodeAt(place)) | 0;
  return sum;
}

/** @param {Values[]} rows @param {number[]} places */
function without(rows, places) {
  const gone = new Set(places);
  return rows.filter((_row, place) => !gone.has(place));
}

/** @param {Values[]} notes */
function byDate(notes) {
  return [...notes].sort((one, other) => String(one.date).localeCompare(other.date));
}

/** @param {Values[]} fuels @param {Values} like */
function named(fuels, like) {
  return fuels.find(({ name }) => String(name).trim() === String(like.name).trim());
}

/** Each takes the place of hers with its name, or else comes last. @param {Values[]} own @param {Values[]} fuels */
function withFuels(own, fuels) {
  return [...own.map((each) => named(fuels, each) ?? each), ...fuels.filter((each) => !named(own, each))];
}

/** @param {Held} held @param {Imported} imported @returns {Held} */
export function withImport({ operation = {}, own_fuels = [] }, { periods, bunkers, fuels, generators }) {
  const notes = [...without(operation.bunkers ?? [], bunkers.gone), ...bunkers.added];
  return {
    operation: {
      ...operation,
      ...generators,
      ...(bunkers.added.length && { bunkers: byDate(notes) }),
      periods: withAdded(without(operation.periods ?? [], periods.gone), periods.added),
    },
    ...(fuels.length && { own_fuels: withFuels(own_fuels, fuels) }),
  };
}

/** @param {Held} held before the import @param {Imported} imported @returns {Undoing} */
export function undoingOf({ operation = {}, own_fuels = [] }, imported) {
  /** @param {"periods" | "bunkers"} key */
  const replaced = (key) => ({
    gone: imported[key].gone.map((place) => operation[key][place]),
    added: imported[key].added.map(checksum),
  });
  const { fuels, generators } = imported;
  const before = Object.fromEntries(Object.keys(generators).map((key) => [key, operation[key]]));
  const corrected = own_fuels.filter((each) => named(fuels, each));
  return { periods: replaced("periods"), bunkers: replaced("bunkers"), fuels, corrected, generators, before };
}

/** @param {Values[]} rows @param {number[]} added @returns {{rest: Values[], isWhole: boolean}} */
function withoutAdded(rows, added) {
  const left = new Map();
  for (const sum of added) left.set(sum, (left.get(sum) ?? 0) + 1);
  const rest = rows.filter((row) => {
    const sum = checksum(row);
    return !(left.get(sum) && left.set(sum, left.get(sum) - 1));
  });
  return { rest, isWhole: rows.length - rest.length === added.length };
}

/** A row that was changed since stays, and the one that it had replaced does not come back. @param {Held} held @param {Undoing} undoing @returns {Held} */
export function withoutImport(
  { operation = {}, own_fuels = [] },
  { periods, bunkers, fuels, corrected, generators, before },
) {
  const { rest, isWhole } = withoutAdded(operation.periods ?? [], periods.added);
  const displaced = new Set(isWhole ? [] : overlapping(periods.gone, rest));
  const back = periods.gone.filter((row) => !displaced.has(row));
  const notes = withoutAdded(operation.bunkers ?? [], bunkers.added).rest;
  const hasNumber = (/** @type {Values} */ { note_number }) =>
    note_number && notes.some((each) => each.note_number === note_number);
  const next = {
    ...operation,
    ...Object.fromEntries(Object.entries(before).filter(([key]) => operation[key] === generators[key])),
    ...(bunkers.added.length && { bunkers: byDate([...notes, ...bunkers.gone.filter((each) => !hasNumber(each))]) }),
    periods: withAdded(
      rest,
      back.sort((one, other) => spanOf(one)[0].localeCompare(spanOf(other)[0])),
    ),
  };
  const used = fuels.length ? JSON.stringify(next) : "";
  const undone = (/** @type {Values} */ fuel) => {
    if (!fuels.some((each) => isSame(each, fuel))) return fuel;
    return named(corrected, fuel) ?? (used.includes(JSON.stringify(fuel.name)) ? fuel : []);
  };
  return { operation: next, ...(fuels.length && { own_fuels: own_fuels.flatMap(undone) }) };
}
