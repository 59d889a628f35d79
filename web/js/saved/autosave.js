// Keeps the open ship as she is typed. What is only opened is not kept until it is changed.
/** @import { Values } from "../ui/data.js" */
/** @import { Ship } from "../store/records.js" */

import { activeValues, inLanguage, withChanges } from "../ship/draft.js";
import { differences } from "../ship/patches.js";
import { adopt, currentVisit, editLater, onChange, open, state } from "../ship/state.js";
import { keepEdit } from "../store/edits.js";
import { RELEASE, storedResult } from "../store/records.js";
import { amendKept, change, kept, onShelfChange, storageTrouble, unstored } from "../store/shelf.js";
import { showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";

/** `base` has the values that the next edit starts from. @type {{id: string, base: Values, start: Partial<Ship>}} */
let current = { id: "", base: {}, start: {} };
let allNoted = true;

export function openId() {
  return current.id;
}

/** The open ship as she is kept, if she is. @returns {Ship | undefined} */
export function openRecord() {
  return shipAt(current.id);
}

/** @param {string} id @returns {Ship | undefined} */
export function shipAt(id) {
  const found = kept(id);
  return found?.kind === "ship" ? found : undefined;
}

/** @param {string} id @param {Partial<Ship>} start serves unless a ship is kept under that id */
export function openShip(id, start) {
  const left = current;
  currentVisit().left = (late) => {
    if (left.id === current.id) return editLater(currentVisit(), late);
    const values = shipAt(left.id)?.values ?? left.base;
    keep(left, values, withChanges(values, activeValues(values), late(values)));
    return true;
  };
  current = { id, start, base: shipAt(id)?.values ?? start.values ?? {} };
  open(inLanguage(current.base, language()));
}

/** @param {typeof current} ship @param {Values} before @param {Values} after */
function keep({ id, start }, before, after) {
  const isNew = !shipAt(id);
  if (isNew) navigator.storage?.persist?.().catch(() => {});
  // Or the edit would be out of sight, and go when the bin is emptied.
  const parent = shipAt(shipAt(id)?.of ?? "");
  if (parent?.deleted) amendKept(parent.id, () => ({ deleted: undefined }));
  const onClash = () =>
    showBanner("tabs", "information", [
      _("Another tab changed the same field. Your figure stands, and that tab's version is kept as a variant."),
    ]);
  allNoted =
    keepEdit(id, before, after, { start: isNew ? { ...start, values: before } : undefined, onClash }) && allNoted;
}

/** Keeps the open ship even if she is unchanged. */
export function keepOpenShip() {
  const before = current.base;
  current.base = state.values;
  keep(current, before, state.values);
}

/** @param {Ship} record @param {Values} values */
function hasValues(record, values) {
  return !differences(inLanguage(record.values, language()), inLanguage(values, language())).length;
}

/** The answer that was kept for exactly what the form now holds. */
export function keptAnswer() {
  const ship = openRecord();
  const result = ship && hasValues(ship, state.values) ? storedResult(ship) : undefined;
  return result?.lang === language() ? result.answer : undefined;
}

/** So that she can be shown before Python has started. @param {Values} values that gave it @param {{answer?: string, line: any}} result */
export function keepResult(values, result) {
  const [ship, lang] = [openRecord(), language()];
  if (!ship || !hasValues(ship, values)) return;
  const old = storedResult(ship);
  if (old?.lang === lang && old.answer === result.answer) return;
  const next = { ...result, line: { ...old?.line, ...result.line }, release: RELEASE, lang };
  change({
    id: ship.id,
    spare: true,
    apply: (record) => (record?.values && hasValues(record, values) ? [{ ...record, result: next }] : []),
  });
}

function followShelf() {
  if (!unstored().size) allNoted = true;
  const values = openRecord()?.values;
  if (!values || !differences(current.base, values).length) return;
  current.base = values;
  adopt(values);
}

export function startAutosave() {
  onChange((cause) => (cause === "edit" || (cause === "amendment" && openRecord())) && keepOpenShip());
  onShelfChange(followShelf);
  addEventListener("beforeunload", (event) => {
    const waiting = [...unstored()];
    const atRisk = !allNoted || storageTrouble() || waiting.some((id) => id !== current.id);
    if (waiting.length && atRisk) event.preventDefault();
  });
}
