// Puts markup in its place, leaving alone what has not changed.
import { all, byId, element, stamp } from "../ui/dom.js";

/** What is in each place. An unchanged part stays, or it would lose its focus, or a click that has begun on it. @type {WeakMap<Element, string>} */
const contentOf = new WeakMap();

/** @param {string} id @param {string} content markup from Python, or else a name for what `make` gives @param {() => Node} [make] */
export function put(id, content, make) {
  const place = byId(id);
  const before = contentOf.get(place) ?? "";
  if (contentOf.get(place) === content) return;
  contentOf.set(place, content);
  if (make) place.replaceChildren(make());
  else if (!replaceParts(place, before, content))
    replaceChanged(place, element("template", { innerHTML: content }).content);
}

/** For markup that marks where each child ends. @param {HTMLElement} place @param {string[]} markups the old and the new @returns {boolean} whether it does */
function replaceParts(place, ...markups) {
  const [[old, wanted], children] = [markups.map((each) => each.split("<!--part-->")), [...place.children]];
  if (old.length < 2 || old.length !== wanted.length || old.length !== children.length) return false;
  for (const [index, part] of wanted.entries()) if (part !== old[index]) children[index].outerHTML = part;
  return true;
}

/** Laying out mathematics is slow, so what is the same is left alone. @param {HTMLElement} place @param {DocumentFragment} next */
function replaceChanged(place, next) {
  for (const { id } of all("details.folded[open]", place)) next.getElementById(id)?.setAttribute("open", "");
  const [old, wanted] = [[...place.children], [...next.children]];
  if (old.length !== wanted.length) return place.replaceChildren(next);
  for (const [index, child] of wanted.entries()) if (!child.isEqualNode(old[index])) old[index].replaceWith(child);
}

/** @param {string} id @param {string} template */
export function putTemplate(id, template) {
  put(id, template, () => stamp(template));
}
