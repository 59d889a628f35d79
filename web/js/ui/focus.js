// Keeps the keyboard's place when the focused control is removed, hidden or disabled.
import { all, byId, on } from "./dom.js";

const HOLDERS = "fieldset, section, details.menu, dialog, .tab-tools, #panel, #app";

/** The focused control, then what holds it, from the inside out. @type {HTMLElement[]} */
let trail = [];
/** The control that last had the focus outside any dialog. @type {HTMLElement | undefined} */
let opener;

/** @param {HTMLElement} target */
function isUsable(target) {
  return target.checkVisibility({ checkVisibilityCSS: true }) && !target.matches(":disabled");
}

/** The holder takes the focus, not its first control: a second Enter must not remove or change something else. */
function recover() {
  const [control, ...holders] = trail;
  if (!control || isUsable(control)) return;
  if (control.closest("dialog:not([open])") && opener && isUsable(opener)) return opener.focus({ preventScroll: true });
  const holder = holders.find(isUsable);
  if (!holder) return;
  const [target = holder] = all(":scope > summary", holder);
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

export function startFocus() {
  on("focusin", "*", (control) => {
    trail = [control];
    if (!control.closest("dialog")) opener = control;
    for (let each = control.parentElement; each; each = each.parentElement) if (each.matches(HOLDERS)) trail.push(each);
  });
  on("pointerdown", "html", () => {
    if (document.activeElement === document.body) trail = [];
  });
  new MutationObserver(recover).observe(byId("app"), {
    subtree: true,
    childList: true,
    attributeFilter: ["hidden", "disabled", "open", "class"],
  });
}
