import { startFleet } from "./fleet/fleet.js";
import { startFieldFiles } from "./form/field-files.js";
import { startForm } from "./form/form.js";
import { startGrids } from "./form/grid.js";
import { startPrint } from "./form/print.js";
import { startTablePaste } from "./form/table-paste.js";
import { startHelp } from "./help.js";
import { startOffline } from "./offline.js";
import { onStatus, startEngine } from "./python/engine.js";
import { startAdvice } from "./results/advice.js";
import { startCompare } from "./results/compare.js";
import { startPapers } from "./results/papers.js";
import { startResults } from "./results/results.js";
import { reopen, startAutosave } from "./saved/autosave.js";
import { openAddress, startFiles } from "./saved/files.js";
import { startMyShips } from "./saved/my-ships.js";
import { startShell } from "./shell.js";
import { emptyValues } from "./ship/draft.js";
import { open } from "./ship/state.js";
import { startFocus } from "./ui/focus.js";

document.documentElement.dataset.scripts = "loaded";
// probe.js has already failed the page if the browser is too old.
if (document.documentElement.dataset.state !== "failed") {
  // A worker cannot load its script while this thread is busy, and starting Python is the longer job.
  startEngine().then(start);
}

function start() {
  startShell();
  startFocus();
  startForm();
  startGrids();
  startTablePaste();
  startPrint();
  startFieldFiles();
  startResults();
  startFiles();
  startAdvice();
  startCompare();
  startPapers();
  startFleet();
  startHelp();
  startMyShips();
  startAutosave();
  // A link that turns out to be damaged must not leave another ship in its place.
  if (location.hash.length > 1) open(emptyValues());
  else reopen();
  openAddress();
  new Promise((resolve) => onStatus(({ stage }) => stage === "ready" && setTimeout(resolve, 500))).then(startOffline);
}
