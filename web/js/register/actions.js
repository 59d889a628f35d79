// What can be done with the ships that are selected or on screen.
/** @import { Entry, Row } from "./entries.js" */

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { shipAt } from "../saved/autosave.js";
import { showShip } from "../saved/places.js";
import { makeSister } from "../saved/sisters.js";
import { withValue } from "../ship/draft.js";
import { editKept } from "../store/edits.js";
import { newId, newShip } from "../store/records.js";
import { add, amendKept, kept, variantsOf } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, download, on, onAction, setText, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { discard } from "./bin.js";
import { valuesOfRows } from "./lists.js";
import { noteOf } from "./matching.js";
import { selected, shown, shownEntry } from "./table.js";

/** @returns {Entry[]} */
function chosen() {
  return [...selected].flatMap((id) => shownEntry(id) ?? []);
}

export function showSelection() {
  show(byId("selection"), selected.size > 0);
  setText(byId("selection-count"), _("Selected: {count}", { count: selected.size }));
  const one = selected.size === 1 && !chosen()[0].fault;
  for (const each of /** @type {HTMLButtonElement[]} */ (all("#selection .for-one"))) each.disabled = !one;
}

/** A row as the ship that it would become. @param {Entry} row */
async function startOf(row) {
  const [values] = await valuesOfRows(kept(row.list), [row.row]);
  return { values, origin: { key: row.key, base: values, own: row.own }, listed: noteOf(/** @type {Row} */ (row)) };
}

/** @param {Record<string, string>} button */
async function openRow({ id }) {
  const row = shownEntry(id);
  const start = row && (await startOf(row).catch(report));
  if (!start) return;
  // The ship that was last opened from this row may be in the bin, and a newer list has brought her back.
  showShip(shipAt(id) ? newId() : id, { start });
  if (row.error) showBanner("request", "warning", [row.error]);
  byId("title-result").focus();
}

/** The one that is selected. A row becomes a kept ship. */
async function theShip() {
  const [entry] = chosen();
  if (!entry?.list) return shipAt(entry?.id);
  const start = await startOf(entry).catch(report);
  if (!start) return undefined;
  const ship = newShip(start.values, { ...start, id: kept(entry.id) ? newId() : entry.id });
  add([ship]);
  return ship;
}

async function rename() {
  const name = controlById("new-name").value.trim();
  const taken = variantsOf(kept(chosen()[0]?.id)?.of ?? "-").some(
    ({ id, label }) => label === name && !selected.has(id),
  );
  setText(byId("rename-problem"), taken ? _("Another variant has this name.") : name ? "" : _("Enter a name."));
  if (taken || !name) return;
  closeDialogs();
  const ship = await theShip();
  if (ship && kept(ship.of)) amendKept(ship.id, () => ({ label: name }));
  else if (ship) editKept(ship.id, (values) => withValue(values, "ship.name", name));
}

/** Variants are no ships, so they are left out. @param {Record<string, string>} button */
async function exportShown({ extension, template }) {
  const { ships, columns } = shown;
  const cells = (/** @type {Entry} */ ship) => columns.map(({ value }) => value(ship) ?? null);
  const rows = template ? [data.fleetTemplate] : [columns.map(({ title }) => title), ...ships.map(cells)];
  const content = await ask("register.export", { rows, extension }).catch(report);
  if (content) download(`${template ? _("fleet template") : _("ships")}.${extension}`, decoded(content));
}

export function startActions() {
  onSlowAction("open-row", openRow);
  onSlowAction("export-ships", exportShown);
  onSlowAction("sister-of-selected", async () => {
    const ship = await theShip();
    if (ship) makeSister(ship);
  });
  onAction("print", () => print());
  onAction("delete", () => selected.size && discard(chosen()));
  onAction("ask-name", () => {
    const [{ label, name }] = chosen();
    setText(byId("rename-problem"), "");
    showDialog("rename-dialog");
    Object.assign(controlById("new-name"), { value: label ?? name ?? "" }).select();
  });
  on("submit", "#rename-dialog form", (_form, event) => {
    event.preventDefault();
    rename();
  });
}
