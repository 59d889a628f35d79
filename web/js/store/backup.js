// Everything that is kept, as one file. It holds drafts, so it needs neither Python nor complete calculations.
/** @import { Values } from "../ui/data.js" */
/** @import { BinnedRow, Kept, Letterhead, List, Ship } from "./records.js" */

import { decoded } from "../python/assets.js";
import { fingerprint } from "../ship/patches.js";
import { _, data, language } from "../ui/data.js";
import { download } from "../ui/dom.js";
import { dayOf } from "../ui/words.js";
import { withVariants } from "./first-release.js";
import { upToDate } from "./older-drafts.js";
import { DRAFT_VERSION, faultOf, isObject, newId, newShip } from "./records.js";
import { allKept, change, kept, loadLists, noteDown } from "./shelf.js";

/** @typedef {Ship | List | BinnedRow | Letterhead} Restorable */

const FORMAT = 2;
const MOST_BYTES = 500_000_000;
const MOST_SHIPS = 20_000;

/** A ship without a result has no case file. A backup of her alone, with no lists, serves instead. @param {Values} values @param {string} name */
export function saveDraft(values, name) {
  const ships = [{ version: DRAFT_VERSION, id: "", saved: Date.now(), lang: language(), values }];
  download(`${name}.tonmile-ships.json`, JSON.stringify({ tonmile_ships: FORMAT, ships }), "application/json");
}

/** @param {ArrayBuffer} bytes @returns {Promise<string>} */
function inBase64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

/** Results are left out: the release that restores the file works them out again. */
export async function backUp() {
  await loadLists();
  const ships = allKept("ship").map(({ result: _result, seen: _seen, ...ship }) => ship);
  const lists = await Promise.all(
    allKept("list").map(async (list) => ({ ...list, source: await inBase64(list.source) })),
  );
  const name = _("Tonmile backup {date}", { date: dayOf(Date.now()) });
  const content = JSON.stringify({
    tonmile_ships: FORMAT,
    ships,
    lists,
    rows: allKept("row"),
    letterhead: kept("letterhead"),
  });
  download(`${name}.tonmile-ships.json`, content, "application/json");
  const backup = Date.now();
  noteDown(() => ({ backup }));
}

/** @param {File} file */
export async function isBackup(file) {
  const ends = await Promise.all([file.slice(0, 200), file.slice(-200)].map((part) => part.text()));
  return ends.some((text) => text.replaceAll("\0", "").includes('"tonmile_ships"'));
}

/**
 * Throws unless all of the file can be opened. `whole` tells a backup from a few ships that were saved.
 * @param {File} file @returns {Promise<{whole: boolean, records: Restorable[]}>}
 */
export async function readBackup(file) {
  const tooLarge = new Error(
    _("A file can hold at most {count} ships and {size} MB.", { count: MOST_SHIPS, size: MOST_BYTES / 1e6 }),
  );
  if (file.size > MOST_BYTES) throw tooLarge;
  const bytes = new Uint8Array(await file.arrayBuffer());
  let content;
  try {
    content = JSON.parse(new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes));
  } catch {
    // Said below.
  }
  if (content?.tonmile_ships > FORMAT) throw new Error(faultOf({ version: Infinity }));
  const { ships, lists = [], rows = [] } = content ?? {};
  const damaged = new Error(_("The file is damaged, perhaps cut short."));
  if (![ships, lists, rows].every((each) => Array.isArray(each) && each.every(isObject))) throw damaged;
  if (ships.length > MOST_SHIPS) throw tooLarge;
  // A backup is whole even if it holds a ship that this release cannot open.
  const whole = "lists" in content;
  const fault = !whole && ships.map(faultOf).find(Boolean);
  if (fault) throw new Error(fault);
  try {
    /** @type {Restorable[]} */
    const records = [...withVariants(ships.map(asShip).map(upToDate)), ...lists.map(asList), ...rows.map(asRow)];
    if (isObject(content.letterhead)) records.push(asLetterhead(content.letterhead));
    return { whole, records };
  } catch {
    throw damaged;
  }
}

/** @param {unknown} value */
function text(value) {
  return typeof value === "string" && value ? value.slice(0, 300) : undefined;
}

