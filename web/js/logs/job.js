// One import of a log and its bunker notes: its files, the user's answers, and the requests to Python about them.
/** @import { Whole } from "../ship/record.js" */
/** @import { Visit } from "../ship/state.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Choices } from "../ui/table-reading.js" */

import { ask } from "../python/engine.js";
import { openRecord, openTarget } from "../saved/autosave.js";
import { place } from "../saved/places.js";
import { idsIn } from "../ship/log-edits.js";
import { spanPrint } from "../ship/log-rows.js";
import { partsOf } from "../ship/parts.js";
import { draftOf, newId } from "../ship/record.js";
import { currentVisit, state } from "../ship/state.js";
import { companyFuels, fuelName } from "../store/fuels.js";
import { choicesFrom, layoutFor } from "../store/layouts.js";
import { kept } from "../store/shelf.js";
import { company, keptShips, wholeOf } from "../store/ships.js";
import { data } from "../ui/data.js";

/**
 * @typedef {object} LogFile
 * @property {string} id
 * @property {Blob} source
 * @property {string} name empty for a paste
 * @property {string} kind as its headers show
 * @property {Choices} choices
 * @property {Record<string, Record<string, string>>} mended by row and column
 * @property {string[]} leftOut
 * @property {string[]} [headers] once it has been read
 *
 * @typedef {object} Shown What the import would do to one ship.
 * @property {string} [error]
 * @property {string} [markup]
 * @property {string} [headline]
 * @property {string[][]} [asked] each word that needs a grade, with its title and its answer
 * @property {string[]} [fuels] the names of her own, as she then has them
 * @property {boolean} [isOpen] a question has no answer yet
 * @property {boolean} [hasNegatives]
 * @property {boolean} [isUnbalanced]
 * @property {boolean} [changes]
 * @property {number} [badRows]
 * @property {number} [added]
 * @property {number} [gone]
 * @property {number} [same]
 * @property {number} [notes]
 *
 * @typedef {object} Entry One ship of the files.
 * @property {string} name
 * @property {string} number
 * @property {string} title
 * @property {number | null} log her place in it
 * @property {number | null} notes
 * @property {string} found the id of the kept ship that she is, or `NEW_SHIP`
 * @property {string} target the ship that takes her reports, or nothing to leave her out
 * @property {unknown} [against] stands for what that ship had when `shown` was worked out
 * @property {Shown} [shown]
 *
 * @typedef {object} Job
 * @property {LogFile} [log]
 * @property {LogFile} [notes]
 * @property {string[]} columns those of the grid that a paste went into
 * @property {{id: string, visit: Visit}} [open] the ship that it was begun in
 * @property {Record<string, string>} grades for all ships
 * @property {Map<string, Record<string, string>>} ownGrades by an entry's title
 * @property {Map<string, string>} targets those that the user has chosen, by an entry's title
 * @property {Map<string, Values>} fuels made in this import
 * @property {boolean} hasCorrections
 * @property {Entry[]} entries
 *
 * @typedef {{reading: string, headers: string[], isOpen: boolean}} Table
 * @typedef {{log?: Table, notes?: Table, badNotes: string, badNoteCount: number, refusal: string, unread: string[], fuels: string[][], ships: any[]}} Survey
 */

export const NEW_SHIP = "new ship";
const CHANNEL = "log";
// Enough of a text for its headers. A larger workbook is not read twice only to learn what it is.
const START_BYTES = 300_000;

/** @param {string[]} [columns] @returns {Job} */
export function newJob(columns = []) {
  return {
    columns,
    open: place.view === "ship" ? { id: openTarget().ship, visit: currentVisit() } : undefined,
    grades: {},
    ownGrades: new Map(),
    targets: new Map(),
    fuels: new Map(),
    hasCorrections: false,
    entries: [],
  };
}

/** Whether a table is a `log`, bunker `notes` or a `list`. Earlier years are imported as a log is. It is nothing if that is not quickly known. @param {File} file @returns {Promise<string>} */
export async function kindOf(file) {
  const isText = /\.(csv|tsv|txt)$/i.test(file.name);
  if (isText && file.size > data.mostFleetBytes) return "log";
  if (!isText && file.size > START_BYTES) return "";
  const start = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
  const content = start.slice(0, file.size > START_BYTES ? start.lastIndexOf(10) & ~1 : undefined).buffer;
  return ask("logs.kind_of", { name: file.name }, { content }).then(
    (kind) => (kind === "years" ? "log" : kind),
    () => "",
  );
}

/** @param {Job} job @param {LogFile} file @returns {Promise<string>} its kind */
async function send(job, { id, name, source }) {
  // One byte beyond the limit is enough for Python to refuse it.
  const content = await source.slice(0, data.mostLogBytes + 1).arrayBuffer();
  const others = [job.log?.id, job.notes?.id].filter(Boolean);
  return ask("logs.take", { id, name, others }, { content, channel: CHANNEL, urgent: true });
}

/** @param {Job} job @param {Blob} source @returns {Promise<LogFile>} */
export async function taken(job, source) {
  const name = source instanceof File ? source.name : "";
  const file = { id: newId(), source, name, kind: "", choices: {}, mended: {}, leftOut: [] };
  return { ...file, kind: await send(job, file) };
}

