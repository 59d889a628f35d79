// Opening, saving and sharing: examples, case files and links.
/** @import { Values } from "../ui/data.js" */

import { isFleetList, openFleet } from "../fleet/fleet.js";
import { ask } from "../python/engine.js";
import { emptyValues, inLanguage } from "../ship/draft.js";
import { onChange, open, state } from "../ship/state.js";
import { hideBanner, Refusal, report, showBanner } from "../ui/banner.js";
import { _, data, language } from "../ui/data.js";
import { byId, closeDialogs, controlById, download, element, on, onAction, showDialog } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { currentDraft, openId } from "./autosave.js";
import { importFile } from "./my-ships.js";
import { exportDrafts, holdsDrafts } from "./ship-files.js";

/** @param {Values} values @param {string[]} [notes] */
function openValues(values, notes = []) {
  closeDialogs();
  hideBanner("request");
  open(inLanguage(values, language()));
  if (notes.length) showBanner("request", "warning", notes);
}

/** @param {string} link */
async function openLink(link) {
  try {
    const { values, notes } = await ask("files.load", { link }, { urgent: true });
    openValues(values, notes);
  } catch (error) {
    report(error, _("The link could not be opened."));
  }
}

/** @param {File} file */
async function openFile(file) {
  if (await isFleetList(file)) return openFleet(file);
  if (await holdsDrafts(file)) return importFile(file);
  try {
    // One byte beyond the limit is enough for Python to refuse it.
    const content = await file.slice(0, data.mostCaseBytes + 1).arrayBuffer();
    const { values, notes } = await ask("files.load", {}, { content, urgent: true });
    openValues(values, notes);
  } catch (error) {
    report(error, _("“{name}” could not be opened.", { name: file.name }));
  }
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
  try {
    download(fileName(".tonmile.json"), await ask("files.save", { values: state.active }), "application/json");
  } catch {
    exportDrafts([currentDraft()]);
    showBanner("request", "information", [
      _("There is no result yet, so the file holds the inputs as typed. Only the page can open it."),
    ]);
  }
}

/** Where links point. */
export function siteAddress() {
  return data.publicUrl ?? location.href;
}

async function share() {
  const reply = await ask("files.share", { values: state.active, base: siteAddress() }).catch(reportIncomplete);
  if (!reply) return;
  controlById("share-link").value = reply.link;
  /** @type {string[]} */
  const notes = reply.notes;
  if (reply.long) notes.push(_("This link is long, and mail or chat programs may cut it. The case file is safer."));
  if (!siteAddress())
    notes.push(_("This copy has no web address. The receiver pastes this text under Open, in any copy of Tonmile."));
  byId("share-notes").replaceChildren(...notes.map((note) => element("p", { className: "remark warning" }, note)));
  byId("copied").textContent = "";
  showDialog("share-dialog");
  controlById("share-link").select();
}

function copyLink() {
  controlById("share-link").select();
  // The newer clipboard interface is absent over plain HTTP.
  byId("copied").textContent = document.execCommand("copy") ? _("Copied.") : _("Press Ctrl+C to copy.");
}

export function openAddress() {
  if (location.hash.length > 1) whileBusy(openLink(location.hash));
}

function forgetAddress() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

/** @param {Values} values */
function startWith(values) {
  forgetAddress();
  openValues(values);
}

export function startFiles() {
  onAction("new", () => startWith(emptyValues()));
  onAction("example", ({ name }) => startWith(data.examples[name]));
  onAction("save", save);
  onAction("share", share);
  onAction("copy-link", copyLink);
  onAction("open-link", () => {
    forgetAddress();
    whileBusy(openLink(controlById("open-link").value));
  });
  /** @param {File | undefined} file */
  function receive(file) {
    if (!file) return;
    forgetAddress();
    whileBusy(openFile(file));
  }
  on("change", "#open-file, #ships-file", (input) => {
    receive(input.files[0]);
    input.value = "";
  });
  on("dragover", "html", (_page, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on("drop", "html", (_page, event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    receive(event.dataTransfer?.files[0]);
  });
  window.addEventListener("hashchange", openAddress);
  // Once edited, the ship is no longer the one in the address.
  onChange((cause) => (cause === "edit" || openId()) && forgetAddress());
}