/** @param {any} ship @returns {Ship} */
function asShip({ id, version, saved, lang, values, deleted, of, label, compared, family, origin, listed }) {
  if (!isObject(values)) throw new Error();
  const fromRow = text(origin?.key) && !faultOf({ version: DRAFT_VERSION, values: origin.base });
  return newShip(values, {
    id: /^\w{1,40}$/.test(id ?? "") && !["notes", "letterhead"].includes(id) ? String(id) : newId(),
    version: Number(version),
    saved: Number(saved) || Date.now(),
    lang: text(lang) ?? "en",
    deleted: Number(deleted) || undefined,
    of: of === id ? undefined : text(of),
    label: text(label),
    compared: Array.isArray(compared) ? compared.map(String) : undefined,
    family: text(family),
    listed: text(listed?.key) ? { key: listed.key, print: String(listed.print) } : undefined,
    origin: fromRow ? { key: origin.key, base: origin.base, own: textsOf(origin.own) } : undefined,
  });
}

/** @param {unknown} values */
function textsOf(values) {
  return Object.fromEntries(Object.entries(values ?? {}).map(([key, value]) => [key, String(value)]));
}

/** @param {any} list @returns {List} */
function asList({ id, name, source, index, choices, added, loaded, deleted }) {
  const bytes = decoded(source).slice(0, data.mostFleetBytes + 1).buffer;
  const { sheet, decimal, dates, layout, columns, values } = choices;
  const simple = Object.entries({ sheet, decimal, dates, layout }).filter(([, value]) => text(value));
  return {
    kind: "list",
    id: /^list-\w{1,40}$/.test(id) ? id : `list-${newId()}`,
    name: text(name) ?? "",
    source: /** @type {ArrayBuffer} */ (bytes),
    index: index === "eedi" ? index : "eexi",
    choices: { ...Object.fromEntries(simple), columns: textsOf(columns), values: textsOf(values) },
    added: added.map(String),
    loaded: Number(loaded) || Date.now(),
    deleted: Number(deleted) || undefined,
  };
}

/** @param {any} row @returns {BinnedRow} */
function asRow({ id, name, deleted, emptied }) {
  if (!/^row_\w{1,40}$/.test(id)) throw new Error();
  return { kind: "row", id, name: text(name) ?? "", deleted: Number(deleted) || 1, emptied: Boolean(emptied) };
}

/** @param {any} letterhead @returns {Letterhead} */
function asLetterhead({ firm, address, logo }) {
  const picture = /^data:image\/(png|jpeg);base64,[\w+/=]+$/.test(logo) ? logo : undefined;
  return { kind: "letterhead", id: "letterhead", firm: text(firm), address: String(address ?? ""), logo: picture };
}

/** How a list is read, however its empty choices are written. @param {List} list */
function readingOf({ index, choices, added }) {
  const made = Object.entries(choices).filter(([, value]) => value && Object.keys(value).length);
  return fingerprint([index, Object.fromEntries(made), added]);
}

/**
 * Nothing that is kept is replaced. Where the file has another version of a ship, that becomes her variant.
 * @param {Restorable[]} records @returns {Promise<Kept[]>} those that were new
 */
export async function restore(records) {
  await loadLists();
  const ships = allKept("ship");
  const known = new Set(ships.map(({ id, of, values }) => `${of ?? id} ${fingerprint(values)}`));
  const anywhere = new Set(ships.filter(({ deleted }) => !deleted).map(({ values }) => fingerprint(values)));
  const fresh = records.flatMap(
    /** @returns {Kept[]} */ (record) => {
      const old = kept(record.id);
      if (record.kind === "list" && old && readingOf(old) !== readingOf(record)) {
        const id = `list-${readingOf(record)}${record.id.slice(5, 20)}`;
        return kept(id) ? [] : [{ ...record, id, loaded: record.loaded - 1 }];
      }
      if (record.kind !== "ship") return old ? [] : [record];
      const [of, print] = [old?.of ?? record.id, fingerprint(record.values)];
      if (!old) return anywhere.has(print) && !record.of && !record.family ? [] : [record];
      if (old.kind === "row") return [record];
      if (known.has(`${of} ${print}`)) return [];
      const label = _("From a backup, {date}", { date: dayOf(record.saved) });
      return [newShip(record.values, { of, label, saved: record.saved })];
    },
  );
  // The mark of a deleted row has the id that her ship has.
  change(
    ...fresh.map((record) => ({
      id: record.id,
      apply: (/** @type {Kept} */ old) => (old && old.kind !== "row" ? [] : [record]),
    })),
  );
  return fresh;
}
