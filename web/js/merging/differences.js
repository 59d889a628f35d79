// What a ship that arrives would change in a kept ship, field by field. What is absent is no change.
/** @import { Calculation, OwnCell, Ship, Whole } from "../ship/record.js" */
/** @import { Fields, Values } from "../ui/data.js" */
/** @import { Statement } from "./listed.js" */

import { activeValues, emptyValues, fieldKey, inLanguage, valueAt } from "../ship/draft.js";
import { OF_THE_SHIP, partAt } from "../ship/parts.js";
import { filled, isSame } from "../ship/patches.js";
import { calculationIn, draftOf, indexOf, mainOf, variantFrom } from "../ship/record.js";
import { touchedAt } from "../ship/touched.js";
import { _, data, language } from "../ui/data.js";
import { cellText } from "../ui/words.js";
import { overrideChanges, revisionChanges, seempRevisionChanges } from "./histories.js";
import { listedPrint, statementsFor, untied } from "./listed.js";
import { logChanges } from "./reports.js";
import { numberOf } from "./same-ship.js";

/**
 * A row of a `list` says only what is `stated`, and may have a `fault`. A case `file`, a `backup` and a `twin`, which is a second kept record of
 * one hull, are whole. A `sister` brings her design, with the paths that were changed in it as `recent`.
 * @typedef {Whole & {source: "list" | "file" | "backup" | "twin" | "sister", stated?: string[], fault?: string}} Arrival
 *
 * @typedef {{kind: "field", id: string, path: string, before: any, after: any, shown: unknown[]}} FieldChange `id` is the calculation's, or empty.
 * @typedef {{kind: "own", header: string, before?: OwnCell, after?: OwnCell}} OwnChange
 * @typedef {{kind: "calculation", id: string, before?: Calculation, after?: Calculation}} CalculationChange
 * @typedef {{kind: "log", before: Values[], after: Values[], prints: Record<string, string>}} LogChange The rows that go, those that come, and what the log's edits then note.
 * @typedef {(FieldChange | OwnChange | CalculationChange | LogChange) & Presented} Change
 *
 * @typedef {object} Presented
 * @property {boolean} ticked
 * @property {string} [note]
 * @property {number} [time] when the ship that arrives was changed so
 * @property {string} [label] in place of the usual one. The details then stand in for the values
 * @property {Detail[]} [details]
 *
 * @typedef {{of?: string, fuel?: string, path: string, shown: unknown[], note?: string}} Detail One figure inside a change, before and after.
 */

/** @type {Values | undefined} */
let blank;

function blankValues() {
  blank ??= activeValues(emptyValues());
  return blank;
}

const POWERS = /^(propulsion_limit_kw|(main_engines|propulsion_motors)(\.\d+(\.\w*(mcr_kw|output_kw|count))?)?)$/;
const LIMITS = /(^propulsion_limit_kw|\.limited_(mcr|output)_kw)$/;

/** @param {Ship} ship @param {string} id */
function comparable(ship, id) {
  const draft = draftOf(ship, id);
  return { draft, active: activeValues(inLanguage(draft, language())) };
}

/** A figure belongs to the method beside it, a speed to its power, a point to its curve, a report's details to its year, and a saving to its measure. @param {string} path @param {Values} own @param {Values} theirs */
function goTogether(path, own, theirs) {
  const keys = /^(dcs\.reports|seemp\.measures)\./.test(path) ? ["year", "last_day", "name"] : ["method", "kind"];
  return path === "speed" || (path !== "dcs" && keys.some((key) => !isSame(own?.[key], theirs?.[key])));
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
    const isSameFigure = arrival.stated && isSame(untied(path, was), untied(path, is));
    // A speed that came before any power takes the first power that it is listed with.
    const getsItsPower = isSameFigure && path === "speed" && isSame(was, untied(path, was));
    const isAlike = isSame(was, is) || (isSameFigure && !getsItsPower);
    const isSameNumber = path === "ship.imo_number" && numberOf(ship) && numberOf(ship) === numberOf(arrival.ship);
    const isRemoval = filled(stated) === undefined;
    if (!belongs(path) || isAlike || isSameNumber || (isRemoval && !offersRemoval(arrival, path))) return [];
    const isSure = arrival.source === "sister" || !(isRemoval || isDoubtful || arrival.fault);
    const ticked = isSure && (getsItsPower || isTicked({ ship, id }, arrival, path, shown, theirs));
    const time = touchedAt(arrival.ship, theirs?.id ?? "", path);
    return [
      {
        kind: "field",
        id,
        path,
        before,
        after,
        shown: [was, is],
        ticked,
        time,
        note: noteOn(path, own.active, other.active, isRemoval),
      },
    ];
  });
}

