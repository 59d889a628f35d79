// The lines of the preview for what files bring, each with its tick.
/** @import { Change, Detail } from "../merging/differences.js" */
/** @import { Entry } from "../store/exchange-record.js" */
/** @import { FieldChange } from "./fields.js" */
/** @import { Letter } from "./file.js" */
/** @import { Arriving } from "./incoming.js" */

import { MOST_APART } from "../merging/reports.js";
import { differences, filled } from "../ship/patches.js";
import { pathOf } from "../store/exchange-record.js";
import { _ } from "../ui/data.js";
import { clashesIn } from "./clashes.js";
import { fieldChanges } from "./fields.js";
import { areDeclined, byDefault, valueAfter } from "./incoming.js";
import { limitsIn } from "./items.js";

/** @typedef {Change & {takes: FieldChange[], removes?: Entry[]}} Line Its tick takes these changes, and removes those reports. */

/** @param {any[]} before @param {any[]} after */
function ofLog(before, after) {
  return {
    kind: /** @type {const} */ ("log"),
    before: before.filter(Boolean),
    after: after.filter(Boolean),
    prints: {},
  };
}

/** @param {string} row its path @param {FieldChange} change @returns {Detail} */
function detailOf(row, { keys: [key, name, inner], before, after }) {
  const path = [row, key, name !== undefined && "0", inner].filter(Boolean).join(".");
  return { path, shown: [before, after], ...(inner && (key === "fuels" ? { fuel: name } : { of: name })) };
}

/** @param {Arriving} arriving @param {FieldChange[]} takes */
function shownOf(arriving, takes) {
  const { kind, key } = arriving.theirs;
  const [before, after] = [arriving.own?.value, valueAfter(arriving, (each) => takes.includes(each))];
  const [path, isWhole] = [pathOf(kind, key), !takes[0].keys.length];
  const details = isWhole ? [] : takes.map((each) => detailOf(path, each));
  if (kind === "report") {
    const time = `${before?.end} ${before?.end_time ?? ""}`.trim();
    return { ...ofLog([before], [after]), details, label: isWhole ? undefined : _("The report of {time}", { time }) };
  }
  const field = { kind: /** @type {const} */ ("field"), id: "", path, before, after, shown: [before, after], details };
  if (kind === "setting") return field;
  if (kind !== "limit") {
    const name = isWhole ? "" : ` ${key}`;
    return { ...field, label: (kind === "note" ? _("Bunker note") : _("Biofuel or other fuel")) + name };
  }
  const changed = before ? differences(filled(before), filled(after)) : [];
  return {
    ...field,
    path: "main_engines.0.limited_mcr_kw",
    label: _("Her power limit, with the inputs of her EEXI"),
    shown: [before, after].map((each) => limitsIn(each).join(" + ")),
    details: changed.map((each) => ({ path: each.path, shown: [each.before, each.after] })),
  };
}

/** @param {Arriving} arriving @param {Letter} letter @returns {Line[]} */
function linesOf(arriving, letter) {
  const { theirs, own, changes } = arriving;
  return [...new Set(changes.map(({ rivalry }) => rivalry))].map((rivalry) => {
    const takes = changes.filter((each) => each.rivalry === rivalry);
    const ticked = byDefault(letter)(takes[0]);
    const notes = [
      theirs.value === undefined && _("The sender removed this."),
      theirs.value === undefined && theirs.kind === "fuel" && _("It stays for as long as her log uses it."),
      rivalry && own?.value === undefined && _("You removed this."),
      rivalry &&
        ticked &&
        _("This differs on board and in the office. The office's is taken unless you remove the tick."),
      rivalry && !ticked && _("This differs on board and in the office. The office's stays unless you tick this."),
    ];
    return { ...shownOf(arriving, takes), takes, ticked, note: notes.filter(Boolean).join(" ") };
  });
}

/** One line for several of the log. @param {Line[]} lines @returns {Line} */
function together(lines) {
  const [before, after] = /** @type {const} */ (["before", "after"]).map((key) => [
    ...new Set(lines.flatMap((each) => each[key])),
  ]);
  const [takes, removes] = [lines.flatMap((each) => each.takes), lines.flatMap((each) => each.removes ?? [])];
  return { ...lines[0], ...ofLog(before, after), label: undefined, details: [], takes, removes };
}

/** @param {Arriving[]} clash @param {Letter} letter @returns {Line} */
function clashLine(clash, letter) {
  const own = clash.flatMap((each) => each.own ?? []);
  const removes = [...new Set(clash.flatMap(({ blockers = [] }) => blockers))].filter((each) => !own.includes(each));
  const log = ofLog(
    [...own, ...removes].map(({ value }) => value),
    clash.map((each) => valueAfter(each, () => true)),
  );
  const [{ before, after }, ticked] = [log, areDeclined(removes, letter)];
  const differing = before.length === 1 && after.length === 1 ? fieldChanges(before[0], before[0], after[0]) : [];
  return {
    ...log,
    takes: clash.flatMap(({ changes }) => changes),
    removes,
    details: differing.map((each) => detailOf(pathOf("report", ""), each)),
    ticked,
    note: ticked
      ? _(
          "The office has seen your reports for this time, and keeps its own. They replace yours unless you remove the tick.",
        )
      : _("Your log has other reports for this time. They stay unless you tick this, which replaces them."),
  };
}

/** What needs a decision comes first. @param {Arriving[]} all @param {Letter} letter @param {Entry[]} waiting are not asked about twice @returns {Line[]} */
export function previewOf(all, letter, waiting) {
  const clashes = clashesIn(all);
  const clashing = new Set(clashes.flat());
  const lines = [
    ...clashes.flatMap((clash) => {
      const line = clashLine(clash, letter);
      return line.ticked || clash.some(({ theirs }) => !waiting.includes(theirs)) ? [line] : [];
    }),
    ...all.filter((each) => !clashing.has(each)).flatMap((each) => linesOf(each, letter)),
  ];
  const isNew = (/** @type {Line} */ line) => !line.before.length && !line.note;
  const sortOf = (/** @type {Line} */ line) => (isNew(line) ? "new" : line.note);
  const log = lines.filter(({ kind }) => kind === "log");
  const grouped = [...new Set(log.map(sortOf))].flatMap((sort) => {
    const some = log.filter((line) => sortOf(line) === sort);
    // Each figure that the two sides dispute is shown, however many there are.
    const isDispute = sort && some.some(({ details }) => details?.length);
    return sort === "new" || (some.length > MOST_APART && !isDispute) ? together(some) : some;
  });
  return [...grouped, ...lines.filter(({ kind }) => kind !== "log")].sort(
    (one, other) => Number(!one.note) - Number(!other.note),
  );
}
