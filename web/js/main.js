import { startSending } from "./exchange/sending.js";
import { startDrawings } from "./form/drawings.js";
import { startFieldFiles } from "./form/field-files.js";
import { startForm } from "./form/form.js";
import { startGrids } from "./form/grid.js";
import { startOutline } from "./form/outline.js";
import { startPrint } from "./form/print.js";
import { startTablePaste } from "./form/table-paste.js";
import { startHelp } from "./help.js";
import { startCompanyFuels } from "./logs/company-fuels.js";
import { startDayReport } from "./logs/day-report.js";
import { startLogImport } from "./logs/import.js";
import { startOffline } from "./offline.js";
import { startCarry } from "./papers/carry.js";
import { startCheck } from "./papers/check.js";
import { startDownloads } from "./papers/downloads.js";
import { startIssuing } from "./papers/issuing.js";
import { startLetterhead } from "./papers/letterhead.js";
import { startPreview } from "./papers/preview.js";
import { startReserve } from "./papers/reserve.js";
import { startService } from "./papers/service.js";
import { untilRead } from "./python/assets.js";
import { onStatus, startEngine } from "./python/engine.js";
import { startRegister } from "./register/register.js";
import { startAdvice } from "./results/advice.js";
import { startCompare } from "./results/compare.js";
import { startMeasured } from "./results/measured.js";
import { startOverview } from "./results/overview.js";
import { startResults } from "./results/results.js";
import { startSweep } from "./results/sweep.js";
import { startAutosave } from "./saved/autosave.js";
import { startCalculations } from "./saved/calculations.js";
import { openAddress, startFiles } from "./saved/files.js";
import { startPlaces } from "./saved/places.js";
import { startReviewChanges } from "./saved/review-changes.js";
import { startShipBar } from "./saved/ship-bar.js";
import { startSisters } from "./saved/sisters.js";
import { startVariants } from "./saved/variants.js";
import { startShell } from "./shell.js";
import { startEdits } from "./store/edits.js";
import { moveOldShips } from "./store/older/first-release.js";
import { loadShips } from "./store/shelf.js";
import { startFocus } from "./ui/focus.js";

document.documentElement.dataset.scripts = "loaded";
// probe.js has already failed the page if the browser is too old.
if (document.documentElement.dataset.state !== "failed") {
  // This thread hands the worker its files, and starting Python is the longer job.
  Promise.all([startEngine(), loadShips(), untilRead()]).then(start);
}

function start() {
  moveOldShips();
  startEdits();
  startShell();
  startFocus();
  // The log's columns and the rated year must be forgotten before another ship is drawn or asked for.
  startGrids();
  startService();
  // Python hears of a change first, and works while the page does.
  startResults();
  startAutosave();
  startForm();
  startOutline();
  startLogImport();
  startDayReport();
  startCompanyFuels();
  startTablePaste();
  startDrawings();
  startPrint();
  startFieldFiles();
  startFiles();
  startShipBar();
  startSisters();
  startCalculations();
  startVariants();
  startReviewChanges();
  startOverview();
  startMeasured();
  startAdvice();
  startSweep();
  startCompare();
  startDownloads();
  startLetterhead();
  startPreview();
  startIssuing();
  startReserve();
  startCarry();
  startCheck();
  startSending();
  startRegister();
  startHelp();
  startPlaces(openAddress);
  new Promise((resolve) => onStatus(({ stage }) => stage === "ready" && setTimeout(resolve, 500))).then(startOffline);
}
