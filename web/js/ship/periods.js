// The rows of a ship's log, in which each fuel is an entry of a list and is shown as a column.
/** @import { Values } from "../ui/data.js" */

export const LOG = "operation.periods";
export const NOTES = "operation.bunkers";
export const CONSUMERS = ["main_engines_t", "auxiliary_engines_t", "boilers_t", "others_t"];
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

/** Only Python reads figures with separators of thousands. It refuses a total that is less than its parts. @param {Values} entry */
function sumOfConsumers(entry) {
  const sum = CONSUMERS.reduce((total, key) => total + (Number(String(entry[key] ?? "").replace(",", ".")) || 0), 0);
  return Number(sum.toFixed(6));
}

/**
 * A fuel's entry goes when its last figure does. Its total follows its consumers, unless it holds more than they.
 * @param {Values} row @param {string} fuel @param {string} key @param {string} text @param {string} [mark] the decimal one
 */
export function withFigure(row, fuel, key, text, mark = ".") {
  const [fuels, place] = [[...(row.fuels ?? [])], placeOf(row, fuel)];
  const old = fuels[place] ?? {};
  const entry = { ...old, fuel, [key]: text };
  const total = Number(String(old.consumed_t ?? "").replace(",", "."));
  if (CONSUMERS.includes(key) && total <= sumOfConsumers(old)) {
    entry.consumed_t = String(sumOfConsumers(entry))
      .replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0")
      .replace(".", mark);
  } else if (/^(stock|bunkered)_t$/.test(key)) entry.consumed_t ||= "0";
  const isFilled = (/** @type {string} */ each) =>
    each !== "fuel" && entry[each] && !(each === "consumed_t" && each !== key && entry[each] === "0");
  fuels.splice(place, 1, ...(Object.keys(entry).some(isFilled) ? [entry] : []));
  return { ...row, fuels };
}

/** The times of the next day's report: from the latest one's end to the same time a day later. @param {Values[]} rows @param {Date} now */
export function nextReport(rows, now) {
  const endOf = (/** @type {Values} */ row) => `${row.end} ${(row.end_time || "24:00").padStart(5, "0")}`;
  const dated = rows.filter((row) => /^\d{4}-\d\d-\d\d$/.test(row.end) && !Number.isNaN(Date.parse(row.end)));
  const latest = dated.reduce((one, other) => (endOf(other) >= endOf(one) ? other : one), dated[0]);
  if (!latest)
    return { start: written(new Date(+now - DAY_MS)), start_time: "12:00", end: written(now), end_time: "12:00" };
  const next = written(new Date(Date.parse(latest.end) + DAY_MS));
  const { to_port, voyage, cargo_t, end_time: time } = latest;
  if (!time && latest.start === latest.end) return { start: next, end: next, to_port, voyage, cargo_t };
  const isMidnight = !time || time === "24:00";
  const from = isMidnight ? { start: next, start_time: "00:00" } : { start: latest.end, start_time: time };
  const sameDay = !isMidnight && time.padStart(5, "0") < "12:00" && time !== "00:00" && latest.start_time !== time;
  const isNoon = isMidnight || latest.start_time !== time;
  return { ...from, end: sameDay ? latest.end : next, end_time: isNoon ? "12:00" : time, to_port, voyage, cargo_t };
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