/** A ship has an overridable limit or a permanent one, so the one that arrives takes the other's place. @param {Change[]} changes @returns {Change[]} */
function withOneKindOfLimit(changes) {
  const limits = changes.flatMap((each) => (each.kind === "field" && LIMITS.test(each.path) ? each : []));
  const isPermanent = (/** @type {FieldChange} */ { path }) => !path.includes(".");
  const taken = limits.find(({ ticked, after }) => ticked && filled(after));
  const ousted = limits.filter((each) => taken && !filled(each.after) && isPermanent(each) !== isPermanent(taken));
  const note = _("The other kind of limit takes its place.");
  return changes.map((each) => (ousted.some((one) => one === each) ? { ...each, ticked: true, note } : each));
}

/** A speed belongs to its power, so it is not taken unasked while that power is not. @param {Change[]} changes @returns {Change[]} */
function withSpeedAtItsPower(changes) {
  const isAt = (/** @type {Change} */ change, /** @type {RegExp} */ path) =>
    change.kind === "field" && path.test(change.path);
  if (!changes.some((each) => !each.ticked && isAt(each, POWERS))) return changes;
  const note = _("This speed belongs to the power that arrives with it. Tick both or neither.");
  return changes.map((each) => (isAt(each, /^speed$/) ? { ...each, ticked: false, note } : each));
}

/** What the user should weigh before deciding. @param {string} path @param {Values} own @param {Values} theirs @param {boolean} isRemoval */
function noteOn(path, own, theirs, isRemoval) {
  if (!(POWERS.test(path) || path === "ship.type" || path === "ship.deadweight_t")) return undefined;
  const keepsApproval =
    filled(own.approved) && (!filled(theirs.approved) || isSame(own.approved.eexi, theirs.approved.eexi));
  const notes = [
    isRemoval && _("It stays in her calculation unless you tick this."),
    keepsApproval && valueAt(own, path) && _("Her approved figure may no longer hold."),
    !path.startsWith("ship.") &&
      own.speed?.method === "given" &&
      !own.speed.extrapolate &&
      _("Her speed belongs to her present power, so she will need a new one too."),
  ];
  return notes.filter(Boolean).join(" ") || undefined;
}

/** An input that a whole calculation lacks is shown, unticked, since the two results differ by it. @param {Arrival} arrival @param {string} path */
function offersRemoval({ source, ship }, path) {
  if (source === "sister")
    return !/^(approved|operation|dcs|seemp|claimed|review)/.test(path) && !/^ship\.(name|imo_number)$/.test(path);
  // A list states an absent figure only by a word such as "none".
  const isInput = partAt(path) === "calculation" || /^ship\.(?!name|imo_number)/.test(path);
  return isInput && (source === "list" || ship.calculations.length > 0);
}

