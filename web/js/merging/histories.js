// What an arriving ship adds to the parts of a kept ship that grow: her overrides and her issued revisions.
/** @import { Calculation, Ship } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Change, Detail } from "./differences.js" */

import { isSame } from "../ship/patches.js";
import { joinedRecord, newsIn, useKey, useOf, usesIn } from "../ship/reserve-record.js";
import { _ } from "../ui/data.js";

const OF_AN_OVERRIDE = ["reason", "position", "highest_kw", "restored", "entered_by", "withdrawn"];

/** What the preview shows of each override that is new or changes. @param {Values[]} before @param {Values[]} after @returns {Detail[]} */
function overrideDetails(before, after) {
  const known = new Map(usesIn(before).map((versions) => [useKey(versions), versions]));
  return usesIn(after).flatMap((versions) => {
    const [old = [], last] = [known.get(useKey(versions)), versions[versions.length - 1]];
    const was = old.at(-1);
    const of = _("Override {number}, {time}", { number: useOf(last), time: String(last.released).replace("T", " ") });
    /** @param {string} key @param {unknown[]} shown @param {string} [note] @returns {Detail} */
    const detail = (key, shown, note) => ({ of, path: `reserve_record.0.${key}`, shown, note });
    if (!was) return OF_AN_OVERRIDE.filter((key) => last[key]).map((key) => detail(key, ["", last[key]]));
    const outranked = versions
      .flatMap((row, at) =>
        at && !old.some((each) => isSame({ ...each, use: "" }, { ...row, use: "" }))
          ? newsIn(versions[at - 1], row)
          : [],
      )
      .filter(([key, value]) => isSame(was[key], last[key]) && !isSame(value, last[key]));
    return [
      ...(useOf(was) === useOf(last)
        ? []
        : [
            detail(
              "use",
              [was, last].map((row) => String(useOf(row))),
            ),
          ]),
      ...newsIn(was, last).map(([key, value]) => detail(key, [was[key], value])),
      ...outranked.map(([key, value]) =>
        detail(key, [was[key], value], _("Your entry stands. This one is kept as an earlier version.")),
      ),
    ];
  });
}

/** @param {Pick<Ship, "overrides">} ship @param {Pick<Ship, "overrides">} other @param {boolean} [ownStands] as for `joinedRecord` @returns {Change[]} */
export function overrideChanges({ overrides: before }, { overrides: theirs = [] }, ownStands) {
  const after = joinedRecord(before ?? [], theirs, ownStands);
  if (isSame(before, after)) return [];
  const shown = [before ?? [], after].map((record) => _("Overrides: {count}", { count: usesIn(record).length }));
  const details = overrideDetails(before ?? [], after);
  return [{ kind: "field", id: "", path: "reserve_record", before, after, shown, details, ticked: true }];
}

/** @param {Values[]} rows of issued revisions */
function names(rows) {
  return rows.map(({ name, withdrawn }) => (withdrawn ? `(${name})` : name)).join(", ");
}

/** No issued SEEMP is ever lost, so where two files have gone apart she keeps those of both. @param {Ship} ship @param {Ship} other @returns {Change[]} */
export function seempRevisionChanges(ship, other) {
  /** @type {Values[][]} */
  const [mine, hers] = [ship, other].map(({ yearly }) => yearly?.seemp_revisions ?? []);
  const like = (/** @type {Values} */ row, /** @type {Values[]} */ rows) =>
    rows.find(({ name, plan }) => name === row.name && plan === row.plan);
  const added = hers.filter((each) => !like(each, mine));
  /** @type {Values[]} */
  const after = [
    ...mine.map((each) => ({ ...each, withdrawn: each.withdrawn || like(each, hers)?.withdrawn })),
    ...added,
  ];
  if (isSame(mine, after)) return [];
  after.sort((one, next) => String(one.date).localeCompare(next.date));
  const note = added.some((row) => mine.some(({ name }) => name === row.name))
    ? _("Two revisions have one name. Both are kept, so withdraw the one that does not hold.")
    : undefined;
  const [before, shown] = [ship.yearly?.seemp_revisions, [names(mine), names(after)]];
  return [{ kind: "field", id: "", path: "seemp_revisions", before, after, shown, ticked: true, note }];
}

/** Issued revisions only grow. Where two files have gone apart, neither can take the other's. @param {Calculation} own @param {Calculation} theirs @returns {Change[] | undefined} */
export function revisionChanges(own, theirs) {
  const [mine, hers] = [own, theirs].map(({ papers }) => /** @type {Values[]} */ (papers.revisions ?? []));
  if (mine.some((each, n) => hers[n] && (hers[n].name !== each.name || hers[n].case !== each.case))) return undefined;
  const after = [
    ...mine.map((each, n) => ({ ...each, withdrawn: each.withdrawn || hers[n]?.withdrawn })),
    ...hers.slice(mine.length),
  ];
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
