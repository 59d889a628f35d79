// Takes a ship's log, pasted or from a file, after showing how it is read and what is new in it.
/** @import { Values } from "../ui/data.js" */
/** @import { Choices } from "../ui/table-reading.js" */

import { ask } from "../python/engine.js";
import { filledRows, valueAt } from "../ship/draft.js";
import { partsOf } from "../ship/parts.js";
import { LOG, withAdded } from "../ship/periods.js";
import { currentVisit, edit, state } from "../ship/state.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, on, onAction, show } from "../ui/dom.js";
import { pauseInTyping, showLateDialog } from "../ui/late-dialog.js";
import { whileBusy } from "../ui/readiness.js";
import { corrected, showReading } from "../ui/table-reading.js";
import { logColumns } from "./log-grid.js";
import { tellOfOtherShip } from "./table-paste.js";

/**
 * @typedef {{source: Blob, content: ArrayBuffer, columns: string[], choices: Choices}} Job
 * @typedef {{reading: string, new: Values[], changed: [number, Values][], same: number, covered: Values[], superseded: number[]}} Reply
 */

/** `rows` are those that the reply was worked out against. @type {{job: Job, reply?: Reply, rows?: unknown} | undefined} */
let previewed;
/** What the user has said that words mean, so that a longer log does not ask again. @type {Record<string, string>} */
let said = {};

/** @param {string} selector */
function boxIn(selector) {
  return /** @type {HTMLInputElement} */ (all(selector)[0]);
}

/** @param {Reply} reply */
function differing({ changed, superseded }) {
  return changed.length + superseded.length;
}

/** @param {Job} job */
async function preview(job) {
  const [ship, rows] = [currentVisit(), valueAt(state.values, LOG)];
  previewed = { job };
  boxIn("[data-action=use-log]").disabled = true;
  const request = {
    parts: partsOf(state.active, "ship", "log"),
    name: job.source instanceof File ? job.source.name : "",
    choices: job.choices,
    columns: job.columns,
  };
  /** @type {Reply} */
  const reply = await ask("rating.read_log", request, { content: job.content, channel: "table", urgent: true });
  await pauseInTyping();
  if (ship !== currentVisit()) return tellOfOtherShip(false);
  previewed = { job, reply, rows };
  showReading(byId("log-reading"), reply.reading);
  const counts = { new: reply.new.length, same: reply.same, covered: reply.covered.length };
  byId("log-counts").textContent = _(
    "New periods: {new}. Already here: {same}. Left out, since other periods cover their time: {covered}.",
    counts,
  );
  show(byId("log-as-list"), job.source instanceof File && !Object.values(counts).some(Boolean) && !differing(reply));
  show(byId("log-replace"), differing(reply) > 0);
  all("#log-replace span")[0].textContent = _("Replace the {count} periods whose figures differ in this log", {
    count: differing(reply),
  });
  boxIn("[data-action=use-log]").disabled = !(reply.new.length || differing(reply));
  if (!byId("log-dialog").hasAttribute("open")) showLateDialog("log");
}

/** @param {Blob} source @param {number} [place] the column that was pasted into */
export async function takeLog(source, place) {
  hideBanner("request");
  boxIn("#log-replace input").checked = false;
  const columns = logColumns
    .slice(place ?? Infinity)
    .map(({ key, fuel }) => (!fuel ? key : key === "consumed_t" ? fuel : "unused"));
  await preview({ source, content: await source.arrayBuffer(), columns, choices: { values: said } });
}

async function use() {
  if (!previewed?.reply) return;
  // Another tab may have changed the log meanwhile.
  if (previewed.rows !== valueAt(state.values, LOG)) return preview(previewed.job);
  const { reply, job } = previewed;
  const rows = [...filledRows(valueAt(state.values, LOG) ?? [])];
  const replaces = boxIn("#log-replace input").checked;
  for (const [row, period] of replaces ? reply.changed : []) rows[row] = period;
  const gone = new Set(replaces ? reply.superseded : []);
  const added = replaces ? withAdded(reply.new, reply.covered) : reply.new;
  said = job.choices.values;
  previewed = undefined;
  closeDialogs();
  edit({
    [LOG]: withAdded(
      rows.filter((_row, place) => !gone.has(place)),
      added,
    ),
  });
  const counts = {
    added: added.length,
    replaced: replaces ? differing(reply) : 0,
    kept: replaces ? 0 : differing(reply),
  };
  showBanner("request", "information", [
    _("Periods added: {added}. Replaced: {replaced}. Kept though they differ: {kept}.", counts),
  ]);
}

/** The file that the preview shows. */
export function previewedFile() {
  return previewed?.job.source instanceof File ? previewed.job.source : undefined;
}

export function startLogPaste() {
  on("change", "#log-reading select", (select) => {
    if (previewed)
      whileBusy(preview({ ...previewed.job, choices: corrected(previewed.job.choices, select) }).catch(report));
  });
  onAction("use-log", () => whileBusy(use().catch(report)));
}
