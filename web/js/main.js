import { startAdvice } from "./advice.js";
import { reopen, startAutosave } from "./autosave.js";
import { startCompare } from "./compare.js";
import { emptyValues } from "./draft.js";
import { onStatus, startEngine } from "./engine.js";
import { startFieldFiles } from "./field-files.js";
import { openAddress, startFiles } from "./files.js";
import { startFleet } from "./fleet.js";
import { startFocus } from "./focus.js";
import { startForm } from "./form.js";
import { startGrids } from "./grid.js";
import { startHelp } from "./help.js";
import { startMyShips } from "./my-ships.js";
import { startOffline } from "./offline.js";
import { startPapers } from "./papers.js";
import { startPrint } from "./print.js";
import { startResults } from "./results.js";
import { startShell } from "./shell.js";
import { open } from "./state.js";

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
