import { emptyValues } from "./draft.js";
import { startEngine } from "./engine.js";
import { startFieldFiles } from "./field-files.js";
import { openAddress, startFiles } from "./files.js";
import { startForm } from "./form.js";
import { startGrids } from "./grid.js";
import { startResults } from "./results.js";
import { startShell } from "./shell.js";
import { open } from "./state.js";

// probe.js has already failed the page if the browser is too old.
if (document.documentElement.dataset.state !== "failed") {
  startEngine();
  startShell();
  startForm();
  startGrids();
  startFieldFiles();
  startResults();
  startFiles();
  open(emptyValues());
  openAddress();
}
