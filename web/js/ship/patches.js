// What differs between two drafts, as changes that can be made to a third.
/** @import { Values } from "../ui/data.js" */
import { withValue } from "./draft.js";

/** @typedef {{path: string, before: any, after: any}} Difference `undefined` is absent. */

/** Lists of different lengths differ as a whole. @param {any} before @param {any} after @param {string} [path] @returns {Difference[]} */
export function differences(before, after, path = "") {
  if (before === after) return [];
  const alike = before && after && typeof before === "object" && typeof after === "object";
  if (!alike || before.length !== after.length) return [{ path, before, after }];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => differences(before[key], after[key], path ? `${path}.${key}` : key));
}

/** Without what is blank, at any depth. A row keeps its place. @param {any} node @param {(text: string) => string} [tidy] @returns {any} */
export function filled(node, tidy = (text) => text) {
  if (typeof node === "string") return tidy(node.trim()) || undefined;
  if (typeof node !== "object" || node === null) return node === false ? undefined : (node ?? undefined);
  const entries = Object.entries(node).map(([key, value]) => [key, filled(value, tidy)]);
  const kept = entries.filter(([, value]) => value !== undefined);
  if (!kept.length) return undefined;
  return Array.isArray(node) ? entries.map(([, row]) => row ?? {}) : Object.fromEntries(kept);
}

/** Whether a person would see no change. @param {unknown} one @param {unknown} other */
export function isSame(one, other) {
  const plain = (/** @type {unknown} */ node) => filled(node, (text) => text.replace(/\s/g, ""));
  return one === other || !differences(plain(one), plain(other)).length;
}

/** @param {Values} values @param {{path: string, after?: unknown}[]} changes @returns {Values} */
export function patched(values, changes) {
  return changes.reduce((draft, { path, after }) => withValue(draft, path, after), values);
}

/** Equal for equal values, whatever the order of their keys. @param {unknown} value */
export function fingerprint(value) {
  /** @param {string} _key @param {any} node */
  const sorted = (_key, node) =>
    node?.constructor === Object ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1))) : node;
  const text = JSON.stringify(value, sorted) ?? "";
  let [one, other] = [0x811c9dc5, 0x9e3779b9];
  for (let place = 0; place < text.length; place++) {
    one = Math.imul(one ^ text.charCodeAt(place), 0x01000193);
    other = Math.imul((other ^ (other >>> 15)) + text.charCodeAt(place), 0x85ebca6b);
  }
  return [one, other].map((each) => (each >>> 0).toString(36).padStart(7, "0")).join("");
}