/** The company's, the open ship's and those made in this import, by name. @param {Job} job @returns {Map<string, Values>} */
export function fuelsOf(job) {
  /** @type {Values[]} */
  const hers = job.open ? (state.values.own_fuels ?? []).filter(fuelName) : [];
  return new Map([
    ...companyFuels(),
    ...hers.map((each) => /** @type {const} */ ([fuelName(each), each])),
    ...job.fuels,
  ]);
}

/** The worker may have been ended since it got the files. @param {Job} job @param {string} op @param {Record<string, unknown>} values */
async function request(job, op, values) {
  const [log, notes] = [job.log, job.notes].map((file) =>
    file ? { id: file.id, choices: file.choices, mended: file.mended, left_out: file.leftOut } : null,
  );
  const fuels = [...fuelsOf(job).keys()].sort();
  const reading = { log, notes, fuels, columns: job.columns, has_corrections: job.hasCorrections };
  const asking = () => ask(op, { reading, ...values }, { channel: CHANNEL, urgent: true });
  const reply = await asking();
  if (reply) return reply;
  for (const file of [job.log, job.notes]) if (file) await send(job, file);
  return asking();
}

/** Takes the answers that were given for the same headers before. @param {LogFile | undefined} file @param {Table | undefined} table @returns {boolean} whether there were any */
function recalls(file, table) {
  if (!file || !table) return false;
  const layout = !file.headers && layoutFor(company().layouts ?? [], table.headers);
  file.headers = table.headers;
  if (!layout) return false;
  const { columns, decimal = "", dates = "" } = choicesFrom(layout, table.headers);
  file.choices = { columns, decimal, dates };
  return Boolean(Object.keys(columns).length || decimal || dates);
}

/** Reads the files, and gives the job its entries. In a ship's view the other ships are left out until the user asks for them. @param {Job} job @returns {Promise<Survey>} */
export async function survey(job) {
  const others = keptShips().filter(({ id, label }) => id !== job.open?.id && !label);
  const ids = [...(job.open ? [job.open.id] : []), ...others.map(({ id }) => id)];
  const particulars = [...(job.open ? [state.values] : []), ...others.map((ship) => ship.particulars)];
  const register = particulars.map(({ ship }) => [ship?.name ?? "", ship?.imo_number ?? ""]);
  /** @type {Survey} */
  const found = await request(job, "logs.survey", { register, has_open_ship: Boolean(job.open) });
  if ([recalls(job.log, found.log), recalls(job.notes, found.notes)].some(Boolean)) return survey(job);
  const claimed = new Set(found.ships.map(({ title }) => job.targets.get(title)));
  job.entries = found.ships.map(({ match, ...ship }) => {
    const known = match === null ? NEW_SHIP : ids[match];
    const isFree = known === NEW_SHIP ? ship.title : !claimed.has(known);
    const isWanted = isFree && (!job.open || known === job.open.id);
    claimed.add(known);
    return { ...ship, found: isFree ? known : "", target: job.targets.get(ship.title) ?? (isWanted ? known : "") };
  });
  return found;
}

/** @param {Job} job @param {Entry} entry */
export function isOpenShip({ open }, { target }) {
  return open?.id === target && open.visit === currentVisit();
}

/** What the ship that takes an entry has now. `against` changes whenever that does. @param {Job} job @param {Entry} entry @returns {Promise<{values: Values, whole?: Whole, against: unknown}>} */
export async function targetOf(job, entry) {
  if (isOpenShip(job, entry)) return { values: state.values, against: state.values.operation };
  if (!kept(entry.target)) return { values: {}, against: undefined };
  const whole = await wholeOf(kept(entry.target));
  return { values: draftOf(whole.ship, "", { rows: whole.rows }), whole, against: whole.ship.stamp };
}

/** What was said for her in this import goes first, then what was said for all, and then what she had last time. @param {Job} job @param {Entry} entry */
export function gradesOf(job, entry) {
  return { ...company().grades?.[entry.target], ...job.grades, ...job.ownGrades.get(entry.title) };
}

/** The places of the rows whose dates the user has changed. @param {Values[]} rows @param {Whole["ship"] | undefined} ship */
function redatedIn(rows, ship) {
  if (!Object.keys(ship?.logEdits ?? {}).length) return [];
  const idOf = idsIn(ship?.logEdits);
  return rows.flatMap((row, place) => (idOf(row) === spanPrint(row) ? [] : place));
}

/** Asks for the `preview` or the `changes` of some entries. @param {Job} job @param {"preview" | "changes"} what @param {Entry[]} entries */
export async function askAbout(job, what, entries) {
  const targets = await Promise.all(entries.map((entry) => targetOf(job, entry)));
  const ships = entries.map((entry, at) => {
    const { values, whole } = targets[at];
    const record = isOpenShip(job, entry) ? openRecord() : whole?.ship;
    const redated = redatedIn(values.operation?.periods ?? [], record);
    return {
      log: entry.log,
      notes: entry.notes,
      parts: partsOf(values, "ship", "log"),
      grades: gradesOf(job, entry),
      redated,
    };
  });
  /** @type {any[]} */
  const replies = await request(job, `logs.${what}`, { ships });
  return replies.map((reply, at) => ({ entry: entries[at], reply, ...targets[at] }));
}

/** A few at a time, so that progress shows and no more logs than theirs are in memory. @param {Entry[]} entries */
export function* batchesOf(entries) {
  for (let first = 0; first < entries.length; first += 4) yield entries.slice(first, first + 4);
}
