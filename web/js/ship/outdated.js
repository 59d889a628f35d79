// A dialog that shows the ship as she was must not outlive a change from another tab.

import { byId } from "../ui/dom.js";
import { differences } from "./patches.js";
import { onChange, state } from "./state.js";

/** @param {string} id of the dialog @param {() => unknown} react */
export function whenOutdated(id, react) {
  let shown = state.active;
  onChange(() => {
    const isOutdated = byId(id).hasAttribute("open") && differences(shown, state.active).length > 0;
    shown = state.active;
    if (isOutdated) react();
  });
}
