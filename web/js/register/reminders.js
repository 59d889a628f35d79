// What the user has yet to settle in the register, each with the button that settles it.
/** @import { Notes } from "../store/records.js" */
/** @import { Entry } from "./entries.js" */

import { missingFiles, missingText } from "../exchange/receipts.js";
import { offerFor, renumbered } from "../merging/offers.js";
import { bringIn } from "../saved/bring-in.js";
import { place, showRegister, showShip } from "../saved/places.js";
import { nameOf } from "../ship/record.js";
import { amendKept, kept, noteDown } from "../store/shelf.js";
import { keptLists, keptShips, wholeOf } from "../store/ships.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, element, onAction } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { firstOf } from "../ui/words.js";
import { whyStopped } from "./calculation.js";

const MOST_NAMED = 8;
const MOST_PAIRS = 3;

/** @param {string} text @param {string} label @param {Record<string, string>} action the button's data */
function reminder(text, label, action) {
  const button = element("button", { type: "button", className: "link" }, label);
  Object.assign(button.dataset, action);
  return element("li", { className: "remark warning" }, text, " ", button);
}

/** @param {Entry[]} entries of the ships */
function reminders(entries) {
  const sharing = [
    ...Map.groupBy(
      entries.filter(({ shared }) => shared),
      ({ number }) => number,
    ).values(),
  ];
  const unanswered = keptShips().filter((ship) => whyStopped(ship) !== undefined);
  const setAside = /** @type {Notes | undefined} */ (kept("notes"))?.setAside?.filter((id) => kept(id)?.deleted) ?? [];
  const named = (/** @type {string[]} */ ids) =>
    firstOf(
      ids.map((id) => nameOf(kept(id))),
      MOST_NAMED,
    );
  const waiting = keptShips().filter((ship) => missingFiles(ship).length);
  return [
    ...waiting.slice(0, MOST_PAIRS).map((ship) =>
      reminder(`${nameOf(ship)}: ${missingText(missingFiles(ship))}`, _("Open the ship"), {
        action: "see-missing",
        id: ship.id,
      }),
    ),
    ...(waiting.length > MOST_PAIRS
      ? [
          reminder(
            _("Files are also missing for: {names}.", { names: named(waiting.slice(MOST_PAIRS).map(({ id }) => id)) }),
            _("Open the ship"),
            { action: "see-missing", id: waiting[MOST_PAIRS].id },
          ),
        ]
      : []),
    ...keptLists().flatMap((list) => {
      const [{ id, name }, differing] = [list, list.differs?.filter((each) => kept(each)) ?? []];
      const text = differing.length
        ? _("The list “{name}” has other figures for: {names}.", { name, names: named(differing) })
        : (list.arriving || (list.older && whyStopped(list) !== undefined)) &&
          _("The list “{name}” is not imported yet.", { name });
      return text ? [reminder(text, _("Open the list"), { action: "choose-list", id })] : [];
    }),
    ...sharing.slice(0, MOST_PAIRS).map((ships) => {
      const text = _("These ships share an IMO number: {names}.", { names: named(ships.map(({ id }) => id)) });
      return reminder(text, _("Join them…"), { action: "join-ships", newer: ships[0].id, older: ships[1].id });
    }),
    ...(setAside.length
      ? [
          reminder(
            _(
              "Some ships had two versions of their log or override record. The other version is in the bin for: {names}.",
              { names: named(setAside) },
            ),
            _("Open the bin"),
            { action: "see-set-aside" },
          ),
        ]
      : []),
    ...(unanswered.length
      ? [
          reminder(
            `${_("Not calculated: {names}.", { names: named(unanswered.map(({ id }) => id)) })} ${whyStopped(unanswered[0])}`,
            _("Try again"),
            { action: "calculate-again" },
          ),
        ]
      : []),
  ];
}

/** @param {Entry[]} entries */
export function showReminders(entries) {
  const [lines, holder] = [place.list ? [] : reminders(entries), byId("reminders")];
  // Left alone if unchanged, or a button would be replaced between the press and the release.
  if (lines.map((line) => line.outerHTML).join("") !== holder.innerHTML) holder.replaceChildren(...lines);
}

/** The newer record arrives at the older like a file, and then goes to the bin. @param {Record<string, string>} ids */
async function join({ newer, older }) {
  const [arriving, staying] = await Promise.all([newer, older].map((id) => wholeOf(kept(id))));
  const offer = offerFor({ ...arriving, ship: renumbered(arriving.ship), source: "twin" }, { doubt: "" }, staying);
  const mark = (/** @type {number | undefined} */ deleted) => amendKept(newer, () => ({ deleted }));
  await bringIn([offer], {
    title: _("Join two records of one ship"),
    intro: _("The ticked changes are taken from “{name}”, and that record then goes to the bin.", {
      name: nameOf(arriving.ship),
    }),
    afterwards: () => (offer.choice !== "skip" || !offer.changes.length) && mark(Date.now()),
    undone: () => mark(undefined),
  });
}

export function startReminders() {
  onSlowAction("join-ships", (ids) => join(ids).catch(report));
  onAction("see-missing", ({ id }) => showShip(id, { tab: "operation" }));
  onAction("see-set-aside", () => {
    noteDown(() => ({ setAside: undefined }));
    showRegister("", "bin");
  });
}
