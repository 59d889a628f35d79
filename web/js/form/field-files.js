// Fills a table, a matrix or a picture of the form from a file.

import { ask } from "../python/engine.js";
import { fieldAt } from "../ship/draft.js";
import { pictureName } from "../ship/pictures.js";
import { currentVisit, editLater } from "../ship/state.js";
import { keepPictures } from "../store/pictures.js";
import { report } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { byId, on, onAction } from "../ui/dom.js";
import { imageAddress } from "../ui/images.js";
import { whileBusy } from "../ui/readiness.js";
import { takeTable, tellOfOtherShip } from "./table-paste.js";

/** @param {File} file @param {number} most @returns {Promise<string>} its name */
async function keptPicture(file, most) {
  const address = await imageAddress(file, most);
  const name = pictureName(address);
  await keepPictures({ [name]: address });
  return name;
}

/** @param {string} path @param {File} file */
async function loadInto(path, file) {
  try {
    const [field, ship, start] = [
      fieldAt(path),
      currentVisit(),
      new File([file.slice(0, data.mostFleetBytes + 1)], file.name),
    ];
    if (field?.kind === "table" || field?.kind === "cards") return await takeTable({ path, row: 0, column: "" }, start);
    const value = await (field?.kind === "image"
      ? keptPicture(file, field.most ?? 0)
      : ask("tables.matrix", { name: file.name }, { content: await start.arrayBuffer(), urgent: true }));
    const taken = editLater(ship, () => ({ [path]: value }));
    if (ship !== currentVisit()) tellOfOtherShip(taken);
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
