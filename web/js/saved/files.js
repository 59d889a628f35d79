// Opening, saving and sharing: examples, case files and links.
/** @import { Values } from "../ui/data.js" */

import { ask, engineStatus, onStatus } from "../python/engine.js";
import { emptyValues } from "../ship/draft.js";
import { whenOutdated } from "../ship/outdated.js";
import { currentVisit, state } from "../ship/state.js";
import { saveDraft } from "../store/backup.js";
import { Refusal, report, showBanner } from "../ui/banner.js";
import { copyFrom } from "../ui/clipboard.js";
import { _, data } from "../ui/data.js";
import { byId, closeDialogs, controlById, download, element, onAction, showDialog } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { openRecord } from "./autosave.js";
import { place, showNewShip } from "./places.js";

/** What was being opened when Python failed. @type {(() => void) | undefined} */
let interrupted;
/** What the link in the dialog holds, as a case file. */
let sharedFile = "";

/** @param {{values: Values, notes: string[], tab?: string}} loaded @param {boolean} [inPlace] */
export function showLoaded({ values, notes, tab }, inPlace) {
  // A ship that is only rated has no index yet.
  showNewShip(values.index ? values : { ...emptyValues(), ...values }, inPlace, tab);
  if (notes.length) showBanner("request", "warning", notes);
}

/** @param {string} link @param {boolean} isAddress */
async function openLink(link, isAddress) {
  const visit = currentVisit();
  try {
    const loaded = await ask("files.load", { link }, { urgent: true });
    // The user may have gone on meanwhile.
    if (!isAddress || (visit === currentVisit() && place.view === "ship")) showLoaded(loaded, location.hash === link);
  } catch (error) {
    if (engineStatus().stage !== "failed") return report(error, _("The link could not be opened."));
    interrupted = () => visit === currentVisit() && !openRecord() && whileBusy(openLink(link, isAddress));
  }
}

/** @param {string} link */
export function openAddress(link) {
  whileBusy(openLink(link, true));
}

/** @param {File} file @returns {Promise<{values: Values, notes: string[]}>} */
export async function loadCase(file) {
  // One byte beyond the limit is enough for Python to refuse it.
  const content = await file.slice(0, data.mostCaseBytes + 1).arrayBuffer();
  return ask("files.load", {}, { content, urgent: true });
}

/** @param {string} extension */
export function fileName(extension) {
  return `${state.active.ship?.name?.trim().slice(0, 80) || _("ship")}${extension}`;
}

/** @param {unknown} error */
export function reportIncomplete(error) {
  return report(error, error instanceof Refusal ? _("This needs a complete calculation.") : undefined);
}

async function save() {
  const whole = _(
    "The file holds all of this ship, with any log, review, comments and revisions. To send only the calculation, use Share link.",
  );
  try {
    download(fileName(".tonmile.json"), await ask("files.save", { values: state.active }), "application/json");
    showBanner("request", "information", [whole]);
  } catch {
    saveDraft(state.values, fileName(""));
    showBanner("request", "information", [
      _("There is no result yet, so the file holds the inputs as typed. Only the page can open it."),
      whole,
    ]);
  }
}

/** Where links point. */
export function siteAddress() {
  return data.publicUrl ?? location.href.split("#")[0];
}

async function share() {
  const reply = await ask("files.share", { values: state.active, base: siteAddress(), tab: place.tab }).catch(
    reportIncomplete,
  );
  if (!reply) return;
  controlById("share-link").value = reply.link;
  byId("share-contents").textContent = reply.contents;
  sharedFile = reply.file;
  const notes = [];
  if (reply.long) notes.push(_("This link is long, and mail or chat programs may cut it. Send the file instead."));
  if (!siteAddress())
    notes.push(_("This copy has no web address. The receiver pastes this text under Open, in any copy of Tonmile."));
  byId("share-notes").replaceChildren(...notes.map((note) => element("p", { className: "remark warning" }, note)));
  byId("copied").textContent = "";
  showDialog("share-dialog");
  controlById("share-link").select();
}

function copyLink() {
  byId("copied").textContent = copyFrom("share-link");
}

export function startFiles() {
  onAction("new", () => showNewShip(emptyValues()));
  onAction("example", ({ name }) => showNewShip(data.examples[name], false, data.examples[name].operation && "cii"));
  onAction("save", save);
  onAction("share", share);
  whenOutdated("share-dialog", closeDialogs);
  onAction("save-shared", () => download(fileName(` ${_("shared")}.tonmile.json`), sharedFile, "application/json"));
  onAction("copy-link", copyLink);
  onAction("open-link", () => whileBusy(openLink(controlById("open-link").value, false)));
  onStatus(({ stage }) => {
    if (stage === "failed") return;
    const resume = interrupted;
    interrupted = undefined;
    resume?.();
  });
}
