// How a table was read, as Python renders it, and the user's corrections to that.
import { all } from "./dom.js";

/** As `Choices` in core/tonmile/tables/meaning/kind.py. @typedef {Record<string, any>} Choices */

/** Keeps the focus on the list that was just changed. @param {HTMLElement} place @param {string} markup */
export function showReading(place, markup) {
  const { choice, name } = /** @type {HTMLElement} */ (document.activeElement ?? document.body).dataset;
  const unfolded = all("details[open]", place).length > 0;
  place.innerHTML = markup;
  for (const folded of all("details", place)) folded.toggleAttribute("open", unfolded);
  all("[data-choice]", place)
    .find(({ dataset }) => choice && dataset.choice === choice && dataset.name === name)
    ?.focus();
}

/** @param {Choices} choices @param {{dataset: DOMStringMap, value: string}} select @returns {Choices} */
export function corrected(choices, { dataset: { choice = "", name, repeatable = "" }, value }) {
  if (name === undefined) {
    const otherColumns = ["sheet", "layout", "separator"].includes(choice);
    return { ...choices, ...(otherColumns && { columns: {} }), [choice]: value };
  }
  const keyOf = (/** @type {string} */ meaning) => meaning.split(":")[0];
  const kept = Object.entries(choices[choice] ?? {}).filter(
    ([, meaning]) =>
      choice !== "columns" ||
      ["unused", ...repeatable.split("\n")].includes(keyOf(meaning)) ||
      keyOf(meaning) !== keyOf(value),
  );
  return { ...choices, [choice]: { ...Object.fromEntries(kept), [name]: value } };
}
