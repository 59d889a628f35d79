// The buttons that write a file for the other side, and the line that tells of missing files.
/** @import { Side } from "../store/exchange-record.js" */
/** @import { Written } from "./outgoing.js" */

import { numberOf, plainName } from "../merging/same-ship.js";
import { keepOpenShip, openRecord } from "../saved/autosave.js";
import { onPlace, place } from "../saved/places.js";
import { withoutOriginals } from "../ship/log-edits.js";
import { fingerprint } from "../ship/patches.js";
import { nameOf } from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { isOfWholeShip } from "../ship/views.js";
import { amendKept, change, onShelfChange } from "../store/shelf.js";
import { changingShip, wholeOf } from "../store/ships.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, closeDialogs, controlById, download, element, onAction, setText, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf } from "../ui/words.js";
import { EXTENSION } from "./file.js";
import { written } from "./outgoing.js";
import { differingText, isLacking, missingText } from "./receipts.js";

/** @param {Written} made @param {string} name of the file */
function contentsOf({ blob, letter: { file, entries }, leftOut, isRepeat }, name) {
  const count = (/** @type {string} */ kind) => entries.filter((each) => each.kind === kind && each.value).length;
  const values = {
    name,
    size: Math.ceil(blob.size / 1000),
    reports: count("report"),
    notes: count("note"),
    overrides: count("use"),
    fuels: count("fuel"),
    removed: entries.filter(({ kind, value }) => !value && (kind === "report" || kind === "note")).length,
    older: leftOut.length,
  };
  const isShip = file.by === "ship";
  return [
    isRepeat && _("Nothing has changed since the last file, so this is the same file again."),
    isShip
      ? _("Attach “{name}” ({size} kB) to an e-mail to the office.", values)
      : _("Attach “{name}” ({size} kB) to an e-mail to the ship.", values),
    [
      _(
        "It holds reports: {reports}, bunker notes: {notes}, overrides: {overrides}, and biofuels or other fuels: {fuels}.",
        values,
      ),
      values.removed && _("It also tells of removed reports or notes: {removed}.", values),
      isShip
        ? _("It has her name, her IMO number and any settings of her generators.")
        : _("It has her particulars, her approved figures and the settings of her rating."),
      count("limit") && _("It has her power limit, with the inputs of her EEXI and the address for notifications."),
      !isShip && _("It has no own columns, reviews, variants, what-ifs or documents."),
    ]
      .filter(Boolean)
      .join(" "),
    values.older &&
      _(
        "To keep the file small, older reports are left out: {older}. The receiver is told if they are missing there. To send them now, choose “Send again” and then “Everything”.",
        values,
      ),
  ].filter((line) => typeof line === "string");
}

/** @param {Side} side @param {number} [from] as for `written` */
async function send(side, from) {
  const identity = /** @type {any} */ ({ particulars: state.active });
  if (!numberOf(identity) && !plainName(identity))
    throw new Error(_("Enter the ship's IMO number or her name first, so that the receiver knows whose file this is."));
  if (!openRecord()) keepOpenShip();
  const whole = await wholeOf(/** @type {NonNullable<ReturnType<typeof openRecord>>} */ (openRecord()));
  const [{ ship }, made] = [whole, await written(whole, side, dayOf(Date.now()), from)];
  let isOvertaken = false;
  const isStored = await change([
    changingShip(ship.id, false, (now) => {
      isOvertaken = !now || fingerprint(now.ship.exchange?.files) !== fingerprint(ship.exchange?.files);
      if (!now || isOvertaken) return undefined;
      const logEdits = now.ship.stamp === ship.stamp ? withoutOriginals(ship.logEdits) : now.ship.logEdits;
      return { rows: [], ship: { ...now.ship, exchange: made.exchange, logEdits } };
    }),
  ]);
  if (isOvertaken)
    throw new Error(_("Another tab has just sent or merged a file of this ship. Press the button again."));
  const { number, date } = made.letter.file;
  const values = { number, date, name: nameOf(ship).slice(0, 80) };
  const stem =
    side === "ship" ? _("{name} to office {number} {date}", values) : _("{name} to ship {number} {date}", values);
  download(stem + EXTENSION, made.blob);
  hideBanner("known");
  showBanner("request", isStored ? "information" : "warning", contentsOf(made, stem + EXTENSION));
}

/** The other side takes a file by what it says of its sender, so a slip of the button is asked about. @param {Side} side */
async function sendAs(side) {
  if ((openRecord()?.exchange?.side ?? side) === side) return send(side);
  const [question, answer] =
    side === "ship"
      ? [
          _("So far this computer has been the office. To answer the ship, choose “Send to ship”."),
          _("It is on board now"),
        ]
      : [
          _("So far this computer has been on board. To write to the office, choose “Send to office”."),
          _("It is the office now"),
        ];
  showBanner("request", "warning", [question], { [answer]: () => send(side).catch(report) });
}

function ownFiles() {
  const { side, files = [] } = openRecord()?.exchange ?? {};
  return files.filter((each) => each.by === side && !each.days && !isLacking(each));
}

function askAgain() {
  const options = ownFiles().map(({ number, date }) =>
    element("option", { value: String(number) }, _("File {number} of {date}, and all since", { number, date })),
  );
  byId("again-from").replaceChildren(...options.reverse(), element("option", { value: "0" }, _("Everything")));
  showDialog("again-dialog");
}

function draw() {
  const [isShown, files] = [place.view === "ship" && isOfWholeShip(place.tab), openRecord()?.exchange?.files ?? []];
  const [last, missing] = [ownFiles().at(-1), missingText(files)];
  show(byId("exchange"), isShown);
  show(byId("send-again"), Boolean(last));
  setText(
    byId("last-sent"),
    last ? _("Last written: file {number}, {date}", { number: last.number, date: last.date }) : "",
  );
  show(byId("missing-files"), Boolean(missing));
  setText(byId("missing-text"), missing);
  const differing = differingText(openRecord());
  setText(byId("differing-reports"), differing);
  show(byId("differing-reports"), Boolean(differing));
}

/** For files that can no longer come, as from a laptop that was lost. */
function stopWaiting() {
  const { id, exchange } = openRecord() ?? {};
  if (!id || !exchange) return;
  const ids = exchange.files.filter((each) => each.state === "missing").map((each) => each.id);
  /** @param {"missing" | "lost"} from @param {"missing" | "lost"} to */
  const mark = (from, to) =>
    amendKept(id, (/** @type {import("../ship/record.js").Ship} */ { exchange: now }) => ({
      exchange: now && {
        ...now,
        files: now.files.map((each) => (ids.includes(each.id) && each.state === from ? { ...each, state: to } : each)),
      },
    }));
  mark("missing", "lost");
  showBanner("request", "warning", [_("Tonmile no longer tells of these files. Check that her log has no gap.")], {
    [_("Undo")]: () => mark("lost", "missing").then(() => hideBanner("request")),
  });
}

export function startSending() {
  onSlowAction("send-file", ({ side }) => sendAs(/** @type {Side} */ (side)).catch(report));
  onAction("ask-again", askAgain);
  onSlowAction("send-again", () => {
    closeDialogs();
    return send(openRecord()?.exchange?.side ?? "ship", Number(controlById("again-from").value)).catch(report);
  });
  onAction("stop-waiting", stopWaiting);
  for (const listen of [onChange, onPlace, onShelfChange]) listen(draw);
}
