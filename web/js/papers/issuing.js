// Issuing a revision of a technical file, also for sisters, or of a SEEMP, and withdrawing one.
/** @import { Values } from "../ui/data.js" */
/** @import { Ship } from "../ship/record.js" */

import { ask } from "../python/engine.js";
import { openTarget } from "../saved/autosave.js";
import { reportIncomplete } from "../saved/files.js";
import { isWhatIf } from "../saved/variants.js";
import { activeValues, valueAt, withChanges } from "../ship/draft.js";
import { whenOutdated } from "../ship/outdated.js";
import { paperParts } from "../ship/parts.js";
import { draftOf, nameOf } from "../ship/record.js";
import { currentVisit, edit, editLater, state } from "../ship/state.js";
import { editKept } from "../store/edits.js";
import { keptShips, shipAt } from "../store/ships.js";
import { linesOf, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, element, onAction, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf } from "../ui/words.js";
import { serviceRequest } from "./requests.js";
import { chosenSisters, offerSisters } from "./sister-choice.js";

/** @typedef {{name: string, date: string, note: string, verdict: string, objections: string[]}} Proposal */

/** The path of the revision that the dialog would withdraw. */
let withdrawing = "";
/** Issues what the dialog was opened for. @type {(name: string, shared: {day: string, note: string}) => Promise<string[]>} */
let issueShown = async () => [];

/** @param {Values} values @returns {Promise<Proposal>} */
function proposalFor(values) {
  return ask("papers.before_issuing", { parts: paperParts(values) });
}

/** @param {string[]} lines */
function items(lines) {
  return lines.map((line) => element("li", {}, line));
}

async function offer() {
  if (isWhatIf()) {
    return showBanner("request", "warning", [
      _("A variant cannot be issued. Use it as her calculation first, with the link above the form."),
    ]);
  }
  if (await offerIssue(proposalFor(state.active), issueFile)) describeSisters(offerSisters("issue-sisters", false));
}

/** @param {Promise<Proposal>} proposing @param {typeof issueShown} issuing @returns {Promise<boolean>} whether the dialog is open */
async function offerIssue(proposing, issuing) {
  const ship = currentVisit();
  const proposal = await proposing.catch(reportIncomplete);
  if (!proposal || ship !== currentVisit()) return false;
  const { name, date, note, objections } = proposal;
  for (const [key, value] of Object.entries({ name, date: date || dayOf(Date.now()), note })) {
    controlById(`issue-${key}`).value = value;
  }
  all("#issue-warning ul")[0].replaceChildren(...items(objections));
  show(byId("issue-warning"), objections.length > 0);
  show(byId("issue-sisters"), false);
  byId("issue-problem").textContent = "";
  issueShown = issuing;
  showDialog("issue-dialog");
  return true;
}

/** A sister can be ticked only once her verdict and gaps are shown. @param {HTMLInputElement[]} boxes */
async function describeSisters(boxes) {
  for (const box of boxes) box.disabled = true;
  for (const box of boxes) {
    if (!(box.isConnected && byId("issue-dialog").hasAttribute("open"))) return;
    const about = element("ul", { className: "remark", id: `issue-sister-${box.value}` });
    try {
      const sister = shipAt(box.value);
      const { verdict, objections } = await proposalFor(activeValues(sister ? draftOf(sister, box.value) : {}));
      about.append(...items([verdict, ...(objections.length ? objections : [_("Nothing is missing.")])]));
      about.classList.toggle("warning", objections.length > 0);
      box.disabled = false;
    } catch (error) {
      about.append(...items([_("She has no result, so she cannot be issued."), linesOf(error)[0]]));
      about.classList.add("warning");
    }
    box.setAttribute("aria-describedby", about.id);
    box.parentElement?.after(about);
  }
}

/** @param {Record<string, unknown>} changes */
function issuedLine(changes) {
  const name = changes["technical_file.revision"];
  return name ? _("Revision {name} is issued.", { name: String(name) }) : _("Unchanged, so nothing is issued.");
}

/**
 * An old document that is reopened, or a variant, is a second copy of one file. Both must not issue the same name.
 * @param {string} id @param {Values} values @param {string | null} name @param {{day: string, note: string}} shared
 * @returns {Promise<Record<string, unknown>>} the changes to the ship
 */
