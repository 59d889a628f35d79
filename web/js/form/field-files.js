// Fills a table, a matrix or a picture of the form from a file.

import { ask } from "../python/engine.js";
import { fieldAt } from "../ship/draft.js";
import { edit } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { byId, on, onAction } from "../ui/dom.js";
import { imageAddress } from "../ui/images.js";
import { whileBusy } from "../ui/readiness.js";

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
