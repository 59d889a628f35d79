// What an arriving ship adds to the parts of a kept ship that grow: her overrides and her issued revisions.
/** @import { Calculation, Ship } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Change } from "./differences.js" */

import { fingerprint, isSame } from "../ship/patches.js";
import { asNewUse, useOf } from "../ship/reserve-record.js";
import { _ } from "../ui/data.js";

/** What one version of a use says that the one before it did not. @param {Values} earlier @param {Values} row */
function newsIn(earlier, row) {
  const keys = Object.keys({ ...earlier, ...row }).filter(
    (key) => !["use", "entered", "entered_by", "correction"].includes(key),
  );
  return keys.filter((key) => !isSame(earlier[key], row[key])).map((key) => /** @type {const} */ ([key, row[key]]));
}

/** @param {Values} version @param {ReturnType<typeof newsIn>} news */
function says(version, news) {
  return news.every(([key, value]) => isSame(version[key], value));
}

/**
 * Of two entries for one field the later stands, and the earlier goes before it. Within one minute both sides choose alike.
 * @param {Values[]} record which takes the version @param {Values[]} versions of that use in it
 * @param {Values} row the version that arrives @param {Values[]} earlier those that it follows
 */
function addVersion(record, versions, row, earlier) {
  const news = newsIn(earlier[earlier.length - 1], row);
  const own = versions.slice(1).map((each, at) => ({ each, before: versions[at], said: newsIn(versions[at], each) }));
  const later = own.filter(({ each, said }) =>
    each.entered === row.entered
      ? !earlier.some((one) => one.entered === each.entered && says(one, said)) && fingerprint(said) > fingerprint(news)
      : each.entered > row.entered,
  );
  const standing = news.filter(([key]) => !later.some(({ said }) => said.some(([each]) => each === key)));
  const isEntered = (/** @type {typeof news} */ some) =>
    versions.some((each) => each.entered === row.entered && says(each, some));
  const entry = (/** @type {Values} */ before, /** @type {typeof news} */ some) => ({
    ...before,
    ...Object.fromEntries(some),
    entered: row.entered,
    entered_by: row.entered_by,
    correction: row.correction,
  });
  if (standing.length) {
    const last = versions[versions.length - 1];
    if (!isEntered(standing) && !says(last, standing)) record.push(entry(last, standing));
  } else if (later.length && news.length && !isEntered(news)) {
    record.splice(record.indexOf(later[0].each), 0, entry(later[0].before, news));
  }
}

/** The record only grows. A new use takes the next free number, and a new version keeps what was added here meanwhile. @param {Ship} ship @param {Ship} other @returns {Change[]} */
export function overrideChanges({ overrides: before }, { overrides: theirs = [] }) {
  const after = [...(before ?? [])];
  for (const [place, row] of theirs.entries()) {
    const earlier = theirs.slice(0, place).filter((each) => useOf(each) === useOf(row));
    const first = earlier[0] ?? row;
    const known = after.find((each) => each.entered === first.entered && each.released === first.released);
    if (!known) after.push(asNewUse(row, after));
    else if (earlier.length)
      addVersion(
        after,
        after.filter((each) => useOf(each) === useOf(known)),
        row,
        earlier,
      );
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
