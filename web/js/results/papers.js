// Downloads of the documents that Python writes.
import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { fileName, reportIncomplete, siteAddress } from "../saved/files.js";
import { activeValues } from "../ship/draft.js";
import { state } from "../ship/state.js";
import { faultOf, nameOf } from "../store/records.js";
import { keptShips } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { download } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";

/** A paper's file name in the page's language. @param {string} name */
function translated(name) {
  /** @type {Record<string, string>} */
  const stems = {
    "technical-file": _("technical-file"),
    "check-workbook": _("check-workbook"),
    "limit-sheet": _("limit-sheet"),
    "imo-database": _("imo-database"),
  };
  return name.replace(/^[^.]+/, (stem) => stems[stem] ?? stem);
}

/** @param {Record<string, string>} data */
async function downloadPaper({ name }) {
  const content = await ask("papers.make", { name, values: state.active, base: siteAddress() }).catch(reportIncomplete);
  if (content) download(fileName(` ${translated(name)}`), decoded(content));
}

/** @param {Record<string, string>} data */
async function downloadDatabase({ extension }) {
  const drafts = keptShips().filter((draft) => !faultOf(draft));
  const ships = drafts.map((draft) => activeValues(draft.values));
  /** @type {{content?: string, skipped: [number, string][], incomplete: [number, string][]} | undefined} */
  const reply = await ask("papers.database", { ships, as_csv: extension === "csv" }).catch(report);
  if (!reply) return;
  if (reply.content) download(translated(`imo-database.${extension}`), decoded(reply.content));
  const counts = { reported: ships.length - reply.skipped.length, skipped: reply.skipped.length };
  const reasons = [...reply.skipped, ...reply.incomplete].map(([place, why]) => `${nameOf(drafts[place])}: ${why}`);
  showBanner("request", reply.incomplete.length ? "warning" : "information", [
    _("Ships reported: {reported}. Left out: {skipped}.", counts),
    ...reasons,
  ]);
}

export function startPapers() {
  onSlowAction("paper", downloadPaper);
  onSlowAction("database", downloadDatabase);
}
