// What can be done with the ships that are selected or on screen.
/** @import { Ship } from "../ship/record.js" */
/** @import { Entry } from "./entries.js" */

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { rearrange } from "../saved/calculations.js";
import { showShip } from "../saved/places.js";
import { makeSister } from "../saved/sisters.js";
import { withValue } from "../ship/draft.js";
import { leadOf, withCalculation } from "../ship/record.js";
import { keepEdit } from "../store/edits.js";
import { kept } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, download, on, onAction, setText, show, showDialog } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { discard } from "./bin.js";
import { chosenList, importRows } from "./lists.js";
import { startsOf } from "./rows.js";
import { selected, shown, shownEntries } from "./table.js";

/** @returns {Entry[]} */
function chosen() {
  return shownEntries().filter(({ id }) => selected.has(id));
}

export function showSelection() {
  show(byId("selection"), selected.size > 0);
  setText(byId("selection-count"), _("Selected: {count}", { count: selected.size }));
  const one = selected.size === 1 && !chosen()[0].fault;
  for (const each of /** @type {HTMLButtonElement[]} */ (all("#selection .for-one"))) each.disabled = !one;
  for (const each of all("#selection button")) show(each, each.matches(".for-rows") === Boolean(chosenList()));
}

/** It is only shown, and becomes a kept ship once it is changed. @param {Record<string, string>} button */
async function openRow({ id }) {
  const row = shownEntries().find((each) => each.id === id);
  const [start] = (row && (await startsOf(kept(row.list), [row]).catch(report))) ?? [];
  if (!row || !start) return;
  await showShip(id, { start, tab: "index" });
  if (row.error && !kept(id)) showBanner("request", "warning", [row.error]);
  byId("title-result").focus();
}

function rename() {
  const [name, [{ ship: id, calculation }]] = [controlById("new-name").value.trim(), chosen()];
  /** @type {Ship} */
  const ship = kept(id);
  const taken = calculation && ship.calculations.some((each) => each.label === name && each.id !== calculation);
  setText(byId("rename-problem"), taken ? _("Another variant has this name.") : name ? "" : _("Enter a name."));
  if (taken || !name) return;
  closeDialogs();
  if (calculation) rearrange(id, (now) => withCalculation(now, calculation, { label: name }));
  else keepEdit({ ship: id, id: "" }, ship.particulars, withValue(ship.particulars, "ship.name", name));
}

/** Variants are no ships, so they are left out. @param {Record<string, string>} button */
async function exportShown({ extension, template }) {
  const { ships, columns } = shown;
  const cells = (/** @type {Entry} */ ship) =>
    columns.map(({ value }) => (value(ship) === "" ? null : (value(ship) ?? null)));
  const rows = template ? [data.fleetTemplate] : [columns.map(({ title }) => title), ...ships.map(cells)];
  const content = await ask("register.export", { rows, extension }).catch(report);
  if (content) download(`${template ? _("fleet template") : _("ships")}.${extension}`, decoded(content));
}

export function startActions() {
  onSlowAction("open-row", openRow);
  onSlowAction("export-ships", exportShown);
  onAction("sister-of-selected", () => {
    const [{ ship, calculation }] = chosen();
    makeSister(kept(ship), calculation ?? leadOf(kept(ship))?.id ?? "");
  });
  onSlowAction("import-selected", () => whileBusy(importRows(kept(chosen()[0].list), chosen()).catch(report)));
  onAction("print", () => print());
  onAction(
    "delete",
    () => selected.size && discard(chosen().map(({ ship, calculation }) => ({ id: ship, calculation }))),
  );
  onAction("ask-name", () => {
    const [{ label, name }] = chosen();
    setText(byId("rename-problem"), "");
    showDialog("rename-dialog");
    Object.assign(controlById("new-name"), { value: label ?? name ?? "" }).select();
  });
  on("submit", "#rename-dialog form", (_form, event) => {
    event.preventDefault();
    if (selected.size) rename();
  });
}
