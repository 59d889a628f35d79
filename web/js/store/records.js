// What is kept besides ships, and what makes a ship unfit to open. docs/keeping.md describes the formats.
/** @import { Ship } from "../ship/record.js" */
/** @import { Fields, Values } from "../ui/data.js" */
/** @import { Choices } from "../ui/table-reading.js" */
import { fieldKey } from "../ship/draft.js";
import { draftOf, SHIP_VERSION } from "../ship/record.js";
import { _, data } from "../ui/data.js";

/**
 * @typedef {{kind: "log", id: string, rows: Values[]}} Log The database holds it by year.
 * @typedef {{kind: "picture", id: string, address: string, added: number}} Picture
 * @typedef {{kind: "notes", id: "notes", backup?: number, moved?: Record<string, string>, setAside?: string[]}} Notes
 *
 * @typedef {object} Company
 * @property {"company"} kind
 * @property {"company"} id
 * @property {{firm?: string, address?: string, logo?: string}} [letterhead]
 * @property {Record<string, string>} [words] what the user has said that words in lists mean
 * @property {Layout[]} [layouts] newest first
 * @property {Record<string, Record<string, string>>} [grades] by a ship's id, the fuel that each word of her logs means
 *
 * @typedef {{headers: string[], index: string, choices: Choices}} Layout How lists or logs with these headers are read.
 *
 * @typedef {object} List A screening, or a list that waits to be imported.
 * @property {"list"} kind
 * @property {string} id
 * @property {string} name
 * @property {ArrayBuffer} source
 * @property {string} index
 * @property {Choices} choices
 * @property {string[]} added rows that were pasted later
 * @property {number} loaded
 * @property {boolean} [arriving] the user has not yet said what to do with it
 * @property {boolean} [recalled] it has been held against the remembered layouts
 * @property {import("./older/version-1.js").OlderRows} [older] its rows were in the register, and must become ships
 * @property {string[]} [differs] the ships that had not been checked against it by then
 * @property {number} [deleted]
 *
 * @typedef {object} Results
 * @property {"results"} kind
 * @property {string} id
 * @property {string} stamp of the release, the language and how the list is read
 * @property {string} reading markup
 * @property {string[]} headers of all columns
 * @property {string[]} own headers
 * @property {any[][]} rows
 *
 * @typedef {Ship | Log | Picture | Notes | Company | List | Results} Kept
 */

/** A stored result holds only for the code that gave it, and what is due in it only for that year. */
export const RELEASE = `${data.assets?.core.check}-${data.assets?.later.check}-${new Date().getFullYear()}`;

/** @param {Ship | undefined} ship @returns {Ship["result"]} */
export function storedResult(ship) {
  return ship?.result?.release === RELEASE ? ship.result : undefined;
}

/** @param {string} shipId */
export function logId(shipId) {
  return `log-${shipId}`;
}

/** @param {string} listId */
export function resultsId(listId) {
  return listId.replace("list", "results");
}

export function newerRelease() {
  return _("This was made by a newer release of Tonmile. Open it with the latest.");
}

/** @type {WeakMap<Ship, string | undefined>} */
const strangePaths = new WeakMap();

/** Why this release cannot open a ship whole, or nothing if it can. @param {Ship} ship */
export function faultOf(ship) {
  if (ship.version > SHIP_VERSION) return newerRelease();
  if (!strangePaths.has(ship)) {
    const drafts = ["", ...ship.calculations.map(({ id }) => id)].map((id) => draftOf(ship, id));
    strangePaths.set(ship, drafts.map((draft) => strangePath(draft, data.fields, "values")).find(Boolean));
  }
  const path = ship.version === SHIP_VERSION ? strangePaths.get(ship) : "version";
  return path && _("This ship is damaged at “{path}”, or was made by a newer release.", { path: path.slice(0, 100) });
}

/** @param {unknown} value */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The first place at which the values do not have the form's shape. @param {any} values @param {Fields} fields @param {string} path @returns {string | undefined} */
export function strangePath(values, fields, path) {
  if (!isObject(values)) return path;
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const here = `${path}.${key}`;
    if (!Object.hasOwn(fields, fieldKey(key))) return here;
    const { kind, fields: inner, most = 0 } = fields[fieldKey(key)];
    if (!inner) {
      if (typeof value !== (kind === "flag" ? "boolean" : "string")) return here;
      continue;
    }
    // A paste may have run past the end of a table.
    if (kind !== "group" && !(Array.isArray(value) && value.length <= 2 * most)) return here;
    const rows = kind === "group" ? [value] : /** @type {unknown[]} */ (value);
    const found = rows.map((row) => strangePath(row, inner, here)).find(Boolean);
    if (found) return found;
  }
}
