// The documents for the ships on screen: one page for a board, and all their DCS reports.
/** @import { Entry } from "./entries.js" */

import { serviceRequest } from "../papers/requests.js";
import { previewInService } from "../papers/service.js";
import { decoded } from "../python/assets.js";
import { ask, drop } from "../python/engine.js";
import { activeValues } from "../ship/draft.js";
import { draftOf, leadOf, nameOf } from "../ship/record.js";
import { kept } from "../store/shelf.js";
import { keptShips, wholeOf } from "../store/ships.js";
import { hideBanner, linesOf, Refusal, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, download, setText } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf, firstOf } from "../ui/words.js";
import { chosenYear, fleetYear } from "./operation.js";
import { selected, shown } from "./table.js";

const CHANNEL = "dcs";

/** Those that are ticked, or else all that are shown. @returns {Entry[]} */
function ships() {
  return shown.ships.filter(({ id }) => !selected.size || selected.has(id));
}

/** The year that has just ended goes before the one under way. */
function reportYear() {
  const last = new Date().getFullYear() - 1;
  const hasLast = shown.ships.some(({ operation }) =>
    operation?.years?.some((/** @type {any} */ each) => each.year === last && ["log", "to_date"].includes(each.source)),
  );
  return chosenYear() || (hasLast ? last : fleetYear(shown.ships));
}

export function showFleetPapers() {
  setText(byId("all-dcs"), _("DCS reports for {year}", { year: reportYear() }));
}

async function board() {
  if (ships().some(({ status }) => status === "pending"))
    return showBanner("request", "warning", [_("Some ships are not calculated yet. Try again when they are.")]);
  const lines = ships().map(({ ship, operation }) => ({
    name: nameOf(kept(ship)),
    standing: operation?.years ? operation : null,
  }));
  await previewInService("board-page", {
    ships: lines,
    year: chosenYear() || fleetYear(ships()),
    left_out: keptShips().length - lines.length,
    today: dayOf(Date.now()),
  });
}

/** @param {Entry} entry @param {number} year */
async function reportsOf({ ship: id, fault, hasLog }, year) {
  if (fault || !hasLog) throw new Refusal([fault || _("No log yet")]);
  const { ship, rows } = await wholeOf(kept(id));
  const values = activeValues(draftOf(ship, leadOf(ship)?.id ?? "", { rows, shared: true }));
  return ask("service_papers.dcs_set", { ...serviceRequest(values), year }, { channel: CHANNEL });
}

/** A request for each ship, so that only one log is in memory at a time. */
async function allReports() {
  const [entries, year] = [ships(), reportYear()];
  /** @type {Record<string, any[]>} */
  const { files = [], sheets = [], drafts = [], inDoubt = [], leftOut = [] } = {};
  let isCancelled = false;
  function cancel() {
    isCancelled = true;
    drop(CHANNEL);
  }
  showBanner("dcs", "information", [""], { [_("Cancel")]: cancel }, true);
  for (const [place, entry] of entries.entries()) {
    if (isCancelled) return;
    const name = nameOf(kept(entry.ship));
    const progress = _("Writing the report of ship {number} of {count}…", { number: place + 1, count: entries.length });
    document.querySelector("#banner-dcs p")?.replaceChildren(progress);
    try {
      const set = await reportsOf(entry, year);
      files.push(...set.files);
      sheets.push(...set.sheets);
      if (set.gaps) drafts.push(name);
      if (set.in_doubt) inDoubt.push(name);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      leftOut.push([name, linesOf(error)[0]]);
    }
  }
  if (files.length) {
    const archive = await ask(
      "service_papers.dcs_archive",
      { files, sheets, left_out: leftOut, year },
      { channel: CHANNEL },
    );
    download(archive.name, decoded(archive.content));
  }
  const lines = [
    _("DCS reports for {year}. Written: {written}. Ships left out: {left}.", {
      year,
      written: sheets.length,
      left: leftOut.length,
    }),
    drafts.length &&
      _("These have gaps, and are marked as drafts: {names}. Each ship lists her gaps under Operation, DCS report.", {
        names: firstOf(drafts, 8),
      }),
    inDoubt.length && _("These have points to check in their logs: {names}.", { names: firstOf(inDoubt, 8) }),
    ...leftOut.slice(0, 8).map(([name, why]) => `${name}: ${why}`),
  ].flatMap((each) => each || []);
  showBanner("request", lines.length > 1 ? "warning" : "information", lines);
}

export function startFleetPapers() {
  onSlowAction("board-page", board);
  onSlowAction("all-dcs", () =>
    allReports()
      .catch(report)
      .finally(() => hideBanner("dcs")),
  );
}
