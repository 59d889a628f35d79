// What a ship that arrives would change in a kept ship, field by field. What is absent is no change.
/** @import { Calculation, OwnCell, Ship, Whole } from "../ship/record.js" */
/** @import { Fields, Values } from "../ui/data.js" */
/** @import { Statement } from "./listed.js" */

import { activeValues, emptyValues, fieldKey, inLanguage, valueAt } from "../ship/draft.js";
import { overlapping, rowsBesides, spanOf } from "../ship/log-rows.js";
import { partAt } from "../ship/parts.js";
import { filled, isSame } from "../ship/patches.js";
import { calculationIn, draftOf, indexOf, mainOf, variantFrom } from "../ship/record.js";
import { _, data, language } from "../ui/data.js";
import { listedPrint, statementsFor, untied } from "./listed.js";

/**
 * A row of a `list` says only what is `stated`. A case `file`, a `backup` and a `twin`, which is a second kept record of
 * one hull, are whole. A `sister` brings her design, with the paths that were changed in it as `recent`.
 * @typedef {Whole & {source: "list" | "file" | "backup" | "twin" | "sister", stated?: string[]}} Arrival
 *
 * @typedef {{kind: "field", id: string, path: string, before: any, after: any, shown: unknown[]}} FieldChange `id` is the calculation's, or empty.
 * @typedef {{kind: "own", header: string, before?: OwnCell, after?: OwnCell}} OwnChange
 * @typedef {{kind: "calculation", id: string, before?: Calculation, after?: Calculation}} CalculationChange
 * @typedef {{kind: "log", before: Values[], after: Values[]}} LogChange The rows that go, and those that come.
 * @typedef {(FieldChange | OwnChange | CalculationChange | LogChange) & {ticked: boolean}} Change
 */

const OF_THE_SHIP = ["ship", "log"];

/** @param {Ship} ship @param {string} id */
function comparable(ship, id) {
  const draft = draftOf(ship, id);
  return { draft, active: activeValues(inLanguage(draft, language())) };
}

/** A figure belongs to the method beside it, a speed to its power, and a point to its curve. @param {string} path @param {Values} own @param {Values} theirs */
function goTogether(path, own, theirs) {
  return path === "speed" || ["method", "kind"].some((key) => !isSame(own?.[key], theirs?.[key]));
}

/** `after` is undefined for what she lacks. @param {Fields} fields @param {Values} own @param {Values} theirs @param {string} prefix @returns {Statement[]} */
function statementsIn(fields, own, theirs, prefix) {
  return Object.entries(fields).flatMap(([key, field]) => {
    const [path, before, after] = [prefix + key, own?.[key], theirs?.[key]];
    if (field.lasting || isSame(before, after)) return [];
    const inside = (/** @type {string} */ here, /** @type {Values} */ one, /** @type {Values} */ other) =>
      goTogether(here, one, other)
        ? [{ path: here, after: other }]
        : statementsIn(field.fields ?? {}, one, other, `${here}.`);
    if (field.kind === "group" && (field.fixed || (before && after))) return inside(path, before, after);
    if ((field.kind === "cards" || field.elsewhere) && before?.length === after?.length) {
      return before.flatMap((/** @type {Values} */ row, /** @type {number} */ n) =>
        isSame(row, after[n]) ? [] : inside(`${path}.${n}`, row, after[n]),
      );
    }
    return [{ path, after, isDoubtful: field.kind === "cards" && after?.length < before?.length }];
  });
}

/** What is set aside for other methods stays, and so does a design speed that she does not bring. @param {Values} before @param {Values} after */
function withSpeedBeside(before = {}, after = {}) {
  const beside = Object.entries(before).filter(([key]) => key !== fieldKey(key) || key === "design_knots");
  return { ...Object.fromEntries(beside), ...filled(after) };
}

