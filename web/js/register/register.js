// The register of ships: puts its parts together, and keeps them in step with what is kept.
/** @import { Notes } from "../store/records.js" */

import { ask, engineStatus } from "../python/engine.js";
import { onPlace, place } from "../saved/places.js";
import { onChange } from "../ship/state.js";
import { backUp } from "../store/backup.js";
import { sweepPictures } from "../store/pictures.js";
import { kept, loadLists, onShelfChange, storageTrouble } from "../store/shelf.js";
import { keptLists } from "../store/ships.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, controlById, on, optionsOf, setText, show } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf } from "../ui/words.js";
import { showSelection, startActions } from "./actions.js";
import { showBin, startBin } from "./bin.js";
import { bringUpToDate, startCalculation } from "./calculation.js";
import { rowEntries, shipEntries } from "./entries.js";
import { showFleetPapers, startFleetPapers } from "./fleet-papers.js";
import { startIntake } from "./intake.js";
import { chosenList, showLists, startLists } from "./lists.js";
import { showReminders, startReminders } from "./reminders.js";
import { showEntries, shown, startTable } from "./table.js";

let due = false;
let lasting = false;

/** Once for many changes. */
function refresh() {
  if (due || place.view === "ship") return;
  due = true;
  byId("ships").dataset.state = "running";
  loadLists().then(() => {
    due = false;
    if (place.view !== "ship") showRegisterView();
  });
}

function showRegisterView() {
  const list = chosenList();
  if (!list) place.list = "";
  const entries = list ? rowEntries(list) : shipEntries();
  show(byId("bin"), place.view === "bin");
  show(byId("register"), place.view === "ships");
  show(byId("no-ships"), !entries.length && !list);
  for (const id of ["ships-filters", "overview"]) show(byId(id), entries.length + keptLists().length > 0);
  show(byId("column-sets"), !list && entries.length > 0);
  showLists();
  showEntries(entries);
  showReminders(entries);
  showBin();
  showKeeping();
  bringUpToDate(refresh);
}

function showKeeping() {
  const backup = /** @type {Notes | undefined} */ (kept("notes"))?.backup;
  const last = backup ? _("Last backup: {date}.", { date: dayOf(backup) }) : _("No backup has been made yet.");
  const where = lasting
    ? _("Your ships are kept in this browser only.")
    : _("Your ships are kept in this browser only, which may clear them if it is short of space or long unused.");
  setText(byId("keeping"), `${where} ${last}`);
  const { stage, cause = "" } = engineStatus();
  setText(byId("engine-cause"), cause);
  show(byId("engine-failed"), stage === "failed");
}

/** The chart is of one index, that of the first ship. */
async function showOverview() {
  if (!byId("overview").hasAttribute("open")) return;
  const index = shown.ships.find((each) => each.index)?.index ?? "eexi";
  const types = optionsOf("#only-type");
  const ships = shown.ships.map((each) => [
    (types.has(each.type) && each.type) || null,
    each.status,
    each.size,
    each.index === index ? (each.approved ?? each.attained) : null,
  ]);
  const request = { ships, index, ship_type: controlById("only-type").value || null };
  const markup = await ask("register.by_type", request, { channel: "overview" }).catch(report);
  if (markup) byId("overview-content").innerHTML = markup;
}

export function startRegister() {
  startTable(() => {
    showSelection();
    showFleetPapers();
    showOverview();
  });
  startActions();
  startFleetPapers();
  startBin();
  startIntake();
  startLists();
  startReminders();
  startCalculation(refresh);
  onShelfChange(refresh);
  // The page is built anew for each language.
  onChange(refresh);
  onPlace(async () => {
    if (place.view === "ship") return ["list", "bin"].forEach(hideBanner);
    refresh();
    if (!storageTrouble()) sweepPictures();
    lasting = Boolean(await navigator.storage?.persisted?.().catch(() => false));
    showKeeping();
  });
  on("toggle", "#overview", showOverview);
  const whole = () =>
    _("The backup holds everything that this browser keeps, for all ships. Do not send it to others.");
  onSlowAction("back-up", () => backUp().then(() => showBanner("request", "information", [whole()]), report));
}
