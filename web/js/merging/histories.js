// What an arriving ship adds to the parts of a kept ship that grow: her overrides and her issued revisions.
/** @import { Calculation, Ship } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Change } from "./differences.js" */

import { isSame } from "../ship/patches.js";
import { _ } from "../ui/data.js";

/** @param {Values} row */
function useOf(row) {
  return Number(row.use ?? 1);
}

/** What one version of a use says that the one before it did not. @param {Values} earlier @param {Values} row */
function newsIn(earlier, row) {
  const keys = Object.keys({ ...earlier, ...row }).filter((key) => !["use", "entered", "correction"].includes(key));
  return keys.filter((key) => !isSame(earlier[key], row[key])).map((key) => /** @type {const} */ ([key, row[key]]));
}

/** The record only grows. A new use takes the next free number, and a new version keeps what was added here meanwhile. Of two entries for one field the later stands. @param {Ship} ship @param {Ship} other @returns {Change[]} */
export function overrideChanges({ overrides: before }, { overrides: theirs = [] }) {
  const after = [...(before ?? [])];
  for (const [place, row] of theirs.entries()) {
    const earlier = theirs.slice(0, place).filter((each) => useOf(each) === useOf(row));
    const first = earlier[0] ?? row;
    const known = after.find((each) => each.entered === first.entered && each.released === first.released);
    if (!known) after.push({ ...row, use: String(Math.max(0, ...after.map(useOf)) + 1) });
    if (!known || !earlier.length) continue;
    const versions = after.filter((each) => useOf(each) === useOf(known));
    const later = versions.flatMap((each, at) =>
      at && each.entered > row.entered ? newsIn(versions[at - 1], each) : [],
    );
    const news = newsIn(earlier[earlier.length - 1], row).filter(([key]) => !later.some(([each]) => each === key));
    const says = (/** @type {Values} */ version) => news.every(([key, value]) => isSame(version[key], value));
    if (versions.some((each, at) => (each.entered === row.entered || at === versions.length - 1) && says(each)))
      continue;
    after.push({ ...versions.at(-1), ...Object.fromEntries(news), entered: row.entered, correction: row.correction });
  }
  const shown = [before ?? [], after].map(({ length }) => _("Entries: {count}", { count: length }));
  return after.length > (before?.length ?? 0)
    ? [{ kind: "field", id: "", path: "reserve_record", before, after, shown, ticked: true }]
    : [];
}

/** Issued revisions only grow. Where two files have gone apart, neither can take the other's. @param {Calculation} own @param {Calculation} theirs @returns {Change[] | undefined} */
export function revisionChanges(own, theirs) {
  const [mine, hers] = [own, theirs].map(({ papers }) => /** @type {Values[]} */ (papers.revisions ?? []));
  if (mine.some((each, n) => hers[n] && (hers[n].name !== each.name || hers[n].case !== each.case))) return undefined;
  const after = [
    ...mine.map((each, n) => ({ ...each, withdrawn: each.withdrawn || hers[n]?.withdrawn })),
    ...hers.slice(mine.length),
  ];
  const names = (/** @type {Values[]} */ rows) =>
    rows.map(({ name, withdrawn }) => (withdrawn ? `(${name})` : name)).join(", ");
  /** @type {Change[]} */
  const changes = isSame(mine, after)
    ? []
    : [
        {
          kind: "field",
          id: own.id,
          path: "revisions",
          before: own.papers.revisions,
          after,
          shown: [names(mine), names(after)],
          ticked: true,
        },
      ];
  const [before, listed] = [own.papers.listed_revisions, theirs.papers.listed_revisions];
  if (mine.length || before?.length || !listed?.length) return changes;
  return [
    ...changes,
    {
      kind: "field",
      id: own.id,
      path: "listed_revisions",
      before,
      after: listed,
      shown: ["", names(listed)],
      ticked: true,
    },
  ];
}
