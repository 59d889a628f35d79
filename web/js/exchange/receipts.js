// Which files each side has. Every file lists those before it, so one that never came is noticed.
/** @import { Ship } from "../ship/record.js" */
/** @import { FileNote } from "../store/exchange-record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Letter } from "./file.js" */

import { _ } from "../ui/data.js";
import { firstOf } from "../ui/words.js";

export const DAY_MS = 86_400_000;
const MOST_LISTED = 100;

/** @param {FileNote} file */
export function isLacking({ state }) {
  return state === "missing" || state === "lost";
}

/** What a file tells of the others. @param {FileNote[]} files */
export function listed(files) {
  return files.filter((each, place) => isLacking(each) || place >= files.length - MOST_LISTED);
}

/** @param {Values} row */
export function isDated({ start, end }) {
  return [start, end].every((day) => /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day)));
}

/** The first and last day of each stretch that has reports. @param {Values[]} rows */
export function stretchesOf(rows) {
  /** @type {string[][]} */
  const found = [];
  for (const [start, end] of rows
    .filter(isDated)
    .map((row) => [row.start, row.end])
    .sort()) {
    const last = found.at(-1);
    if (!last || Date.parse(start) - Date.parse(last[1]) > DAY_MS) found.push([start, end]);
    else if (end > last[1]) last[1] = end;
  }
  return found;
}

/** @param {FileNote[]} files @param {Letter[]} letters of one sender, the newest last @param {Values[]} rows the log, with what they bring @returns {FileNote[]} */
export function withReceived(files, letters, rows) {
  const newest = letters[letters.length - 1];
  const known = new Map(files.map((each) => [each.id, each]));
  const isNews = !known.has(newest.file.id);
  for (const each of letters.flatMap(({ file, files }) => [...files, file]))
    if (!known.has(each.id)) known.set(each.id, { ...each, state: each.by === newest.file.by ? "missing" : "lost" });
  const come = new Set(letters.flatMap(({ file, covers }) => [file.id, ...covers]));
  const stretches = stretchesOf(rows);
  const isInLog = (/** @type {string[]} */ [first, last]) =>
    stretches.some(([from, to]) => from <= first && last <= to);
  const theirs = new Map([...newest.files, newest.file].map((each) => [each.id, each]));
  const hers = [...theirs.values()].filter((each) => each.by === newest.file.by && !isLacking(each));
  const oldest = newest.files.length < MOST_LISTED ? 0 : Math.min(...hers.map(({ number }) => number)) + 1;
  return [...known.values()].map((each) => {
    const { state: _state, ...held } = each;
    if (isLacking(each)) return come.has(each.id) || each.days?.every(isInLog) ? held : each;
    if (!isNews) return each;
    // A sender that does not know its own file has been restored from a backup, or is a new computer.
    const there = theirs.get(each.id);
    const isOwed = there ? isLacking(there) : each.by === newest.file.by && each.number >= oldest;
    return isOwed ? { ...held, state: "owed" } : held;
  });
}

/** @param {Pick<Ship, "exchange">} [ship] */
export function missingFiles(ship) {
  return ship?.exchange?.files.filter(({ state }) => state === "missing") ?? [];
}

/** Says what is missing and how to get it, or nothing. @param {FileNote[]} files */
export function missingText(files) {
  const missing = files.filter(({ state }) => state === "missing");
  if (!missing.length) return "";
  const days = missing.flatMap((each) => each.days?.flat() ?? []).sort();
  const numbered = missing.filter((each) => !each.days).sort((one, other) => one.number - other.number);
  const values = {
    files: firstOf(
      numbered.map(({ number, date }) => `${number} (${date})`),
      6,
    ),
    number: numbered[0]?.number,
    start: days[0],
    end: days[days.length - 1],
  };
  const isShip = missing[0].by === "ship";
  const lines = [
    numbered.length &&
      (isShip
        ? _("Files from the ship are missing: {files}.", values)
        : _("Files from the office are missing: {files}.", values)),
    days.length && _("The sender has older reports, {start} to {end}, and some are missing here.", values),
    days.length || numbered.length > 6
      ? _("Ask the sender to choose “Send again” and then “Everything”.")
      : _("Ask the sender to choose “Send again”, from file {number}.", values),
  ];
  return lines.filter(Boolean).join(" ");
}

/** Says for which days the two logs still differ, or nothing. @param {Pick<Ship, "exchange">} [ship] */
export function differingText(ship) {
  const { waiting = [], apart = [] } = ship?.exchange ?? {};
  const rows = [...waiting.flatMap(({ value }) => value ?? []), ...apart.map(([start, end]) => ({ start, end }))];
  const stretches = stretchesOf(rows);
  const days = firstOf(
    stretches.map((each) => [...new Set(each)].join(" – ")),
    4,
  );
  return (
    days &&
    _(
      "The ship and the office have different reports for: {days}. The office's replace the ship's once each has had the other's next file.",
      { days },
    )
  );
}