/** A list replaces what a list has supplied, a file what was changed earlier here than there, and a sister what was just changed in her. @param {{ship: Ship, id: string}} own @param {Arrival} arrival @param {string} path @param {unknown} shown @param {Calculation} [theirs] */
function isTicked({ ship, id }, arrival, path, shown, theirs) {
  if (arrival.source === "sister") {
    const recent = (theirs ?? arrival.ship.calculations[0])?.recent ?? [];
    return recent.some((each) => `${each}.`.startsWith(`${path}.`) || path.startsWith(`${each}.`));
  }
  const isBlank = isSame(shown, undefined) || isSame(shown, valueAt(blankValues(), path));
  if (arrival.source === "list") return isBlank || Boolean(ship.listed?.includes(listedPrint(path, shown)));
  const [here, there] = [touchedAt(ship, id, path), touchedAt(arrival.ship, theirs?.id ?? "", path)];
  // Where neither time is known, an input may be one that was removed here.
  return there > here || (isBlank && !here && (path.startsWith("own ") || partAt(path) !== "calculation"));
}

/** @param {Ship} ship @param {Ship} other @param {Calculation} calculation of the other @param {string} id for the variant */
export function asVariant(ship, other, calculation, id) {
  const wanted = calculation.label ?? _("Brought in, {date}", { date: new Date(other.saved).toLocaleDateString("sv") });
  const isTaken = (/** @type {string} */ label) =>
    ship.calculations.some((each) => each.label === label && each.id !== id);
  let label = wanted;
  for (let number = 2; isTaken(label); number++) label = `${wanted} (${number})`;
  return variantFrom(ship, id, draftOf(other, calculation.id), label);
}

/** @param {Whole} kept @param {Arrival} arrival @returns {Change[]} */
function calculationChanges(kept, arrival) {
  const { ship } = kept;
  const isSister = arrival.source === "sister";
  return arrival.ship.calculations.flatMap(
    /** @returns {Change[]} */ (theirs) => {
      const isMain = mainOf(arrival.ship, indexOf(theirs)) === theirs;
      const own = calculationIn(ship, theirs.id) ?? (isMain ? mainOf(ship, indexOf(theirs)) : undefined);
      if (own && theirs.deleted) return [];
      if (!own) {
        const after = theirs.label ? { ...theirs, ...asVariant(ship, arrival.ship, theirs, theirs.id) } : theirs;
        return [{ kind: "calculation", id: theirs.id, after, ticked: !isSister }];
      }
      const revisions = isSister ? [] : revisionChanges(own, theirs);
      const fields = withSpeedAtItsPower(withOneKindOfLimit(fieldChanges(kept, own.id, arrival, theirs)));
      /** @type {Change[]} */
      const back = own.deleted
        ? [{ kind: "calculation", id: own.id, before: own, after: { ...own, deleted: undefined }, ticked: true }]
        : [];
      if (revisions) return [...back, ...fields, ...revisions];
      const id = `${own.id}_${listedPrint("", theirs.papers.revisions.at(-1).case)}`;
      const note = _("Her issued revisions differ from yours, so that file's are kept in a variant.");
      if (calculationIn(ship, id)) return [...back, ...fields];
      return [
        ...back,
        ...fields,
        { kind: "calculation", id, after: asVariant(ship, arrival.ship, theirs, id), ticked: true, note },
      ];
    },
  );
}

/** @param {Ship} ship @param {Arrival} arrival @returns {Change[]} */
function ownChanges(ship, arrival) {
  return Object.entries(arrival.ship.own ?? {}).flatMap(([header, after]) => {
    const before = Object.hasOwn(ship.own ?? {}, header) ? ship.own?.[header] : undefined;
    if (isSame(after, undefined) || cellText(before) === cellText(after)) return [];
    return [
      {
        kind: "own",
        header,
        before,
        after,
        ticked: isTicked({ ship, id: "" }, arrival, `own ${header}`, before),
        time: touchedAt(arrival.ship, "", `own ${header}`),
      },
    ];
  });
}

/** @param {Whole} kept @param {Arrival} arrival @returns {Change[]} */
export function changesFor(kept, arrival) {
  return [
    ...fieldChanges(kept, "", arrival),
    ...calculationChanges(kept, arrival),
    ...ownChanges(kept.ship, arrival),
    ...logChanges(kept, arrival),
    ...overrideChanges(kept.ship, arrival.ship),
    ...(arrival.source === "sister" ? [] : seempRevisionChanges(kept.ship, arrival.ship)),
  ];
}
