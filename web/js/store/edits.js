// Edits of a ship's values. Each is noted in localStorage at once, since a closing tab cannot wait for IndexedDB.
/** @import { Splice } from "../ship/log-rows.js" */
/** @import { Pictures } from "../ship/pictures.js" */
/** @import { Ship, Whole } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */

import { listedPrint } from "../merging/listed.js";
import { valueAt } from "../ship/draft.js";
import { withLogEdit } from "../ship/log-edits.js";
import { spliceBetween, spliced } from "../ship/log-rows.js";
import { partAt } from "../ship/parts.js";
import { differences, fingerprint, patched } from "../ship/patches.js";
import { withPictureNames } from "../ship/pictures.js";
import {
  calculationIn,
  draftOf,
  newId,
  rowsIn,
  shipFrom,
  stamped,
  variantFrom,
  withCalculation,
  withDraft,
  withoutRows,
} from "../ship/record.js";
import { joinedRecord } from "../ship/reserve-record.js";
import { TIES, withTouched } from "../ship/touched.js";
import { _ } from "../ui/data.js";
import { keepPictures } from "./pictures.js";
import { logId } from "./records.js";
import { change, kept, reload } from "./shelf.js";
import { changingShip, shipAt } from "./ships.js";
import { noteEdited, oldTimes } from "./taken-back.js";

/**
 * @typedef {{ship: string, id: string, shared?: boolean}} Target A ship, and the calculation that her draft shows.
 * @typedef {Partial<Ship> & {values: Values, pictures?: Pictures}} Start A ship that is not kept yet.
 * @typedef {object} Journalled
 * @property {string} tab
 * @property {number} number counts the edits of that tab
 * @property {number} time
 * @property {Patch[]} changes
 * @property {Splice} [log]
 * @property {Record<string, number>} [times] of what it only changes back
 * @property {string[]} [recent]
 * @property {Ship["own"]} [own] cells of the user's own columns
 * @property {Start} [start]
 * @typedef {Target & Journalled} Edit
 * @typedef {object} Patch
 * @property {string} path
 * @property {string} was the old value's fingerprint
 * @property {any} [after]
 */

const PREFIX = "tonmile:edit:";
const MOST_TABS = 12;
// A tab that is still open has stored its edit by then.
const ORPHANED_MS = 1500;
const tab = newId();
let count = 0;
let latest = 0;

/** @param {Edit} edit */
function touchesLog({ log, start, changes }) {
  return Boolean(log || start) || changes.some(({ path }) => path.startsWith("operation"));
}

/** @param {Start} start @param {Target} target */
function started({ values, own, listed, outside }, { ship: id, id: calculation }) {
  const { ship, rows } = shipFrom(values, { id, own, listed, outside, calculations: [] });
  return { ship: withDraft(ship, calculation, values), rows };
}

/**
 * Where another tab has changed the same field meanwhile, this edit stands and that version is kept as a variant.
 * @param {Edit} edit @param {Whole | undefined} whole @returns {Whole | undefined}
 */
function withEdit(edit, whole = edit.start && started(edit.start, edit)) {
  const { tab, number, id, shared, time, changes, log, times, recent, own } = edit;
  if (!whole || (whole.ship.seen?.[tab] ?? 0) >= number) return undefined;
  // An edit that an earlier release noted has the log among its paths.
  const inPaths = changes.some(({ path, after }) => path.startsWith("operation.periods") || after?.periods);
  const before = draftOf(whole.ship, id, { shared, rows: inPaths ? whole.rows : [] });
  const patches = changes.map((each) => afterOtherEntries(each, before));
  const clashes = patches.some(({ path, was, after }) => {
    const now = fingerprint(valueAt(before, path));
    return now !== was && now !== fingerprint(after) && !["log", "overrides", "yearly"].includes(partAt(path));
  });
  const after = patched(before, patches);
  const others = Object.entries(whole.ship.seen ?? {}).filter(([each]) => each !== tab);
  const seen = Object.fromEntries([...others.slice(1 - MOST_TABS), [tab, number]]);
  // The first edit in another language also rewrites every decimal mark.
  const typed = patches.filter(
    ({ path, after }) => listedPrint(path, after) !== listedPrint(path, valueAt(before, path)),
  );
  const paths = [...typed.map(({ path }) => path), ...Object.keys(own ?? {}).map((header) => `own ${header}`)];
  const touches = paths.map((path) => ({
    id: shared && partAt(path) === "ship" ? "" : id,
    path,
    time: times?.[path] ?? time,
  }));
  const ship = withCalculation(withTouched(withDraft(whole.ship, id, after, shared), touches), id, {
    deleted: undefined,
    ...(recent && { recent }),
  });
  const label = () => _("From another tab, {time}", { time: new Date(whole.ship.saved).toLocaleTimeString("sv") });
  const rivals = clashes ? [variantFrom(ship, rivalId(edit), before, label())] : [];
  const rows = log ? spliced(whole.rows, log) : inPaths ? rowsIn(after) : whole.rows;
  const reports = log || inPaths ? rows.length : ship.reports;
  return {
    ship: stamped(
      {
        ...ship,
        calculations: [...ship.calculations, ...rivals],
        own: { ...ship.own, ...own },
        reports,
        listed: withoutTyped(ship.listed, paths, after, own),
        logEdits: withLogEdit(ship.logEdits, log, time, times),
        seen,
        deleted: undefined,
      },
      rivalId(edit),
      time,
    ),
    rows,
  };
}

