// Fills a table, a matrix or a picture of the form from a file.
import { report } from "./banner.js";
import { _, data } from "./data.js";
import { byId, on, onAction } from "./dom.js";
import { fieldAt } from "./draft.js";
import { ask } from "./engine.js";
import { imageAddress } from "./images.js";
import { whileBusy } from "./readiness.js";
import { edit } from "./state.js";

/** @param {string} path @param {File} file */
async function loadInto(path, file) {
  try {
    const field = fieldAt(path);
    if (field?.kind === "image") return edit({ [path]: await imageAddress(file, field.most ?? 0) });
    const content = await file.slice(0, data.mostCaseBytes + 1).arrayBuffer();
    edit({ [path]: await ask("form.load_into", { path }, { content }) });
  } catch (error) {
    report(error, _("“{name}” could not be opened.", { name: file.name }));
  }
}

export function startFieldFiles() {
  onAction("load-into", ({ path }) => {
    byId("field-file").dataset.path = path;
    byId("field-file").click();
  });
  on("change", "#field-file", (input) => {
    if (input.files[0]) whileBusy(loadInto(input.dataset.path, input.files[0]));
    input.value = "";
  });
}