/** @param {Whole} kept @param {string} id of the kept calculation, or empty for the ship's own parts @param {Arrival} arrival @param {Calculation} [theirs] @returns {Change[]} */
function fieldChanges({ ship }, id, arrival, theirs) {
  const [own, other] = [comparable(ship, id), comparable(arrival.ship, theirs?.id ?? "")];
  const hasOwnParticulars = Boolean(calculationIn(ship, id)?.particulars);
  const belongs = (/** @type {string} */ path) =>
    id
      ? !OF_THE_SHIP.includes(partAt(path)) ||
        (hasOwnParticulars && /^(own_fuels|ship\.(?!name|imo_number))/.test(path))
      : OF_THE_SHIP.includes(partAt(path));
  const statements = arrival.stated
    ? statementsFor(own.active, other.active, arrival.stated)
    : statementsIn(data.fields, own.active, other.active, "");
  return statements.flatMap(({ path, after: stated, isDoubtful }) => {
    const [before, shown] = [valueAt(own.draft, path), valueAt(own.active, path)];
    const after = path === "speed" ? withSpeedBeside(before, stated) : stated;
    const [was, is] = [shown, path === "speed" ? { design_knots: shown?.design_knots, ...stated } : stated];
    if (!belongs(path) || isSame(was, is) || (arrival.stated && isSame(untied(path, was), untied(path, is)))) return [];
    const isRemoval = filled(stated) === undefined;
    if (isRemoval && !offersRemoval(arrival, path)) return [];
    const ticked =
      isTicked(ship, arrival, path, shown, theirs) && (arrival.source === "sister" || !(isRemoval || isDoubtful));
    return [{ kind: "field", id, path, before, after, shown: [was, is], ticked }];
  });
}

/** An input that a whole calculation lacks is shown, unticked, since the two results differ by it. @param {Arrival} arrival @param {string} path */
function offersRemoval({ source, ship }, path) {
  if (source === "sister")
    return !/^(approved|operation|claimed|review)/.test(path) && !/^ship\.(name|imo_number)$/.test(path);
  return (
    source !== "list" &&
    ship.calculations.length > 0 &&
    (partAt(path) === "calculation" || /^ship\.(?!name|imo_number)/.test(path))
  );
}

/** A list replaces what a list has supplied, a file what is older, and a sister what was just changed in her. @param {Ship} ship @param {Arrival} arrival @param {string} path @param {unknown} shown @param {Calculation} [theirs] */
function isTicked(ship, arrival, path, shown, theirs) {
  if (arrival.source === "sister") {
    const recent = (theirs ?? arrival.ship.calculations[0])?.recent ?? [];
    return recent.some((each) => `${each}.`.startsWith(`${path}.`) || path.startsWith(`${each}.`));
  }
  if (arrival.source !== "list") return arrival.ship.saved >= ship.saved;
  const isBlank = isSame(shown, undefined) || isSame(shown, valueAt(activeValues(emptyValues()), path));
  return isBlank || Boolean(ship.listed?.includes(listedPrint(path, shown)));
}

