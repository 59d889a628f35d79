// The bin. Nothing leaves it unless the user empties it.
/** @import { BinnedRow, List, Ship } from "../store/records.js" */
/** @import { Entry } from "./entries.js" */

import { nameOf, resultsId } from "../store/records.js";
import { allKept, amendKept, change, kept, keptLists } from "../store/shelf.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, element, onAction, setText, showDialog } from "../ui/dom.js";
import { rowsBehind, rowsOf } from "./entries.js";

/** Newest first. @returns {(Ship | List | BinnedRow)[]} */
function binned() {
  const rows = allKept("row").filter(({ emptied }) => !emptied);
  return [...allKept("ship"), ...allKept("list"), ...rows]
    .filter(({ deleted }) => deleted)
    .sort((one, other) => (other.deleted ?? 0) - (one.deleted ?? 0));
}

/** @param {Ship | List | BinnedRow} record */
function titleOf(record) {
  if (record.kind === "ship") return record.label ? `${nameOf(record)} · ${record.label}` : nameOf(record);
  return record.kind === "list" ? _("The list “{name}”", { name: record.name }) : record.name || _("Unnamed ship");
}

/** A ship's variants go and come back with her. @param {(Entry | List)[]} items */
export function discard(items) {
  const deleted = Date.now();
  change(
    ...items.map(({ id, name }) => ({
      id,
      apply: (/** @type {any} */ record) => [{ kind: "row", id, name, ...record, deleted, emptied: undefined }],
    })),
  );
  const text =
    items.length === 1
      ? _("In the bin: {name}.", { name: titleOf(kept(items[0].id)) })
      : _("{count} ships are in the bin.", { count: items.length });
  showBanner("bin", "information", [text], { [_("Undo")]: () => recover(items.map(({ id }) => id)) });
}

/** @param {string[]} ids */
function recover(ids) {
  hideBanner("bin");
  for (const id of ids) {
    change({ id, apply: (record) => (!record || record.kind === "row" ? null : [{ ...record, deleted: undefined }]) });
    if (kept(kept(id)?.of)?.deleted) amendKept(kept(id).of, () => ({ deleted: undefined }));
  }
}

/** What a backup holds outside its bin comes out of this one. @param {(Ship | List | BinnedRow)[]} records */
export function recoverAsIn(records) {
  const [inBackup, live] = [new Set(records.map(({ id }) => id)), records.filter(({ deleted }) => !deleted)];
  const idsIn = (/** @type {boolean} */ held) =>
    new Set(keptLists().flatMap((list) => (inBackup.has(list.id) === held ? rowsOf(list).map(({ id }) => id) : [])));
  const binnedHere = live.filter(({ id }) => kept(id)?.deleted).map(({ id }) => id);
  recover(binnedHere);
  // A deletion hides the rows of lists from before it. One that was repeated since goes back to its time in the backup.
  for (const { id, deleted } of records) if (deleted && kept(id)?.deleted > deleted) amendKept(id, () => ({ deleted }));
  // The rows of a list that has only just come back are not known yet.
  const [ofBackup, ofOthers] = [idsIn(true), idsIn(false)];
  const rows = (live.some(({ kind }) => kind === "list") ? allKept("row") : [])
    .map(({ id }) => id)
    .filter((id) => !inBackup.has(id) && (ofBackup.has(id) || !ofOthers.has(id)));
  recover(rows);
  return binnedHere.length + rows.length;
}

/** What another tab has restored or edited meanwhile stays. A row that stood for a ship does not come back. @param {string[]} ids */
function empty(ids) {
  const records = binned().filter(({ id }) => ids.includes(id));
  const variants = allKept("ship").filter(({ of }) => records.some(({ id }) => id === of));
  const ships = records.flatMap((record) => (record.kind === "ship" && !record.of ? [record] : []));
  const rows = [
    ...records.filter(({ kind }) => kind === "row"),
    ...rowsBehind(ships).map(([{ deleted }, { id }]) => ({ id, deleted })),
  ].map(({ id, deleted = 0 }) => ({ kind: /** @type {const} */ ("row"), id, name: "", deleted, emptied: true }));
  const results = records.flatMap(({ id, kind }) => (kind === "list" ? [{ id: resultsId(id) }] : []));
  change(
    ...records.map(({ id }) => ({
      id,
      frees: true,
      apply: (/** @type {any} */ record) =>
        record && !record.deleted && record.saved > (records.find((each) => each.id === id)?.deleted ?? 0) ? [] : null,
    })),
    ...[...variants, ...results].map(({ id }) => ({ id, frees: true, apply: () => null })),
    ...rows.map((row) => ({ id: row.id, apply: (/** @type {any} */ record) => (record ? [] : [row]) })),
  );
  hideBanner("bin");
}

export function showBin() {
  const records = binned();
  setText(byId("bin-count"), records.length ? `(${records.length})` : "");
  if (byId("bin").hidden) return;
  const lines = records.map((record) => {
    const title = titleOf(record);
    const when = new Date(record.deleted ?? 0).toLocaleString(language() === "en" ? "en-GB" : language(), {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const back = element("button", { type: "button", ariaLabel: `${_("Restore")}: ${title}` }, _("Restore"));
    Object.assign(back.dataset, { action: "restore", id: record.id });
    return element("li", {}, element("span", {}, title), element("small", {}, when), back);
  });
  byId("bin-list").replaceChildren(...(lines.length ? lines : [element("li", {}, _("The bin is empty."))]));
  controlById("empty-bin").disabled = !lines.length;
}

export function startBin() {
  /** @type {string[]} */
  let toEmpty = [];
  onAction("restore", ({ id }) => recover([id]));
  onAction("ask-to-empty", () => {
    toEmpty = all("#bin-list [data-id]").map(({ dataset }) => dataset.id ?? "");
    showDialog("empty-dialog");
  });
  onAction("empty-bin", () => {
    closeDialogs();
    empty(toEmpty);
  });
}