async function frozen(id, values, name, shared) {
  const changes = await ask("papers.issue", { parts: paperParts(values), name, ...shared, today: dayOf(Date.now()) });
  const issued = String(changes["technical_file.revision"]).toLowerCase();
  const same = (/** @type {Values} */ other, /** @type {string} */ path) =>
    valueAt(values, path)?.trim() && valueAt(values, path).trim() === valueAt(other, path)?.trim();
  const hasIssued = (/** @type {Values} */ papers) =>
    papers.revisions?.some((/** @type {Values} */ each) => each.name?.toLowerCase() === issued) &&
    same(papers, "technical_file.drawing_number");
  const rival = keptShips().find(({ calculations }) =>
    calculations.some((each) => each.id !== id && !each.deleted && hasIssued(each.papers)),
  );
  if (!rival) return changes;
  const words = { ship: nameOf(rival), name: changes["technical_file.revision"] };
  throw new Error(
    _(
      "Revision {name} of this drawing number has been issued already, from the kept ship “{ship}”. Go on from her, under Ships.",
      words,
    ),
  );
}

/** @param {{ship: Ship, id: string}} sister @param {{day: string, note: string}} shared */
async function issueSister({ ship, id }, shared) {
  try {
    const changes = await frozen(id, activeValues(draftOf(ship, id)), null, shared);
    editKept(id, (now) => withChanges(now, activeValues(now), changes));
    return issuedLine(changes);
  } catch (error) {
    return `${_("Not issued.")} ${linesOf(error)[0]}`;
  }
}

/** @type {typeof issueShown} */
async function issueFile(name, shared) {
  const [ship, sisters] = [currentVisit(), chosenSisters("issue-sisters")];
  const changes = await frozen(openTarget().id, state.active, name, shared);
  editLater(ship, () => changes);
  const lines = [issuedLine(changes)];
  for (const sister of sisters) lines.push(`${nameOf(sister.ship)}: ${await issueSister(sister, shared)}`);
  return lines;
}

/** @type {typeof issueShown} */
async function issueSeemp(name, shared) {
  const [ship, { parts }] = [currentVisit(), serviceRequest(state.active)];
  const row = await ask("service_papers.issue", { parts, name, ...shared, today: dayOf(Date.now()) });
  editLater(ship, (values) => ({ [`seemp_revisions.${values.seemp_revisions?.length ?? 0}`]: row }));
  return [_("Revision {name} is issued.", { name: row.name })];
}

async function issue() {
  const [name, day, note] = ["name", "date", "note"].map((key) => controlById(`issue-${key}`).value);
  try {
    const lines = await issueShown(name, { day, note });
    closeDialogs();
    showBanner("request", "information", lines);
  } catch (error) {
    byId("issue-problem").textContent = linesOf(error).join(" ");
  }
}

/** @param {Record<string, string>} data */
function offerWithdrawal({ list = "revisions", revision }) {
  withdrawing = `${list}.${revision}`;
  byId("withdraw-about").textContent = _(
    "Revision {name} stays listed as withdrawn, and its name is not used again. This cannot be undone.",
    { name: valueAt(state.active, withdrawing).name },
  );
  controlById("withdraw-why").value = "";
  byId("withdraw-problem").textContent = "";
  showDialog("withdraw-dialog");
}

function withdraw() {
  const why = controlById("withdraw-why")
    .value.replace(/\p{Cc}/gu, " ")
    .trim();
  byId("withdraw-problem").textContent = why ? "" : _("This is needed.");
  if (!why) return;
  closeDialogs();
  edit({ [`${withdrawing}.withdrawn`]: why });
}

export function startIssuing() {
  onSlowAction("issue", offer);
  onSlowAction("issue-seemp", () =>
    offerIssue(ask("service_papers.before_issuing", serviceRequest(state.active)), issueSeemp),
  );
  onSlowAction("confirm-issue", issue);
  onAction("withdraw-revision", offerWithdrawal);
  onAction("confirm-withdrawal", withdraw);
  whenOutdated("withdraw-dialog", closeDialogs);
}
