// What a newer list changes: in the rows that it replaces, and in the ships that were edited or typed here.
/** @import { Values } from "../ui/data.js" */
/** @import { List, Ship } from "../store/records.js" */
/** @import { Entry, Row } from "./entries.js" */

import { chooseChanges } from "../saved/choose-changes.js";
import { activeValues, inLanguage, valueAt } from "../ship/draft.js";
import { differences, realDifferences } from "../ship/patches.js";
import { faultOf, nameOf } from "../store/records.js";
import { amendKept, keptLists, keptShips } from "../store/shelf.js";
import { showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { byId, element, optionsOf, show } from "../ui/dom.js";
import { firstOf } from "../ui/words.js";
import { newestRows, resultsOf, rowsOf } from "./entries.js";
import { valuesOfRows } from "./lists.js";
import { filled, isUnchecked, keysOf, noteOf, numberOf, standsFor } from "./matching.js";

const MOST_LISTED = 200;
const MOST_NAMED = 8;
// All that a list may say of a ship that did not come from one.
const FROM_ANY_LIST = /^(ship\.\w+|main_engines\.0\.(mcr_kw|limited_mcr_kw|sfc_g_kwh))$/;
/** @type {unknown[]} */
let shownFor = [];

/** A row with her number may have a new name for her. The user decides. @param {List} list @returns {[Ship, Row][]} */
function keptShipsIn(list) {
  const rows = new Map(rowsOf(list).map((row) => [row.key, row]));
  return keptShips().flatMap((ship) => {
    const candidates = keysOf(ship).flatMap((key) => rows.get(key) ?? []);
    const row =
      candidates.find((each) => standsFor(ship, each)) ?? candidates.find(({ key }) => key === numberOf(ship));
    return row && row.status !== "pending" && !faultOf(ship) ? [/** @type {[Ship, Row]} */ ([ship, row])] : [];
  });
}

/** What the user has to settle before the register can be trusted. @param {Entry[]} entries */
export function showDoubts(entries) {
  const named = (/** @type {Entry[]} */ some) =>
    firstOf(
      some.map(({ name, imo_number }) => name || imo_number),
      MOST_NAMED,
    );
  const [unchecked, shared] = [entries.filter((each) => each.unchecked), entries.filter((each) => each.shared)];
  const lines = keptLists().flatMap(({ id, name }) => {
    const ships = unchecked.filter((each) => each.unchecked.list === id);
    if (!ships.length) return [];
    const button = element("button", { type: "button", className: "link" }, _("Check now"));
    Object.assign(button.dataset, { action: "update-ships", id });
    return [[_("The list “{name}” may have other figures for: {names}.", { name, names: named(ships) }), " ", button]];
  });
  if (shared.length) lines.push([_("These ships share an IMO number: {names}.", { names: named(shared) })]);
  byId("doubts").replaceChildren(...lines.map((parts) => element("li", { className: "remark warning" }, ...parts)));
}

/** @param {List | undefined} list */
export function showUpdates(list) {
  if (!list) return;
  show(byId("update-ships"), keptShipsIn(list).length > 0);
  const older = keptLists().filter(({ loaded }) => loaded < list.loaded);
  const sources = [byId("list-changes"), ...[list, ...older].map(rowsOf)];
  if (sources.length === shownFor.length && sources.every((each, at) => each === shownFor[at])) return;
  shownFor = sources;
  const before = newestRows(older);
  const labels = new Map([list, ...older].reverse().flatMap((each) => resultsOf(each)?.inputs ?? []));
  const pairs = rowsOf(list).flatMap((row) =>
    before.has(row.key) ? [[/** @type {Row} */ (before.get(row.key)), row]] : [],
  );
  const changed = pairs
    .map(([old, row]) => ({ old, row, found: differences(filled(old), filled(row)) }))
    .filter(({ found }) => found.length);
  const names = optionsOf("#fleet-columns select, #only-type");
  const worded = (/** @type {any} */ value) =>
    names.get(value) ??
    (typeof value === "number" ? value.toLocaleString(language(), { useGrouping: false }) : (value ?? "–"));
  const lines = changed.slice(0, MOST_LISTED).map(({ old, row, found }) => {
    const parts = found.map(({ path, before, after }) => `${labels.get(path)}: ${worded(before)} → ${worded(after)}`);
    if (old.attained !== row.attained)
      parts.push(`${_("Attained")}: ${worded(old.attained)} → ${worded(row.attained)}`);
    return element(
      "li",
      {},
      element("b", {}, row.name ?? row.imo_number ?? ""),
      ...parts.map((part) => element("div", {}, part)),
    );
  });
  const counts = {
    changed: changed.length,
    same: pairs.length - changed.length,
    added: rowsOf(list).length - pairs.length,
  };
  const summary = element(
    "p",
    {},
    _("Against earlier lists: {changed} changed, {same} the same, {added} new. Delete this list to go back.", counts),
  );
  byId("list-changes").replaceChildren(...(pairs.length ? [summary, element("ul", { tabIndex: 0 }, ...lines)] : []));
}

/** What the list has changed since the ship came from it. An edit of the user's own is offered, but not ticked. @param {Ship} ship @param {Values} listed */
function changesFor({ values, origin }, listed) {
  const [own, theirs, base] = [values, listed, origin?.base ?? {}].map((each) =>
    activeValues(inLanguage(each, language())),
  );
  const differing = new Set(realDifferences(own, theirs).map(({ path }) => path));
  const oneEngine =
    own.main_engines?.length === 1 && (own.main_engines[0].count ?? "1") === (theirs.main_engines?.[0].count ?? "1");
  const offered = origin
    ? realDifferences(base, theirs).filter(({ path }) =>
        [...differing].some((each) => `${each}.`.startsWith(`${path}.`) || path.startsWith(`${each}.`)),
      )
    : realDifferences(own, theirs).filter(
        ({ path, after }) => after && FROM_ANY_LIST.test(path) && (oneEngine || path.startsWith("ship.")),
      );
  return offered.map(({ path, after }) => {
    const before = valueAt(own, path);
    const untouched = origin ? !differences(before, valueAt(base, path)).length : before === undefined;
    return { path, before, after, ticked: untouched };
  });
}

/** @param {[Ship, Row]} pair @param {Values} listed @returns {() => void} takes it back */
function noteAsChecked([ship, row], listed) {
  const { id, origin } = ship;
  amendKept(id, () => ({ listed: noteOf(row), origin: origin && { ...origin, base: listed, own: row.own } }));
  return () => amendKept(id, () => ({ listed: ship.listed, origin }));
}

/** @param {List} list @param {boolean} asked by the user, and not by the list's arrival */
export async function offerUpdates(list, asked) {
  const found = keptShipsIn(list);
  const pairs = found.filter(([, row]) => !row.error);
  const numbers = pairs.map(([, row]) => row.row);
  const listed = pairs.length ? await valuesOfRows(list, numbers) : [];
  const offers = pairs.flatMap((pair, at) => {
    const [ship, row] = pair;
    const [changes, isHers] = [changesFor(ship, listed[at]), standsFor(ship, row)];
    if (!changes.length && isHers) noteAsChecked(pair, listed[at]);
    // Until the user says so, a row with another name is not hers.
    const offered = isHers ? changes : changes.map((each) => ({ ...each, ticked: false }));
    const settle = (/** @type {boolean} */ changed) => (changed || isHers ? noteAsChecked(pair, listed[at]) : () => {});
    return changes.length ? [{ id: ship.id, name: nameOf(ship), changes: offered, settle }] : [];
  });
  const faults = found
    .filter(([ship, row]) => row.error && isUnchecked(ship, row))
    .slice(0, MOST_NAMED)
    .map(([ship, row]) => _("The row for {name} cannot be used. {cause}", { name: nameOf(ship), cause: row.error }));
  if (faults.length) showBanner("request", "warning", faults);
  if (offers.length) {
    const intro = _("The list differs from these ships. A figure that you entered yourself is not ticked.");
    await chooseChanges(_("Update ships from “{name}”", { name: list.name }), intro, offers);
  } else if (asked && !faults.length)
    showBanner("request", "information", [_("The list has nothing new for the ships that you have edited.")]);
}
