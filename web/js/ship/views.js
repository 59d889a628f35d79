// A ship's views, each for one job, and the tabs inside them. A tab's name is also the end of its address.

/** @type {Record<string, string[]>} */
export const VIEWS = {
  overview: ["overview"],
  index: ["index", "working", "measured", "comply", "compare"],
  documents: ["documents"],
  review: ["review"],
  operation: ["operation", "voyages", "dcs", "seemp", "overrides"],
};
/** The addresses that users may have bookmarked from earlier releases. @type {Record<string, string>} */
const EARLIER = { summary: "index", papers: "documents", check: "review", cii: "operation", reserve: "overrides" };

/** @param {string} tab */
export function viewOf(tab) {
  return Object.keys(VIEWS).find((view) => VIEWS[view].includes(tab)) ?? "";
}

/** The form that stands beside a tab. Two tabs have their own, and the others that of their view. @param {string} tab */
export function formOf(tab) {
  return ["dcs", "seemp"].includes(tab) ? tab : viewOf(tab);
}

/** Nothing for a word that names no tab. @param {string | undefined} word */
export function tabNamed(word = "") {
  return viewOf(word) ? word : Object.hasOwn(EARLIER, word) ? EARLIER[word] : undefined;
}

/** The others are about one of her calculations. @param {string} tab */
export function isOfWholeShip(tab) {
  return ["overview", "operation"].includes(viewOf(tab));
}