/** Issued revisions only grow. Where two files have gone apart, neither can take the other's. @param {Calculation} own @param {Calculation} theirs @returns {Change[] | undefined} */
function revisionChanges(own, theirs) {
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

/** @param {Ship} ship @param {Ship} other @param {Calculation} calculation of the other @param {string} id for the variant */
export function asVariant(ship, other, calculation, id) {
  const label = _("Brought in, {date}", { date: new Date(other.saved).toLocaleDateString("sv") });
  return variantFrom(ship, id, draftOf(other, calculation.id), calculation.label ?? label);
}

/** @param {Whole} kept @param {Arrival} arrival @returns {Change[]} */
function calculationChanges(kept, arrival) {
  const { ship } = kept;
  const isSister = arrival.source === "sister";
  return arrival.ship.calculations.flatMap(
    /** @returns {Change[]} */ (theirs) => {
      const sameLabel = ship.calculations.find(({ label }) => label && label === theirs.label);
      const isMain = mainOf(arrival.ship, indexOf(theirs)) === theirs;
      const own = calculationIn(ship, theirs.id) ?? (isMain ? mainOf(ship, indexOf(theirs)) : sameLabel);
      if (own && theirs.deleted) return [];
      if (!own) {
        const after = theirs.label ? { ...theirs, ...asVariant(ship, arrival.ship, theirs, theirs.id) } : theirs;
        return [{ kind: "calculation", id: theirs.id, after, ticked: !isSister }];
      }
      const revisions = isSister ? [] : revisionChanges(own, theirs);
      const fields = fieldChanges(kept, own.id, arrival, theirs);
      /** @type {Change[]} */
      const back = own.deleted
        ? [{ kind: "calculation", id: own.id, before: own, after: { ...own, deleted: undefined }, ticked: true }]
        : [];
      if (revisions) return [...back, ...fields, ...revisions];
      const id = `${own.id}_${listedPrint("", theirs.papers.revisions)}`;
      if (calculationIn(ship, id)) return back;
      return [...back, { kind: "calculation", id, after: asVariant(ship, arrival.ship, theirs, id), ticked: true }];
    },
  );
}

/** @param {Ship} ship @param {Arrival} arrival @returns {Change[]} */
function ownChanges(ship, arrival) {
  return Object.entries(arrival.ship.own ?? {}).flatMap(([header, after]) => {
    const before = Object.hasOwn(ship.own ?? {}, header) ? ship.own?.[header] : undefined;
    if (isSame(after, undefined) || isSame(before, after)) return [];
    return [
      {
        kind: "own",
        header,
        before,
        after,
        ticked: isSame(before, undefined) || isTicked(ship, arrival, `own ${header}`, before),
      },
    ];
  });
}

/** Reports for new times are added. One for the same time corrects its report, and any other overlap is doubtful. @param {Whole} kept @param {Arrival} arrival @returns {Change[]} */
function logChanges({ ship, rows }, arrival) {
  const theirs = arrival.rows.filter((row) => filled(row));
  const [fresh, others] = [rowsBesides(theirs, rows), rowsBesides(rows, theirs)];
  const spans = (/** @type {Values[]} */ some) => new Set(some.map((row) => spanOf(row).join()));
  const [ofFresh, ofOthers] = [spans(fresh), spans(others)];
  const split = (/** @type {Values[]} */ some, /** @type {Set<string>} */ known) =>
    [true, false].map((is) => some.filter((row) => known.has(spanOf(row).join()) === is));
  const [[correcting, rest], [corrected, untouched]] = [split(fresh, ofOthers), split(others, ofFresh)];
  const covering = overlapping(rest, untouched);
  /** @type {Change[]} */
  const changes = [
    { kind: "log", before: [], after: rest.filter((row) => !covering.includes(row)), ticked: true },
    { kind: "log", before: corrected, after: correcting, ticked: arrival.ship.saved >= ship.saved },
    { kind: "log", before: overlapping(untouched, covering), after: covering, ticked: false },
  ];
  return changes.filter(({ after }) => after.length);
}

/** The record only grows. A use that is new here takes the next free number. @param {Ship} ship @param {Ship} other @returns {Change[]} */
function overrideChanges({ overrides: before }, { overrides: theirs = [] }) {
  const after = [...(before ?? [])];
  const useOf = (/** @type {Values} */ row) => Number(row.use ?? 1);
  const isEntry = (/** @type {Values} */ one, /** @type {Values} */ other) =>
    one.entered === other.entered && one.released === other.released;
  for (const row of theirs) {
    if (after.some((each) => !rowsBesides([{ ...each, use: "" }], [{ ...row, use: "" }]).length)) continue;
    const first = theirs.find((each) => useOf(each) === useOf(row)) ?? row;
    const known = after.find((each) => isEntry(each, first));
    after.push({ ...row, use: String(known ? useOf(known) : Math.max(0, ...after.map(useOf)) + 1) });
  }
  const shown = [before ?? [], after].map(({ length }) => _("Entries: {count}", { count: length }));
  return after.length > (before?.length ?? 0)
    ? [{ kind: "field", id: "", path: "reserve_record", before, after, shown, ticked: true }]
    : [];
}

/** @param {Whole} kept @param {Arrival} arrival @returns {Change[]} */
export function changesFor(kept, arrival) {
  return [
    ...fieldChanges(kept, "", arrival),
    ...calculationChanges(kept, arrival),
    ...ownChanges(kept.ship, arrival),
    ...logChanges(kept, arrival),
    ...overrideChanges(kept.ship, arrival.ship),
  ];
}
