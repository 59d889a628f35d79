// Opening, saving and sharing: examples, case files and links.
/** @import { Start } from "../store/edits.js" */
/** @import { Values } from "../ui/data.js" */

import { ask, engineStatus, onStatus } from "../python/engine.js";
import { emptyValues } from "../ship/draft.js";
import { whenOutdated } from "../ship/outdated.js";
import { hasCalculation, indexParts, paperParts, partsOf } from "../ship/parts.js";
import { withPictureNames } from "../ship/pictures.js";
import { shipFrom, toSend } from "../ship/record.js";
import { currentVisit, state } from "../ship/state.js";
import { isOfWholeShip, viewOf } from "../ship/views.js";
import { saveShip } from "../store/backup.js";
import { picturesIn } from "../store/pictures.js";
import { wholeOf } from "../store/ships.js";
import { Refusal, report, showBanner } from "../ui/banner.js";
import { copyFrom } from "../ui/clipboard.js";
import { _, data } from "../ui/data.js";
import { byId, closeDialogs, controlById, download, element, onAction, showDialog } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { openRecord } from "./autosave.js";
import { place, showNewShip } from "./places.js";
import { outgoingValues } from "./variants.js";

/** What was being opened when Python failed. @type {(() => void) | undefined} */
let interrupted;
/** What the link in the dialog holds, as a case file. */
let sharedFile = "";

/** @typedef {Start & {notes: string[]}} Loaded */

/** @param {Record<string, unknown>} request @param {ArrayBuffer} [content] @returns {Promise<Loaded>} */
async function load(request, content) {
  const { parts, pictures, notes } = await ask("files.load", request, { content, urgent: true });
  return { values: Object.assign(parts.calculation ? {} : emptyValues(), ...Object.values(parts)), pictures, notes };
}

/** @param {Loaded} loaded @param {boolean} [inPlace] */
export function showLoaded({ notes, ...start }, inPlace) {
  const tab = place.view === "ship" && !isOfWholeShip(place.tab) ? place.tab : "index";
  showNewShip(start, inPlace, hasCalculation(start.values) ? tab : "operation");
  if (notes.length) showBanner("request", "warning", notes);
}

/** @param {string} name */
function showExample(name) {
  const pictures = {};
  const values = withPictureNames(data.examples[name], pictures);
  showNewShip(
    { values, pictures },
    false,
    values.operation ? "operation" : isOfWholeShip(place.tab) ? "index" : place.tab,
  );
}

/** @param {string} link @param {boolean} isAddress */
async function openLink(link, isAddress) {
  const visit = currentVisit();
  try {
    const loaded = await load({ link });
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

/** @param {File} file */
export async function loadCase(file) {
  // One byte beyond the limit is enough for Python to refuse it.
  const content = await file.slice(0, data.mostCaseBytes + 1).arrayBuffer();
  return load({ name: file.name }, content);
}

/** @param {string} extension @param {Values} [values] */
export function fileName(extension, values = outgoingValues()) {
  return `${values.ship?.name?.trim().slice(0, 120) || _("ship")}${extension}`;
}

/** @param {unknown} error */
export function reportIncomplete(error) {
  return report(error, error instanceof Refusal ? _("This needs a complete calculation.") : undefined);
}

/** Her calculations go whether or not they have a result. @param {boolean} isToKeep */
async function saveWholeShip(isToKeep) {
  const record = openRecord();
  const { ship, rows } = record ? await wholeOf(record) : shipFrom(state.values);
  await saveShip({ ship: isToKeep ? ship : toSend(ship), rows }, fileName("", state.active));
  showBanner("request", "information", [
    isToKeep
      ? _("The file holds all of this ship, with her variants, reviews and your own columns. Do not send it to others.")
      : _(
          "The file holds her particulars, her EEDI and EEXI with their documents, her log and her overrides. It leaves out variants, reviews, your own columns, and her DCS details and SEEMP. To send only a calculation, use Share link.",
        ),
  ]);
}

/** The open calculation with the ship's log and record, as the command line takes it. */
async function saveCase() {
  const { active } = state;
  const parts = hasCalculation(active)
    ? paperParts(active, "review", "log", "overrides", "yearly")
    : partsOf(active, "ship", "log", "yearly");
  const name = fileName(".tonmile.json");
  download(name, await ask("files.save", { parts, pictures: await picturesIn(parts.papers) }), "application/json");
  showBanner("request", "information", [
    _(
      "The file holds this calculation with any log, SEEMP, review, comments and revisions. To send only the calculation, use Share link.",
    ),
  ]);
}

/** Where links point. */
export function siteAddress() {
  return data.publicUrl ?? location.href.split("#")[0];
}

async function share() {
  const [active, view] = [outgoingValues(), viewOf(place.tab)];
  const isRating =
    (view === "operation" && place.tab !== "overrides") || (view === "overview" && !hasCalculation(active));
  const [what, parts] = isRating
    ? ["rating", partsOf(active, "ship", "log")]
    : view === "review"
      ? ["claims", indexParts(active, "review")]
      : ["calculation", indexParts(active)];
  const reply = await ask("files.share", { parts, what, base: siteAddress() }).catch(reportIncomplete);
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
  onAction("new", () => showNewShip({ values: emptyValues() }));
  onAction("example", ({ name }) => showExample(name));
  onAction("save-ship", ({ own }) => saveWholeShip(own === "yes").catch(report));
  onAction("save", () => saveCase().catch(reportIncomplete));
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
