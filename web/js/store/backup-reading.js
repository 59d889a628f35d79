// Reads a backup or a ship's file of any release. Nothing in it is trusted to have the right shape.
/** @import { Pictures } from "../ship/pictures.js" */
/** @import { Calculation, OwnCell, Whole } from "../ship/record.js" */
/** @import { Choices } from "../ui/table-reading.js" */
/** @import { Company, List } from "./records.js" */

import { decoded } from "../python/assets.js";
import { within } from "../ship/parts.js";
import { PICTURE, withPictureNames } from "../ship/pictures.js";
import { newId } from "../ship/record.js";
import { _, data } from "../ui/data.js";
import { breather } from "../ui/readiness.js";
import { BACKUP_FORMAT, FIRST_LINE, LAST_LINE } from "./backup.js";
import { asExchange, isSound } from "./exchange-record.js";
import { withVariants } from "./older/first-release.js";
import { companyFromVersion1, listsFromVersion1, shipsFromVersion1 } from "./older/version-1.js";
import { keepPictures } from "./pictures.js";
import { faultOf, isObject, newerRelease, strangePath } from "./records.js";

/** @typedef {{wholes: Whole[], lists: List[], company?: Company}} Contents */

class Newer extends Error {}

/** @param {File} file */
export async function isBackup(file) {
  const ends = await Promise.all([file.slice(0, 200), file.slice(-200)].map((part) => part.text()));
  return ends.some((text) => text.replaceAll("\0", "").includes('"tonmile_ships"'));
}

/** Throws unless all of the file can be read. Its pictures are kept as they come, to spare memory. @param {File} file @returns {Promise<Contents>} */
export async function readBackup(file) {
  /** @type {Contents} */
  const contents = { wholes: [], lists: [] };
  try {
    const isInLines = (await file.slice(0, 100).text()).split(/\r?\n/)[0] === FIRST_LINE;
    const content = isInLines ? { records: recordsIn(file) } : await parsedWhole(file);
    if (content.tonmile_ships > BACKUP_FORMAT) throw new Newer();
    if (!content.records) Object.assign(contents, await ofEarlierRelease(content));
    const breathe = breather();
    for await (const record of content.records ?? []) {
      await take(record, contents);
      await breathe();
    }
  } catch (error) {
    throw new Error(error instanceof Newer ? newerRelease() : _("The file is damaged, perhaps cut short."));
  }
  // A backup is restored even if it holds a ship that this release cannot open.
  const fault = contents.wholes.length === 1 && !contents.company && faultOf(contents.wholes[0].ship);
  if (fault) throw new Error(fault);
  return contents;
}

/** @param {File} file */
async function* recordsIn(file) {
  const reader = file.stream().pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = part.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines.map((each) => each.trim())) {
      if (line === LAST_LINE) return;
      if (line !== FIRST_LINE) yield JSON.parse(line.slice(0, -1));
    }
  }
  if (rest.trim() !== LAST_LINE) throw new Error();
}

/** As earlier releases wrote it, or as an editor has saved it. @param {File} file */
async function parsedWhole(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return JSON.parse(new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes));
}

/** @param {any} record @param {Contents} contents */
async function take(record, contents) {
  if (record.kind === "ship") contents.wholes.push(asWhole(record));
  else if (record.kind === "list") contents.lists.push(asList(record));
  else if (record.kind === "company") contents.company = asCompany(record);
  else if (record.kind === "picture" && /^picture:\d+:\w{8}$/.test(record.id) && PICTURE.test(record.address))
    await keepPictures({ [record.id]: record.address });
  else if (record.kind !== "end") throw new Error();
}

/** @param {any} content @returns {Promise<Contents>} */
async function ofEarlierRelease({ ships, lists, rows = [], letterhead }) {
  /** @type {Pictures} */
  const pictures = {};
  const records = ships.map((/** @type {any} */ ship) => ({
    ...withPictureNames(ship, pictures),
    kind: "ship",
    id: idOf(ship.id),
    values: withPictureNames(object(ship.values), pictures),
    origin: isObject(ship.origin?.base) ? ship.origin : undefined,
  }));
  const marks = rows.map((/** @type {any} */ row) => ({ ...row, kind: "row" }));
  const wholes = shipsFromVersion1(withVariants(records)).map(({ ship, rows }) => asWhole({ ...ship, log: rows }));
  await keepPictures(pictures);
  if (!lists) return { wholes, lists: [] };
  const company = asCompany(companyFromVersion1(letterhead, lists));
  return { wholes, lists: listsFromVersion1(lists, [...records, ...marks]).map(asList), company };
}

/** @param {unknown} value */
function text(value) {
  return typeof value === "string" && value ? value.slice(0, 300) : undefined;
}

/** @param {unknown} values */
function texts(values) {
  return Array.isArray(values) ? values.map(String) : undefined;
}

/** @param {any} value @returns {Record<string, any>} */
function object(value) {
  if (!isObject(value)) throw new Error();
  return value;
}

