// Files that are opened or dropped: lists, backups and case files, however many.

import { previewedFile, takeLog } from "../form/log-paste.js";
import { loadCase, showLoaded } from "../saved/files.js";
import { place, showRegister } from "../saved/places.js";
import { isBackup, readBackup, restore } from "../store/backup.js";
import { faultOf, newShip } from "../store/records.js";
import { linesOf, report, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId, closeDialogs, on, onAction } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { recoverAsIn } from "./bin.js";
import { importList, isFleetList, showAllShips } from "./lists.js";

/** One ship that is opened from the form is only shown. In the register, or with others, she is kept. @param {File[]} files */
async function receive(files) {
  const onlyShow = files.length === 1 && place.view === "ship";
  /** @type {string[]} */
  const faults = [];
  /** @type {Awaited<ReturnType<typeof readBackup>>["records"]} */
  const records = [];
  let whole = false;
  for (const file of files) {
    try {
      if (await isFleetList(file)) await (onlyShow && place.tab === "cii" ? takeLog(file) : importList(file));
      else if (await isBackup(file)) {
        const read = await readBackup(file);
        records.push(...read.records);
        whole ||= read.whole;
      } else if (onlyShow) return showLoaded(await loadCase(file));
      else records.push(newShip((await loadCase(file)).values, { lang: language() }));
    } catch (error) {
      faults.push(_("“{name}” could not be opened.", { name: file.name }), ...linesOf(error));
    }
  }
  const [first] = records;
  if (onlyShow && !whole && records.length === 1 && first.kind === "ship" && !faultOf(first) && !first.deleted) {
    return showLoaded({ values: first.values, notes: [] });
  }
  if (!byId("log-dialog").hasAttribute("open")) closeDialogs();
  const said = [...faults];
  if (records.length) {
    const fresh = await restore(records);
    const recovered = whole ? recoverAsIn(records.filter((each) => each.kind !== "letterhead")) : 0;
    showAllShips();
    showRegister();
    const count = (/** @type {string} */ kind) => fresh.filter((each) => each.kind === kind).length;
    const counts = { ships: count("ship"), lists: count("list"), known: records.length - fresh.length };
    said.push(_("Ships added: {ships}. Lists added: {lists}. Already here: {known}.", counts));
    if (recovered) said.push(_("Deleted here, and now back: {count}.", { count: recovered }));
  }
  if (said.length) showBanner("request", faults.length ? "error" : "information", said);
}

export function startIntake() {
  onAction("choose-files", () => byId("more-files").click());
  onAction("log-as-list", () => {
    const file = previewedFile();
    closeDialogs();
    if (file) whileBusy(importList(file).catch(report));
  });
  on("change", "#open-file, #more-files", (input) => {
    if (input.files.length) whileBusy(receive([...input.files]));
    input.value = "";
  });
  on("dragover", "html", (_page, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on("drop", "html", (_page, event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    whileBusy(receive([...event.dataTransfer.files]));
  });
}
