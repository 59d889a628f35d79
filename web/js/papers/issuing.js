// Issuing a revision, of the open ship and of her sisters.
/** @import { Values } from "../ui/data.js" */
/** @import { Ship } from "../store/records.js" */

import { ask } from "../python/engine.js";
import { openId } from "../saved/autosave.js";
import { activeValues, valueAt, withChanges } from "../ship/draft.js";
import { currentVisit, editLater, state } from "../ship/state.js";
import { editKept } from "../store/edits.js";
import { nameOf } from "../store/records.js";
import { allKept } from "../store/shelf.js";
import { linesOf, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, onAction, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf } from "../ui/words.js";
import { chosenSisters, offerSisters } from "./sister-choice.js";

/** @param {Record<string, string>} proposed */
function offer({ name, date, note }) {
  for (const [key, value] of Object.entries({ name, date: date || dayOf(Date.now()), note })) {
    controlById(`issue-${key}`).value = value;
  }
  show(byId("issue-warning"), all(".checklist .warning").length > 0);
  byId("issue-problem").textContent = "";
  offerSisters("issue-sisters", false);
  showDialog("issue-dialog");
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
  const changes = await ask("papers.issue", { values, name, ...shared, today: dayOf(Date.now()) });
  const issued = String(changes["technical_file.revision"]).toLowerCase();
  const same = (/** @type {Values} */ other, /** @type {string} */ path) =>
    valueAt(values, path)?.trim() && valueAt(values, path).trim() === valueAt(other, path)?.trim();
  const rival = allKept("ship").find(
    ({ id: otherId, deleted, values: other }) =>
      otherId !== id &&
      !deleted &&
      other.revisions?.some((/** @type {Values} */ each) => each.name?.toLowerCase() === issued) &&
      same(other, "technical_file.drawing_number"),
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

/** @param {Ship} ship @param {{day: string, note: string}} shared */
async function issueSister({ id, values }, shared) {
  try {
    const changes = await frozen(id, activeValues(values), null, shared);
    editKept(id, (now) => withChanges(now, activeValues(now), changes));
    return issuedLine(changes);
  } catch (error) {
    return `${_("Not issued.")} ${linesOf(error)[0]}`;
  }
}

async function issue() {
  const [name, day, note] = ["name", "date", "note"].map((key) => controlById(`issue-${key}`).value);
  const [ship, sisters] = [currentVisit(), chosenSisters("issue-sisters")];
  const lines = [];
  try {
    const changes = await frozen(openId(), state.active, name, { day, note });
    editLater(ship, () => changes);
    lines.push(issuedLine(changes));
  } catch (error) {
    byId("issue-problem").textContent = linesOf(error).join(" ");
    return;
  }
  for (const sister of sisters) lines.push(`${nameOf(sister)}: ${await issueSister(sister, { day, note })}`);
  closeDialogs();
  showBanner("request", "information", lines);
}

export function startIssuing() {
  onAction("issue", offer);
  onSlowAction("confirm-issue", issue);
}
