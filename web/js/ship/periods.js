// The rows of a ship's log, in which each fuel is an entry of a list and is shown as a column.
/** @import { Values } from "../ui/data.js" */

export const LOG = "operation.periods";
const DAY_MS = 86_400_000;

/** @param {Date} day */
function written(day) {
  return day.toISOString().slice(0, 10);
}

/** The dates that a new row starts with: the next year, month or day, as the row before. @param {Values | undefined} before @param {number} thisYear */
export function following(before, thisYear) {
  const [start, end] = [before?.start, before?.end].map((text) => new Date(/^\d{4}-\d\d-\d\d$/.test(text) ? text : ""));
  if (!before) return { start: `${thisYear - 1}-01-01`, end: `${thisYear - 1}-12-31` };
  if (Number.isNaN(+start + +end)) return {};
  const next = new Date(+end + DAY_MS);
  if (before.end_time && before.end_time !== "24:00") {
    return { start: before.end, start_time: before.end_time, end: written(next), end_time: before.end_time };
  }
  if (start.getUTCDate() !== 1 || next.getUTCDate() !== 1)
    return { start: written(next), end: +start === +end ? written(next) : "" };
  const months = end.getUTCMonth() - start.getUTCMonth() + 1;
  return {
    start: written(next),
    end: written(new Date(Date.UTC(next.getUTCFullYear(), next.getUTCMonth() + months, 0))),
  };
}

/** Where a fuel stands in a row, or would. @param {Values} row @param {string} fuel */
function placeOf(row, fuel) {
  const entries = /** @type {Values[]} */ (row.fuels ?? []);
  const place = entries.findIndex((each) => each.fuel === fuel);
  return place < 0 ? entries.length : place;
}

/** A fuel's entry goes when its last figure does. @param {Values} row @param {string} fuel @param {string} key @param {string} text */
export function withFigure(row, fuel, key, text) {
  const [fuels, place] = [[...(row.fuels ?? [])], placeOf(row, fuel)];
  const entry = { ...fuels[place], fuel, [key]: text };
  fuels.splice(place, 1, ...(entry.consumed_t || entry.boiler_t || entry.pump_engines_t ? [entry] : []));
  return { ...row, fuels };
}

/** In the order of time. A row whose dates cannot be read keeps its place after the one before. @param {Values[]} rows @param {Values[]} added */
export function withAdded(rows, added) {
  const keyOf = (/** @type {Values} */ row) => `${row.start} ${row.start_time ?? ""}`;
  const merged = [];
  let next = 0;
  for (const row of rows) {
    const isDated = /^\d{4}-/.test(row.start ?? "");
    while (isDated && next < added.length && keyOf(added[next]) < keyOf(row)) merged.push(added[next++]);
    merged.push(row);
  }
  return [...merged, ...added.slice(next)];
}
