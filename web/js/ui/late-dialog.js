// A dialog that opens when its content is ready, by which time the user may be typing elsewhere.
import { byId, on, showDialog } from "./dom.js";

const PAUSE_MS = 1000;
let lastKey = -Infinity;

export function startLateDialogs() {
  on("keydown", "input, textarea", (_box, { key, ctrlKey, metaKey }) => {
    if (key?.length === 1 && !ctrlKey && !metaKey) lastKey = performance.now();
  });
}

export async function pauseInTyping() {
  while (performance.now() - lastKey < PAUSE_MS) await new Promise((resolve) => setTimeout(resolve, 100));
}

/** The focus goes to the title, where a stray space or Enter presses nothing. @param {string} name */
export function showLateDialog(name) {
  showDialog(`${name}-dialog`);
  Object.assign(byId(`${name}-title`), { tabIndex: -1 }).focus();
}
