// Takes a paste or a file into a table of the form: at once if it is plain, and else after a preview.
/** @import { Beside, Paste, Placing } from "../ship/pasted-rows.js" */
/** @import { Visit } from "../ship/state.js" */
/** @import { Choices } from "../ui/table-reading.js" */

import { ask } from "../python/engine.js";
import { fieldAt, filledRows, valueAt } from "../ship/draft.js";
import { aroundInTime, changesBeside, placingOf, withPaste } from "../ship/pasted-rows.js";
import { currentVisit, editLater, onChange, state, travel } from "../ship/state.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, closeDialogs, controlById, on, onAction, show } from "../ui/dom.js";
import { pauseInTyping, showLateDialog } from "../ui/late-dialog.js";
import { whileBusy } from "../ui/readiness.js";
import { corrected, showReading } from "../ui/table-reading.js";

/**
 * @typedef {{path: string, row: number, column: string}} Cell A file has no column.
 * @typedef {Cell & {content: ArrayBuffer, name: string, ship: Visit, count: number, rating: string, draught: string, choices: Choices}} Job
 * @typedef {Paste & {plain: boolean, reading: string, beside: Beside[]}} Reply
 */

/** What the preview shows. @type {{job: Job, reply?: Reply} | undefined} */
let previewed;
/** The last shaft efficiency for a tank's curve, which the next curve of this ship starts with. @type {{ship?: Visit, efficiency?: string}} */
let ofCurves = {};

/** @param {string} path */
const isCurve = (path) => path.endsWith("points");

/** @param {Job} job @param {string} [channel] @returns {Promise<Reply>} */
function read({ path, column, choices, rating, draught, name, content }, channel) {
  return ask("tables.read", { path, column, choices, rating, draught, name }, { content, channel, urgent: true });
}

/** @param {Cell} cell @param {Blob} source */
export async function takeTable(cell, source) {
  const [ship, count] = [currentVisit(), filledRows(valueAt(state.values, cell.path) ?? []).length];
  const rating = valueAt(state.values, `${cell.path.split(".", 2).join(".")}.mcr_kw`) ?? "";
  hideBanner("request");
  const job = {
    ...cell,
    ship,
    count,
    rating,
    // A containership's index is not taken at her summer draught.
    draught: (valueAt(state.values, "ship.type") !== "container" && valueAt(state.values, "ship.draught_m")) || "",
    name: source instanceof File ? source.name : "",
    choices: isCurve(cell.path) && ofCurves.ship === ship ? { efficiency: ofCurves.efficiency } : {},
    content: await source.arrayBuffer(),
  };
  const reply = await read(job);
  // Headers further down may begin a second page of the table, or a new table.
  // Cards can hold more than a table brings, so the user sees it before any is replaced.
  // A file of runs may be those of a second day.
  const isRuns = !cell.column && cell.path.endsWith(".runs");
  const placeIsOpen = reply.whole && count > 0 && (isOfCards(cell.path) || isRuns || (reply.headed && cell.row > 0));
  if (reply.plain && !placeIsOpen) return apply(job, reply, placingFor(job, reply));
  await pauseInTyping();
  if (ship !== currentVisit()) return tellOfOtherShip(false);
  showLateDialog("table");
  controlById("table-placing").dataset.chosen = "";
  preview(job, reply);
}

/** @param {string} path */
function isOfCards(path) {
  return fieldAt(path)?.kind === "cards";
}

/** A file's whole rows go after the table's, unless they replace them. @param {Job} job @param {Reply} reply */
function rowFor({ row, count, column }, reply) {
  return !column && reply.whole ? count : row;
}

/** @param {Job} job @param {Reply} reply @returns {Placing} */
function placingFor(job, reply) {
  if (job.column || !reply.whole) return placingOf(reply, job.row, job.count);
  return otherRuns(job, reply) ? "by_time" : "replace";
}

/** How many of the table's runs are from before or after those of a file. @param {Job} job @param {Reply} reply */
function otherRuns({ path, column }, reply) {
  return column ? 0 : aroundInTime(valueAt(state.values, path) ?? [], reply.rows).flat().length;
}

/** @param {Job} job @param {Reply} reply */
function preview(job, reply) {
  previewed = { job, reply };
  showReading(byId("table-reading"), reply.reading);
  const placing = /** @type {HTMLSelectElement} */ (byId("table-placing"));
  placing.options[0].text = _("Replace the table's {count} rows", { count: job.count });
  const [kept, other] = [otherRuns(job, reply), placing.options[1]];
  other.value = kept ? "by_time" : "over";
  other.text = _("Add to the table");
  if (kept && kept < job.count) other.text = _("Replace only the runs of the same hours");
  if (rowFor(job, reply) < job.count) other.text = _("Write over the rows from row {row}", { row: job.row + 1 });
  const chosen = reply.whole && placing.dataset.chosen;
  placing.value = (chosen && (chosen === "replace" ? chosen : other.value)) || placingFor(job, reply);
  show(placing, job.count > 0 && reply.whole);
  controlById("table-use").disabled = reply.rows.length === 0;
}

/** @param {HTMLSelectElement} select */
async function correct(select) {
  if (!previewed) return;
  const job = { ...previewed.job, choices: corrected(previewed.job.choices, select) };
  previewed = { job };
  controlById("table-use").disabled = true;
  const reply = await read(job, "table").catch(report);
  if (reply && previewed.job === job) preview(job, reply);
}

/** @param {Job} job @param {Reply} reply @param {Placing} placing */
function apply(job, reply, placing) {
  const [{ path, ship, count }, { efficiency }, row] = [job, job.choices, rowFor(job, reply)];
  if (efficiency && isCurve(path)) ofCurves = { ship, efficiency };
  const taken = editLater(ship, (values) => ({
    [path]: withPaste(valueAt(values, path) ?? [], { ...reply, whole: reply.whole && !isOfCards(path) }, row, placing),
    ...changesBeside(values, path, reply.beside, placing),
  }));
  if (ship !== currentVisit()) return tellOfOtherShip(taken);
  const end = row + reply.rows.length;
  if (placing === "replace" && count > 0) {
    tell(_("The table's {old} rows were replaced by {count}.", { old: count, count: reply.rows.length }));
  } else if (placing === "over" && reply.rows.length > 1 && end < count) {
    tell(_("The paste ends in row {end}. The rows below it are as they were.", { end }));
  }
}

/** @param {string} text */
function tell(text) {
  showBanner("table", "information", [text], { [_("Undo")]: () => travel("past") });
}

/** @param {boolean} taken */
export function tellOfOtherShip(taken) {
  showBanner("request", taken ? "information" : "warning", [
    taken
      ? _("Your table went into the ship that was open before. She is under Ships.")
      : _("Your table was for the ship that was open before, and has not gone in. Open her and try again."),
  ]);
}

export function startTablePaste() {
  // Undo would by then take back something else.
  onChange((cause) => (cause === "edit" || cause === "open") && hideBanner("table"));
  on("change", "#table-reading [data-choice]", (select) => whileBusy(correct(select)));
  on("change", "#table-placing", (select) => {
    select.dataset.chosen = select.value;
  });
  onAction("use-table", () => {
    if (!previewed?.reply) return;
    const { job, reply } = previewed;
    previewed = { job };
    closeDialogs();
    apply(job, reply, /** @type {Placing} */ (controlById("table-placing").value));
  });
}
