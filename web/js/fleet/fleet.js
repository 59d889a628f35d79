// The fleet view: takes a list, runs it through Python in short steps, and lets the user correct how it is read.
import { decoded } from "../python/assets.js";
import { ask, drop } from "../python/engine.js";
import { onChange, open } from "../ship/state.js";
import { hideBanner, report, Superseded, showBanner } from "../ui/banner.js";
import { _, data, language } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, download, on, onAction, show } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { corrected, showReading } from "../ui/table-reading.js";
import { showResults, startFleetTable } from "./fleet-table.js";

/** @typedef {{source: File, choices: import("../ui/table-reading.js").Choices, added: string[]}} List `added` has pasted rows */
/** @type {List | undefined} */
let list;
let visible = false;
let shownIn = "";
let index = "eexi";

/** @param {boolean} next */
function showFleet(next) {
  visible = next;
  show(byId("fleet"), visible);
  show(byId("calculator"), !visible);
  all("[data-action=fleet]")[0].ariaPressed = String(visible);
}

/** @param {"running" | "done" | "stopped"} state @param {string} text */
function setState(state, text) {
  byId("fleet").dataset.state = state;
  byId("fleet-status").textContent = text;
  for (const id of ["fleet-progress", "fleet-cancel"]) show(byId(id), state === "running");
  for (const id of ["fleet-summary", "fleet-filters", "fleet-table"]) show(byId(id), state === "done");
}

/** A newer request on this channel ends the run before it. @param {string} op @param {Record<string, unknown>} values @param {ArrayBuffer} [content] */
function request(op, values, content) {
  return ask(`fleet.${op}`, values, { channel: "fleet", content });
}

async function calculate() {
  if (!list) return;
  const { source, choices, added } = list;
  const { name } = source;
  byId("fleet-name").textContent = name;
  byId("fleet-progress").removeAttribute("value");
  hideBanner("request");
  setState("running", _("Reading the list"));
  try {
    // One byte beyond the limit is enough for Python to refuse it.
    await request("load", {}, await source.slice(0, data.mostFleetBytes + 1).arrayBuffer());
    const { columns, blocked } = await request("begin", { choices, index, added });
    showReading(byId("fleet-columns"), columns);
    if (blocked) return setState("stopped", _("No results until the columns are corrected."));
    const results = await allResults();
    await showSummary();
    setState("done", _("Ships: {count}. Choose one to open it in the calculator.", { count: results.length }));
    showResults(results);
  } catch (error) {
    if (error instanceof Superseded) return;
    setState("stopped", "");
    report(error, _("“{name}” could not be opened.", { name }));
  }
}

async function allResults() {
  /** @type {any[][]} */
  const results = [];
  for (;;) {
    const { total, rows, columns } = await request("step", {});
    if (columns) showReading(byId("fleet-columns"), columns);
    for (const row of rows) results.push(row);
    if (total === null) continue;
    if (results.length >= total) return results;
    Object.assign(byId("fleet-progress"), { max: total, value: results.length });
    if (columns) byId("fleet-status").textContent = _("Calculating {count} ships", { count: total });
  }
}

async function showSummary() {
  byId("fleet-summary").innerHTML = await request("summary", { ship_type: controlById("fleet-type").value });
}

/** @param {File} file */
export async function isFleetList(file) {
  if (/\.(csv|tsv|xls[xmb]?|ods)$/i.test(file.name)) return true;
  return (
    /\.txt$/i.test(file.name) &&
    /^[^{#<]*[\t;,][^\n]*[\t;,]/.test((await file.slice(0, 2000).text()).split("\n", 5).join(" "))
  );
}

/** @param {File} file */
export async function openFleet(file) {
  // A copy, so that the list can be read again after the file has been changed or moved.
  const source = new File([await file.slice(0, data.mostFleetBytes + 1).arrayBuffer()], file.name);
  const before = list;
  closeDialogs();
  showList({ source, choices: {}, added: [] });
  if (before) offerUndo(_("The list was replaced."), before);
}

/** Rows without headers join the list that is open. @param {string} text */
async function takePaste(text) {
  const listIsOpen = byId("fleet").dataset.state === "done";
  const relation = listIsOpen ? await ask("fleet.relation", { text }).catch(report) : "other";
  const before = list;
  if (relation === "rows" && before) return addRows(before, text);
  if (!relation) return;
  await openFleet(new File([text], _("pasted rows")));
  if (relation === "same_columns" && before) {
    offerUndo(_("The list was replaced."), before, { [_("Add the rows to it instead")]: () => addRows(before, text) });
  }
}

/** @param {List} before @param {string} text */
function addRows(before, text) {
  showList({ ...before, added: [...before.added, text] });
  offerUndo(_("The rows were added at the end of the list."), before);
}

/** @param {string} text @param {List} before @param {Record<string, () => unknown>} [more] */
function offerUndo(text, before, more) {
  showBanner("list", "information", [text], { [_("Undo")]: () => showList(before), ...more });
}

/** @param {List} next */
function showList(next) {
  list = next;
  hideBanner("list");
  showFleet(true);
  byId("fleet-columns").replaceChildren();
  for (const id of ["fleet-search", "fleet-type", "fleet-verdict"]) controlById(id).value = "";
  calculate();
}

/** @param {HTMLSelectElement} select */
function correct(select) {
  if (list) list = { ...list, choices: corrected(list.choices, select) };
  calculate();
}

/** @param {Record<string, string>} button */
async function exportTable({ extension, template }) {
  const content = await ask("fleet.export", { extension, template: Boolean(template) }).catch(report);
  const name = template
    ? _("fleet template")
    : _("{name} results", { name: list?.source.name.replace(/\.\w+$/, "") ?? "" });
  if (content) download(`${name}.${extension}`, decoded(content));
}

/** @param {Record<string, string>} button */
async function openShip({ number }) {
  const ship = await ask("fleet.ship", { row: Number(number) }).catch(report);
  if (!ship) return;
  open(ship.values);
  if (ship.error) showBanner("request", "warning", [ship.error]);
  byId("title-result").focus();
}

/** The page is built anew for each language. @param {import("../ship/state.js").Cause} cause */
function follow(cause) {
  showFleet(visible && cause !== "open");
  if (cause === "open") hideBanner("list");
  if (shownIn === language()) return;
  shownIn = language();
  controlById("fleet-index").value = index;
  calculate();
}

export function startFleet() {
  startFleetTable();
  onChange(follow);
  onAction("fleet", () => showFleet(!visible));
  onAction("fleet-choose", () => byId("fleet-file").click());
  onAction("fleet-cancel", () => {
    drop("fleet");
    setState("stopped", _("Cancelled."));
  });
  onAction("fleet-type", ({ type }) => {
    const select = controlById("fleet-type");
    select.value = select.value === type ? "" : type;
    select.dispatchEvent(new Event("input", { bubbles: true }));
  });
  onSlowAction("fleet-export", exportTable);
  onSlowAction("fleet-open", openShip);
  on("change", "#fleet-file", async (input) => {
    if (input.files[0]) await openFleet(input.files[0]);
    input.value = "";
  });
  on("paste", "#fleet-paste", (_box, event) => {
    event.preventDefault();
    takePaste(event.clipboardData?.getData("text/plain") ?? "");
  });
  on("change", "#fleet-paste", (box) => {
    if (box.value.trim()) takePaste(box.value);
  });
  on("change", "#fleet-index", ({ value }) => {
    index = value;
    calculate();
  });
  on("change", "#fleet-columns select", correct);
  on("input", "#fleet-type", () => showSummary().catch(report));
}
