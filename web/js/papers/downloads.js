// The Documents view, and downloads of what Python writes.
/** @import { Values } from "../ui/data.js" */

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { addSlowTab } from "../results/results.js";
import { fileName, reportIncomplete } from "../saved/files.js";
import { outgoingValues } from "../saved/variants.js";
import { activeValues } from "../ship/draft.js";
import { indexParts, paperParts } from "../ship/parts.js";
import { draftOf, mainOf, nameIn, nameOf } from "../ship/record.js";
import { state } from "../ship/state.js";
import { faultOf } from "../store/records.js";
import { keptShips } from "../store/ships.js";
import { linesOf, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, closeDialogs, download, onAction, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { author } from "./letterhead.js";
import { showPreview } from "./preview.js";
import { paperRequest } from "./requests.js";
import { chosenSisters, offerSisters } from "./sister-choice.js";

/** @param {Record<string, string>} data */
async function downloadPaper({ name, revision }) {
  const { active } = state;
  const request = { ...(await paperRequest(outgoingValues(), name)), name, revision: revision && Number(revision) };
  const file = await ask("papers.make", request).catch(reportIncomplete);
  if (!file) return;
  download(file.name, decoded(file.content));
  if (JSON.stringify(state.active) !== JSON.stringify(active)) {
    showBanner("request", "warning", [_("“{name}” has the inputs from before your last change.", { name: file.name })]);
  }
}

/** @param {Record<string, string>} data */
function previewPaper({ name }) {
  const writing = paperRequest(outgoingValues(), name).then((request) => ask("papers.preview", { ...request, name }));
  return showPreview(writing.catch(reportIncomplete), (format) => downloadPaper({ name: `${name}.${format}` }));
}

/** A request for each ship, so that an edit never waits for all. @param {Values[]} ships @param {number} [revision] */
async function downloadSets(ships, revision) {
  const name = fileName(` ${_("documents")}.zip`);
  const files = [];
  const lines = [];
  let sound = true;
  for (const values of ships) {
    const ship = nameIn(values);
    byId("set-progress").textContent = _("Writing the documents of {ship}…", { ship });
    try {
      const set = await ask("papers.whole_set", { ...(await paperRequest(values)), revision });
      files.push(...set.files);
      lines.push(`${ship}: ${set.verdict}${set.draft ? ` · ${_("Marked as a draft.")}` : ""}`);
      sound &&= set.passes && !set.draft;
    } catch (error) {
      lines.unshift(`${ship}: ${_("Not written.")} ${linesOf(error)[0]}`);
      sound = false;
    }
  }
  const archive = files.length && (await ask("documents.zipped", { files }).catch(report));
  if (archive) download(name, decoded(archive));
  closeDialogs();
  if (archive !== undefined) showBanner("request", sound ? "information" : "warning", lines);
}

/** @param {Record<string, string>} data */
async function downloadDatabase({ extension }) {
  const drafts = keptShips().filter((ship) => !faultOf(ship));
  const ships = drafts.map((ship) =>
    indexParts(activeValues(draftOf(ship, (mainOf(ship, "eedi") ?? mainOf(ship, "eexi"))?.id ?? ""))),
  );
  /** @type {{content?: string, skipped: [number, string][], incomplete: [number, string][]} | undefined} */
  const reply = await ask("papers.database", { ships, as_csv: extension === "csv" }).catch(report);
  if (!reply) return;
  if (reply.content) download(`${_("imo-database")}.${extension}`, decoded(reply.content));
  const counts = { reported: ships.length - reply.skipped.length, skipped: reply.skipped.length };
  const reasons = [...reply.skipped, ...reply.incomplete].map(([place, why]) => `${nameOf(drafts[place])}: ${why}`);
  showBanner("request", reply.incomplete.length ? "warning" : "information", [
    _("Ships reported: {reported}. Left out: {skipped}.", counts),
    ...reasons,
  ]);
}

export function startDownloads() {
  addSlowTab("documents", async (show) =>
    show(await ask("papers.panel", { parts: paperParts(state.active), author: author() }, { channel: "tab" })),
  );
  onSlowAction("paper", downloadPaper);
  onSlowAction("preview", previewPaper);
  onSlowAction("database", downloadDatabase);
  onSlowAction("revision-set", ({ revision }) => downloadSets([state.active], Number(revision)));
  onAction("with-sisters", () => {
    offerSisters("set-sisters", true);
    byId("set-progress").textContent = "";
    showDialog("set-dialog");
  });
  onSlowAction("write-sets", () =>
    downloadSets([
      outgoingValues(),
      ...chosenSisters("set-sisters").map(({ ship, id }) => activeValues(draftOf(ship, id))),
    ]),
  );
}
