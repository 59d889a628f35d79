// Puts markup in its place, leaving alone what has not changed.
import { Idiomorph } from "idiomorph";
import { byId, element, stamp } from "../ui/dom.js";

/** What is in each place, and whether a script made it. @type {WeakMap<Element, {content: string, isMade: boolean}>} */
const shown = new WeakMap();

const callbacks = {
  /** A keystroke mostly changes figures, and the browser finds the rest equal faster than a script. @param {Node} old @param {Node} wanted */
  beforeNodeMorphed: (old, wanted) => !old.isEqualNode(wanted),
  /** A fold stays as the reader left it. @param {string} name @param {Element} owner */
  beforeAttributeUpdated: (name, owner) => !(name === "open" && owner.matches("details.folded")),
};

/** @param {string} id @param {string} content markup from Python, or else a name for what `make` gives @param {() => Node} [make] */
export function put(id, content, make) {
  const place = byId(id);
  const before = shown.get(place);
  if (before?.content === content) return;
  shown.set(place, { content, isMade: Boolean(make) });
  const wanted = make?.() ?? element("template", { innerHTML: content }).content;
  // What a script made may have listeners, which must not pass to other content.
  if (make || before?.isMade) place.replaceChildren(wanted);
  else morph(place, wanted);
}

/** @param {HTMLElement} place @param {Node} wanted */
function morph(place, wanted) {
  const button = place.querySelector("button:focus");
  const errand = () => button instanceof HTMLElement && JSON.stringify(button.dataset);
  const before = errand();
  Idiomorph.morph(place, wanted, { morphStyle: "innerHTML", callbacks });
  // A second Enter, or the end of a click, must not do what the button has since come to do.
  if (errand() !== before) button?.replaceWith(button.cloneNode(true));
}

/** @param {string} id @param {string} template */
export function putTemplate(id, template) {
  put(id, template, () => stamp(template));
}
