// What is kept: ships, imported lists, and their results. docs/keeping.md describes the formats.
/** @import { Fields, Values } from "../ui/data.js" */
import { fieldKey } from "../ship/draft.js";
import { _, data } from "../ui/data.js";

/**
 * @typedef {object} Ship
 * @property {"ship"} kind
 * @property {string} id
 * @property {number} version of its values
 * @property {number} saved
 * @property {string} lang
 * @property {Values} values
 * @property {number} [deleted] when it went to the bin
 * @property {string} [of] the ship that this is a variant of
 * @property {string} [label] a variant's name
 * @property {string[]} [compared] the ships and variants that stand beside it in Compare
 * @property {string} [family] shared by sisters
 * @property {Origin} [origin]
 * @property {{key: string, print: string}} [listed] the row that she was last checked against, and its inputs then
 * @property {Record<string, number>} [seen] the last edit that has gone in, for each of the latest tabs
 * @property {{release: string, lang: string, answer?: string, line: Record<string, any>}} [result]
 *
 * @typedef {{key: string, base: Values, own: Record<string, string>}} Origin The row that a ship was opened from.
 * @typedef {{kind: "row", id: string, name: string, deleted: number, emptied?: boolean}} BinnedRow
 * @typedef {{kind: "notes", id: "notes", backup?: number, moved?: Record<string, string>}} Notes
 *
 * @typedef {object} List
 * @property {"list"} kind
 * @property {string} id
 * @property {string} name
 * @property {ArrayBuffer} source
 * @property {string} index
 * @property {import("../ui/table-reading.js").Choices} choices
 * @property {string[]} added rows that were pasted later
 * @property {number} loaded
 * @property {number} [deleted]
 *
 * @typedef {object} Results
 * @property {"results"} kind
 * @property {string} id
 * @property {string} stamp of the release and of how the list is read
 * @property {string} lang
 * @property {string} reading markup
 * @property {[string, string][]} inputs the key and label of each
 * @property {string[]} headers of all columns
 * @property {string[]} own headers
 * @property {any[][]} rows
 *
 * @typedef {{kind: "letterhead", id: "letterhead", firm?: string, address?: string, logo?: string}} Letterhead
 *
 * @typedef {Ship | BinnedRow | Notes | List | Results | Letterhead} Kept
 */

export const DRAFT_VERSION = 1;
/** A stored result holds only for the code that gave it. */
export const RELEASE = `${data.assets?.core.check}-${data.assets?.later.check}`;

/** @param {Ship | undefined} ship @returns {Ship["result"]} */
export function storedResult(ship) {
  return ship?.result?.release === RELEASE ? ship.result : undefined;
}

/** @param {string} listId */
export function resultsId(listId) {
  return listId.replace("list", "results");
}

export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {Values} values @param {Partial<Ship>} more @returns {Ship} */
export function newShip(values, more) {
  return { kind: "ship", id: newId(), version: DRAFT_VERSION, saved: Date.now(), lang: "en", values, ...more };
}

/** @param {{values: Values}} ship */
export function nameOf({ values }) {
  return String(values.ship?.name ?? "").trim() || _("Unnamed ship");
}

/** Why this release cannot open a draft whole, or nothing if it can. @param {any} draft */
export function faultOf(draft) {
  if (draft?.version > DRAFT_VERSION) return _("This was made by a newer release of Tonmile. Open it with the latest.");
  const path = draft?.version === DRAFT_VERSION ? strangePath(draft.values, data.fields, "values") : "version";
  return path && _("This ship is damaged at “{path}”, or was made by a newer release.", { path: path.slice(0, 100) });
}

/** @param {unknown} value */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The first place at which the values do not have the form's shape. @param {any} values @param {Fields} fields @param {string} path @returns {string | undefined} */
function strangePath(values, fields, path) {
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