/** @param {unknown} values */
function textsByKey(values) {
  return Object.fromEntries(Object.entries(values ?? {}).map(([key, value]) => [key, String(value)]));
}

/** @param {any} id */
function idOf(id) {
  return /^\w{1,60}$/.test(id ?? "") && !["notes", "company"].includes(id) ? String(id) : newId();
}

/** @param {any} cell @returns {OwnCell} */
function asCell(cell) {
  return typeof cell === "number"
    ? cell
    : /^\d{4}-\d\d-\d\d$/.test(cell?.date)
      ? { date: cell.date }
      : String(cell ?? "");
}

/** @param {any} calculation @returns {Calculation} */
function asCalculation({ id, inputs, papers, review, label, particulars, compared, recent, deleted }) {
  return {
    id: idOf(id),
    inputs: object(inputs),
    papers: object(papers),
    review: object(review),
    label: text(label),
    particulars: particulars && { ship: object(particulars.ship), own_fuels: particulars.own_fuels },
    compared: texts(compared),
    recent: texts(recent),
    deleted: Number(deleted) || undefined,
  };
}

/** @param {any} ship @returns {Whole} */
function asWhole({
  id,
  version,
  saved,
  particulars,
  calculations,
  operation,
  log = [],
  overrides,
  yearly,
  own,
  listed,
  touched,
  logEdits,
  exchange,
  outside,
  family,
  label,
  deleted,
}) {
  if (!Array.isArray(log) || strangePath({ operation: { periods: log } }, data.fields, "log")) throw new Error();
  const packed = new TextEncoder().encode(JSON.stringify(log));
  return {
    ship: {
      kind: "ship",
      version: Number(version),
      id: idOf(id),
      saved: Number(saved) || Date.now(),
      stamp: newId(),
      particulars: within(object(particulars), "ship"),
      calculations: calculations.map(asCalculation),
      operation,
      reports: log.length,
      overrides,
      yearly: yearly && object(yearly),
      own: Object.fromEntries(Object.entries(own ?? {}).map(([header, cell]) => [header, asCell(cell)])),
      listed: texts(listed),
      logEdits: Object.fromEntries(
        Object.entries(logEdits ?? {}).map(([key, { time, print, was }]) => [
          key,
          { time: Number(time) || 0, print: String(print), ...(isSound("report", "", was) && { was }) },
        ]),
      ),
      ...(exchange && { exchange: asExchange(exchange) }),
      touched: Object.fromEntries(Object.entries(touched ?? {}).map(([key, time]) => [key, Number(time) || 0])),
      outside: Boolean(outside),
      family: text(family),
      label: text(label),
      deleted: Number(deleted) || undefined,
    },
    // As bytes, the logs of a whole fleet take a third of the memory.
    get rows() {
      return JSON.parse(new TextDecoder().decode(packed));
    },
    // The collector would come too late, since Python's second worker starts just then.
    release: () => /** @type {ArrayBuffer} */ (packed.buffer).transfer?.(0),
  };
}

/** @param {any} choices @returns {Choices} */
function asChoices({ sheet, decimal, dates, layout, separator, columns, values }) {
  const simple = Object.entries({ sheet, decimal, dates, layout, separator }).filter(([, value]) => text(value));
  return { ...Object.fromEntries(simple), columns: textsByKey(columns), values: textsByKey(values) };
}

/** @param {any} list @returns {List} */
function asList({ id, name, source, index, choices, added, loaded, arriving, older, differs, deleted }) {
  return {
    kind: "list",
    id: /^list-\w{1,40}$/.test(id) ? id : `list-${newId()}`,
    name: text(name) ?? "",
    source: decoded(source).slice(0, data.mostFleetBytes + 1).buffer,
    index: index === "eedi" ? index : "eexi",
    choices: asChoices(choices),
    added: added.map(String),
    loaded: Number(loaded) || Date.now(),
    arriving: Boolean(arriving),
    recalled: true,
    older: older && { taken: textsByKey(older.taken), gone: object(older.gone) },
    differs: texts(differs),
    deleted: Number(deleted) || undefined,
  };
}

/** @param {any} company @returns {Company} */
function asCompany({ letterhead, words, layouts = [], grades }) {
  const { firm, address, logo } = letterhead ?? {};
  const picture = /^data:image\/(png|jpeg);base64,[\w+/=]+$/.test(logo) ? logo : undefined;
  return {
    kind: "company",
    id: "company",
    letterhead: letterhead && { firm: text(firm), address: String(address ?? ""), logo: picture },
    words: textsByKey(words),
    grades: Object.fromEntries(Object.entries(grades ?? {}).map(([id, each]) => [id, textsByKey(each)])),
    layouts: layouts.map((/** @type {any} */ { headers, index, choices }) => ({
      headers: headers.map(String),
      index: index === "eedi" ? index : "eexi",
      choices: asChoices(choices),
    })),
  };
}
