// Saved ships in the browser's storage, one entry each, so that tabs with different ships never meet.
/** @import { Fields, Values } from "../ui/data.js" */
import { fieldKey } from "../ship/draft.js";
import { _, data } from "../ui/data.js";

/** @typedef {{version: number, id: string, saved: number, lang: string, values: Values}} Draft */

export const DRAFT_VERSION = 1;
const PREFIX = "tonmile:ship:";

export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** The entry as it is stored, or null. @param {string} id */
export function storedText(id) {
  try {
    return localStorage.getItem(PREFIX + id);
  } catch {
    return null;
  }
}

/** Throws if storage is blocked or full. @param {Draft} draft @returns {string} the text stored */
export function store(draft) {
  const text = JSON.stringify(draft);
  localStorage.setItem(PREFIX + draft.id, text);
  return text;
}

/** @param {string} id */
export function discard(id) {
  localStorage.removeItem(PREFIX + id);
}

/** @param {string | null} text @returns {Draft | undefined} */
export function parseDraft(text) {
  try {
    const draft = JSON.parse(text ?? "");
    return typeof draft.id === "string" && isObject(draft.values) ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** Newest first. */
export function storedDrafts() {
  try {
    const texts = Object.keys(localStorage).map((key) => (key.startsWith(PREFIX) ? localStorage.getItem(key) : null));
    return texts.flatMap((text) => parseDraft(text) ?? []).sort((one, other) => other.saved - one.saved);
  } catch {
    return [];
  }
}

/** Why this release cannot open a draft whole, or nothing if it can. @param {any} draft */
export function faultOf(draft) {
  if (draft?.version > DRAFT_VERSION) return _("This was made by a newer release of Tonmile. Open it with the latest.");
  const path = draft?.version === DRAFT_VERSION ? strangePath(draft.values, data.fields, "values") : "version";
  return path && _("This ship is damaged at “{path}”, or was made by a newer release.", { path: path.slice(0, 100) });
}

/** @param {unknown} value */
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The first place at which the values do not have the form's shape. @param {any} values @param {Fields} fields @param {string} path @returns {string | undefined} */
function strangePath(values, fields, path) {
  if (!isObject(values)) return path;
  for (const [key, value] of Object.entries(values)) {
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
