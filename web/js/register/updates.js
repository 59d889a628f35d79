// What a newer list changes: in the rows that it replaces, and in the ships that were edited or typed here.
/** @import { Values } from "../ui/data.js" */
/** @import { List, Ship } from "../store/records.js" */
/** @import { Row } from "./entries.js" */

import { chooseChanges } from "../saved/choose-changes.js";
import { activeValues, inLanguage, valueAt } from "../ship/draft.js";
import { differences, realDifferences } from "../ship/patches.js";
import { faultOf, nameOf } from "../store/records.js";
import { amendKept, keptLists, keptShips } from "../store/shelf.js";
import { showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { all, byId, element, show } from "../ui/dom.js";
import { keysOf, resultsOf, rowsOf } from "./entries.js";
import { valuesOfRows } from "./lists.js";

const MOST_LISTED = 200;
// All that a list may say of a ship that did not come from one.
const FROM_ANY_LIST = /^(ship\.\w+|main_engines\.0\.(mcr_kw|limited_mcr_kw|sfc_g_kwh))$/;
/** @type {unknown[]} */
let shownFor = [];

/** @param {List} list @returns {[Ship, Row][]} */
function keptShipsIn(list) {
  const rows = new Map(rowsOf(list).map((row) => [row.key, row]));
  return keptShips().flatMap((ship) => {
    const row = keysOf(ship)
      .map((key) => rows.get(key))
      .find(Boolean);
    return row && !row.error && row.tone !== "pending" && !faultOf(ship)
      ? [/** @type {[Ship, Row]} */ ([ship, row])]
      : [];
  });
}

/** @param {List | undefined} list */
export function showUpdates(list) {
  if (!list) return;
  show(byId("update-ships"), keptShipsIn(list).length > 0);
  const older = keptLists().filter(({ loaded }) => loaded < list.loaded);
  const sources = [byId("list-changes"), ...[list, ...older].map(rowsOf)];
  if (sources.length === shownFor.length && sources.every((each, at) => each === shownFor[at])) return;
  shownFor = sources;
  const before = new Map(older.reverse().flatMap((each) => rowsOf(each).map((row) => [row.key, row])));
  const labels = new Map([...older, list].flatMap((each) => resultsOf(each)?.inputs ?? []));
  const pairs = rowsOf(list).flatMap((row) =>
    before.has(row.key) ? [[/** @type {Row} */ (before.get(row.key)), row]] : [],
  );
  const changed = pairs
    .map(([old, row]) => ({ old, row, found: differences(filled(old), filled(row)) }))
    .filter(({ found }) => found.length);
  const names = new Map(
    /** @type {HTMLOptionElement[]} */ (all("#fleet-columns option, #only-type option")).map(({ value, text }) => [
      value,
      text,
    ]),
  );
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

/** @param {Row} row */
function filled({ inputs }) {
  return Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== null));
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

/** @param {List} list @param {boolean} asked by the user, and not by the list's arrival */
export async function offerUpdates(list, asked) {
  const pairs = keptShipsIn(list);
  const listed = pairs.length
    ? await valuesOfRows(
        list,
        pairs.map(([, row]) => row.row),
      )
    : [];
  const offers = pairs
    .map(([ship], at) => ({ id: ship.id, name: nameOf(ship), changes: changesFor(ship, listed[at]) }))
    .filter(({ changes }) => changes.length);
  function noteAsSeen() {
    for (const [at, [{ id, origin }, { own }]] of pairs.entries()) {
      if (origin) amendKept(id, () => ({ origin: { ...origin, base: listed[at], own } }));
    }
  }
  if (offers.length) {
    const intro = _("The list differs from these ships. A figure that you entered yourself is not ticked.");
    await chooseChanges(_("Update ships from “{name}”", { name: list.name }), intro, offers, noteAsSeen);
  } else if (asked)
    showBanner("request", "information", [_("The list has nothing new for the ships that you have edited.")]);
}
