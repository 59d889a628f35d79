// Keeps the open ship as she is typed. What is only opened is not kept until it is changed.
/** @import { Ship } from "../ship/record.js" */
/** @import { Start, Target } from "../store/edits.js" */
/** @import { Values } from "../ui/data.js" */

import { activeValues, inLanguage, withChanges } from "../ship/draft.js";
import { differences, isSame } from "../ship/patches.js";
import { calculationIn, draftOf, withoutRows } from "../ship/record.js";
import { adopt, currentVisit, editLater, onChange, open, state } from "../ship/state.js";
import { TIES } from "../ship/touched.js";
import { editKept, keepEdit } from "../store/edits.js";
import { lendPictures } from "../store/pictures.js";
import { logId, RELEASE, storedResult } from "../store/records.js";
import { amendKept, kept, onShelfChange, storageTrouble, unstored } from "../store/shelf.js";
import { heldRows } from "../store/ships.js";
import { showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";

/**
 * `base` has the values that the next edit starts from, and `stamp` is the kept ship's when she had them.
 * @type {Target & {base: Values, stamp?: string, start?: Start}}
 */
let current = { ship: "", id: "", base: {} };
/** The values as they were opened. @type {Values} */
let opened = {};
/** The form's values that the record was last brought in step with. @type {Values} */
let inStep = {};
let isKeeping = false;
let allNoted = true;

/** @returns {Target} */
export function openTarget() {
  return current;
}

/** The open ship as she is kept, if she is. @returns {Ship | undefined} */
export function openRecord() {
  return kept(current.ship) || undefined;
}

export function openCalculation() {
  return calculationIn(openRecord(), current.id);
}

export function valuesAsOpened() {
  return opened;
}

/** @param {Ship} ship */
function keptDraft(ship) {
  return draftOf(ship, current.id, { rows: heldRows(ship.id), shared: current.shared });
}

/** Her log may be read a moment after her. @param {Ship} ship */
function hasWholeLog(ship) {
  return heldRows(ship.id).length === (ship.reports ?? 0);
}

/** Her log must be held. @param {Target} target @param {Start} start serves unless she is kept */
export function openShip(target, start) {
  const left = current;
  currentVisit().left = (late) => {
    if (left.id === current.id && left.ship === current.ship) return editLater(currentVisit(), late);
    const changed = (/** @type {Values} */ values) => withChanges(values, activeValues(values), late(values));
    if (kept(left.ship)) editKept(left.id, changed);
    else keep(left, left.base, changed(left.base));
    return true;
  };
  const ship = kept(target.ship);
  current = { ...target, start, base: start.values };
  if (ship) Object.assign(current, { base: keptDraft(ship), stamp: hasWholeLog(ship) ? ship.stamp : undefined });
  lendPictures(start.pictures ?? {});
  opened = inLanguage(current.base, language());
  inStep = opened;
  open(opened);
}

/** @param {typeof current} ship @param {Values} before @param {Values} after @param {string[]} [recent] */
function keep({ start, ...target }, before, after, recent) {
  const isNew = !kept(target.ship);
  if (isNew) navigator.storage?.persist?.().catch(() => {});
  const onClash = () =>
    showBanner("tabs", "information", [
      _("Another tab changed the same field. Your figure stands, and that tab's version is kept as a variant."),
    ]);
  allNoted =
    keepEdit(target, before, after, { start: isNew ? { ...start, values: before } : undefined, recent, onClash }) &&
    allNoted;
}

/** Keeps the open ship even if she is unchanged. @param {boolean} [isByUser] then what she has changed is noted, for her sisters */
export function keepOpenShip(isByUser) {
  const before = current.base;
  current.base = state.values;
  inStep = state.values;
  const changed = isByUser && differences(withoutRows(opened), withoutRows(state.values));
  const recent = changed
    ? changed.filter((each) => !isSame(each.before, each.after) && !TIES.test(each.path)).map(({ path }) => path)
    : undefined;
  isKeeping = true;
  keep(current, before, state.values, recent);
  isKeeping = false;
  current.stamp = openRecord()?.stamp;
}

/** The answer that was kept for exactly what the form now holds. */
export function keptAnswer() {
  const result = state.values === inStep ? storedResult(openRecord()) : undefined;
  return result?.lang === language() && result.answer?.id === current.id ? result.answer.markup : undefined;
}

/** So that she can be shown before Python has started. @param {string} markup for what the form now holds */
export function keepAnswer(markup) {
  const [{ id, stamp }, ship, lang] = [current, openRecord(), language()];
  if (!ship || keptAnswer() === markup) return;
  const edit = (/** @type {Ship} */ now) => {
    const old = storedResult(now)?.lang === lang ? now.result : {};
    return now.stamp === stamp ? { result: { ...old, release: RELEASE, lang, answer: { id, markup } } } : {};
  };
  amendKept(ship.id, edit, true);
}

function followShelf() {
  if (!unstored().size) allNoted = true;
  const ship = openRecord();
  if (isKeeping || !ship || ship.stamp === current.stamp || !hasWholeLog(ship)) return;
  const values = keptDraft(ship);
  current.stamp = ship.stamp;
  if (isSame(current.base, values)) return;
  current.base = values;
  opened = values;
  inStep = values;
  adopt(values);
}

export function startAutosave() {
  onChange((cause) => {
    if (cause === "edit" || (cause === "amendment" && openRecord())) keepOpenShip(cause === "edit");
  });
  onShelfChange(followShelf);
  addEventListener("beforeunload", (event) => {
    const waiting = [...unstored()];
    const atRisk =
      !allNoted || storageTrouble() || waiting.some((id) => id !== current.ship && id !== logId(current.ship));
    if (waiting.length && atRisk) event.preventDefault();
  });
}
