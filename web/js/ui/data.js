// What the build wrote into the page, and the interface's language.

/**
 * @typedef {[string, ...any[]]} Predicate
 * @typedef {object} Field
 * @property {string} kind
 * @property {Predicate} [when]
 * @property {Predicate} [shown]
 * @property {Predicate} [needed]
 * @property {string} [initial]
 * @property {string} [perChoice]
 * @property {[string, Predicate][]} [choices]
 * @property {string} [moreChoices]
 * @property {boolean} [fixed]
 * @property {boolean} [optional] A fixed group that is absent while it is empty.
 * @property {string} [beside] The table whose rows stand in these cards.
 * @property {boolean} [elsewhere] Such a table, or a lasting list.
 * @property {string[]} [views] The views that show it, if not all that show what holds it.
 * @property {import("../ship/parts.js").Part} [part] For a key at the top.
 * @property {boolean} [lasting] A list that only grows, and that the form does not show.
 * @property {number} [most]
 * @property {Fields} [fields]
 * @typedef {Record<string, Field>} Fields
 * @typedef {Record<string, any>} Values Shaped like a case, but holding text as it was typed.
 * @typedef {{url: string, size: number, check: number}} Asset
 * @typedef {object} PageData
 * @property {Fields} fields
 * @property {Record<string, Values>} examples
 * @property {Record<string, string>} decimalMarks
 * @property {Record<string, Record<string, string>>} strings
 * @property {number} mostCaseBytes
 * @property {number} mostFleetBytes
 * @property {number} mostLogBytes
 * @property {string[]} fleetColumns
 * @property {string[]} fleetTemplate
 * @property {Record<string, Asset>} assets
 * @property {string} worker Its address.
 * @property {string} [publicUrl] In the one file only: where its links point, or empty.
 */

/** @type {PageData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

export function language() {
  return document.documentElement.lang;
}

/** @param {string} template @param {Record<string, string | number>} [values] */
export function _(template, values = {}) {
  const translated = data.strings[language()]?.[template] ?? template;
  return translated.replace(/\{(\w+)\}/g, (_match, name) => String(values[name]));
}
