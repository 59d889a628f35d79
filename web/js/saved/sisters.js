// Sister ships: making one, and carrying a change to the others.
/** @import { Values } from "../ui/data.js" */
/** @import { Ship } from "../store/records.js" */

import { focusField } from "../form/form.js";
import { activeValues, inLanguage, valueAt } from "../ship/draft.js";
import { differences, patched, realDifferences } from "../ship/patches.js";
import { onChange, state } from "../ship/state.js";
import { faultOf, nameOf, newId, newShip } from "../store/records.js";
import { add, amendKept, keptShips } from "../store/shelf.js";
import { report, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { onAction } from "../ui/dom.js";
import { keepOpenShip, openId, openRecord, shipAt } from "./autosave.js";
import { chooseChanges } from "./choose-changes.js";
import { showShip } from "./places.js";

// A verifier's letter is about one hull too.
const OF_ONE_HULL = [
  ...["name", "imo_number", "keel_date", "delivery_date"].map((key) => `ship.${key}`),
  ...[
    "hull_number",
    "class_number",
    "drawing_number",
    "revision",
    "date",
    "revision_note",
    "comments",
    "capacity_source",
  ].map((key) => `technical_file.${key}`),
  ...[
    "manual.drawing_number",
    "manual.serial_number",
    "confirmations",
    "listed_revisions",
    "revisions",
    "reserve_record",
    "operation",
    "claimed",
    "review",
  ],
];

/** @param {Values} values */
function engineNumbers(values) {
  return ["technical_file.main_engines", "technical_file.auxiliary_engines"].flatMap((list) =>
    Object.keys(valueAt(values, list) ?? []).flatMap((row) =>
      ["serial_numbers", "eiapp_numbers", "mcr_source"].map((key) => `${list}.${row}.${key}`),
    ),
  );
}

/** The open ship as she was opened. @type {Values} */
let opened = {};

/** @param {Values} values */
function withoutIdentity(values) {
  return patched(
    values,
    [...OF_ONE_HULL, ...engineNumbers(values)]
      .filter((path) => valueAt(values, path) !== undefined)
      .map((path) => ({ path })),
  );
}

/** @param {Ship} ship */
export function makeSister({ id, of, values }) {
  const first = shipAt(of ?? "")?.id ?? id;
  const family = shipAt(first)?.family ?? newId();
  amendKept(first, () => ({ family }));
  const sister = newShip(withoutIdentity(values), { family, lang: language() });
  add([sister]);
  showShip(sister.id);
  showBanner("request", "information", [
    _(
      "This is her sister. The name, the numbers, the dates of keel and delivery, and her own history are cleared. Check which sources hold for her too.",
    ),
  ]);
  focusField("ship.name");
}

/** What the two ships can be compared by. @param {Values} values */
function design(values) {
  const active = withoutIdentity(activeValues(inLanguage(values, language())));
  return { ...active, technical_file: active.technical_file ?? {}, manual: active.manual ?? {} };
}

/** Made as one, or of the same type and size. @param {Ship} ship */
function isSister({ family, values }) {
  const size = (/** @type {Values} */ { ship }) => `${ship?.deadweight_t || ship?.gross_tonnage}`.replace(/\D/g, "");
  if (family && family === openRecord()?.family) return true;
  return [opened, state.values].some(
    (own) => size(own) && size(own) === size(values) && own.ship.type === values.ship.type,
  );
}

export function keptSisters() {
  return keptShips().filter((ship) => ship.id !== openId() && !faultOf(ship) && isSister(ship));
}

async function carry() {
  const own = design(state.values);
  const recent = differences(design(opened), own).map(({ path }) => `${path}.`);
  const isRecent = (/** @type {string} */ path) =>
    recent.some((each) => each.startsWith(`${path}.`) || path.startsWith(each));
  const sisters = keptSisters();
  const offers = sisters.flatMap((ship) => {
    const found = realDifferences(design(ship.values), own).map((each) => ({ ...each, ticked: isRecent(each.path) }));
    return found.length ? [{ id: ship.id, name: nameOf(ship), changes: found }] : [];
  });
  if (offers.length) {
    const intro = _("Each sister differs from this ship as listed. What you have just changed is ticked.");
    return chooseChanges(_("Carry changes to sisters"), intro, offers).catch(report);
  }
  const why = sisters.length
    ? _("Her sisters already have the same inputs.")
    : _("No sister of this ship is kept. A row of a list counts once you have changed it.");
  showBanner("request", "information", [why]);
}

export function startSisters() {
  onChange((cause) => {
    if (cause === "open") opened = state.values;
  });
  onAction("make-sister", () => {
    keepOpenShip();
    makeSister(/** @type {Ship} */ (openRecord()));
  });
  onAction("carry", carry);
}
