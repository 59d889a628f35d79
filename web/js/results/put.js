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
  else if (!replaceParts(place, before, content)) replaceChanged(place, parsed(content));
}

/** @param {string} markup */
function parsed(markup) {
  return element("template", { innerHTML: markup }).content;
}

/** For markup that marks where each child ends. @param {HTMLElement} place @param {string[]} markups the old and the new @returns {boolean} whether it does */
function replaceParts(place, ...markups) {
  const [[old, wanted], children] = [markups.map((each) => each.split("<!--part-->")), [...place.children]];
  if (old.length < 2 || old.length !== wanted.length || old.length !== children.length) return false;
  for (const [index, part] of wanted.entries()) {
    if (part !== old[index]) update(children[index], parsed(part).children[0]);
  }
  return true;
}

/** @param {HTMLElement} place @param {DocumentFragment} next */
function replaceChanged(place, next) {
  for (const { id } of all("details.folded[open]", place)) next.getElementById(id)?.setAttribute("open", "");
  const [old, wanted] = [[...place.children], [...next.children]];
  if (old.length !== wanted.length) return place.replaceChildren(next);
  for (const [index, child] of wanted.entries()) update(old[index], child);
}

/** Styling new elements is slow, and a keystroke mostly changes figures. @param {ChildNode} old @param {ChildNode} wanted */
function update(old, wanted) {
  if (old.isEqualNode(wanted)) return;
  const [own, others] = [[...old.childNodes], [...wanted.childNodes]];
  if (old instanceof Text && wanted instanceof Text) old.data = wanted.data;
  else if (own.length !== others.length || !old.cloneNode().isEqualNode(wanted.cloneNode())) old.replaceWith(wanted);
  else for (const [index, child] of others.entries()) update(own[index], child);
}

/** @param {string} id @param {string} template */
export function putTemplate(id, template) {
  put(id, template, () => stamp(template));
}