/** A figure that is typed is the user's, even if a list once gave the same. @param {string[] | undefined} listed @param {string[]} paths @param {Values} values @param {Ship["own"]} own */
function withoutTyped(listed, paths, values, own = {}) {
  const typed = paths
    .filter((path) => !TIES.test(path))
    .flatMap((path) => (/^(speed|auxiliary_power)\./.test(path) ? path.split(".")[0] : path));
  const prints = typed.map((path) =>
    listedPrint(path, path.startsWith("own ") ? own[path.slice(4)] : valueAt(values, path)),
  );
  return listed?.filter((print) => !prints.includes(print));
}

/** A record must hold the entries of both tabs. @param {Patch} patch @param {Values} values @returns {Patch} */
function afterOtherEntries(patch, values) {
  const { path, was, after } = patch;
  if (path !== "reserve_record" || !after?.length) return patch;
  const now = fingerprint(values[path]);
  if (!values[path]?.length || now === was || now === fingerprint(after)) return patch;
  return { path, was: now, after: joinedRecord(values[path], after, false) };
}

/** @param {Edit} edit */
function rivalId({ tab, number }) {
  return `${tab}_${number}`;
}

/** @param {Edit} edit @param {() => void} [onClash] */
function submit(edit, onClash) {
  function done() {
    try {
      localStorage.removeItem(`${PREFIX}${edit.tab}:${edit.number}`);
    } catch {
      // It was never noted.
    }
    if (calculationIn(kept(edit.ship), rivalId(edit))) onClash?.();
  }
  change([{ ...changingShip(edit.ship, touchesLog(edit), (whole) => withEdit(edit, whole)), done }]);
}

/**
 * @param {Target} target @param {Values} before @param {Values} after
 * @param {{start?: Start, recent?: string[], own?: Ship["own"], onClash?: () => void}} [more]
 * @returns {boolean} whether the edit would outlive the tab if that closed now
 */
export function keepEdit({ ship, id, shared }, before, after, { start, recent, own, onClash } = {}) {
  const changed = differences(withoutRows(before), withoutRows(after));
  const changes = changed.map((each) => ({
    path: each.path,
    was: fingerprint(each.before),
    after: each.after,
  }));
  const log = spliceBetween(rowsIn(before), rowsIn(after));
  if (!changes.length && !log && !own && !start) return true;
  // A ship's clock is often put back, but a tab's edits must keep their order.
  latest = Math.max(latest, Date.now());
  keepPictures(start?.pictures ?? {});
  /** @type {Edit} */
  const edit = {
    tab,
    number: ++count,
    ship,
    id,
    shared,
    time: latest,
    changes,
    log,
    times: oldTimes(kept(ship), shared ? "" : id, changed, log),
    recent,
    own,
    start: start && { ...start, pictures: undefined },
  };
  let noted = true;
  try {
    localStorage.setItem(`${PREFIX}${tab}:${count}`, JSON.stringify(edit));
  } catch {
    noted = false;
  }
  submit(edit, onClash);
  noteEdited(kept(ship));
  return noted;
}

/** Changes a draft that is not open. It has no log. @param {string} id of a ship or a calculation @param {(values: Values) => Values} edit */
export function editKept(id, edit) {
  const ship = shipAt(id);
  const values = ship && draftOf(ship, id);
  if (ship && values) keepEdit({ ship: ship.id, id }, values, edit(values));
}

/** The entries under a prefix. @param {string} prefix @returns {[string, string][]} */
export function localEntries(prefix) {
  try {
    return Object.entries(localStorage).filter(([key]) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** @param {string | null} text @returns {Edit | undefined} */
function editIn(text) {
  try {
    const edit = JSON.parse(text ?? "");
    if (!Array.isArray(edit.changes) || typeof edit.id !== "string" || edit.tab === tab) return undefined;
    return edit.ship ? edit : ofEarlierRelease(edit);
  } catch {
    return undefined;
  }
}

/** It names only what is now a calculation, and holds its pictures. @param {Edit} edit @returns {Edit} */
function ofEarlierRelease(edit) {
  /** @type {Pictures} */
  const pictures = {};
  const changes = edit.changes.map((each) => {
    const key = each.path.replace(/.*\./, "");
    return { ...each, after: withPictureNames({ [key]: each.after }, pictures)[key] };
  });
  const start = withPictureNames(edit.start, pictures);
  keepPictures(pictures);
  return { ...edit, ship: shipAt(edit.id)?.id ?? edit.id, changes, start };
}

/** Those of tabs that closed before they were stored. One that went in after all is passed over. */
function finishEdits() {
  const edits = localEntries(PREFIX).flatMap(([, text]) => editIn(text) ?? []);
  edits.sort((one, other) => one.time - other.time || one.number - other.number);
  for (const edit of edits) submit(edit);
}

export function startEdits() {
  finishEdits();
  addEventListener("focus", finishEdits);
  let timer = 0;
  // A tab that closes may neither store its edit nor say that it has.
  addEventListener("storage", ({ key, oldValue, newValue }) => {
    if (!key?.startsWith(PREFIX)) return;
    const ship = !newValue && editIn(oldValue)?.ship;
    if (ship) reload([ship, logId(ship)]);
    clearTimeout(timer);
    timer = window.setTimeout(finishEdits, ORPHANED_MS);
  });
}
