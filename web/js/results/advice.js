// The tab of ways to comply.

import { ask } from "../python/engine.js";
import { indexParts } from "../ship/parts.js";
import { edit, onChange, state } from "../ship/state.js";
import { _ } from "../ui/data.js";
import { byId, controlById, on, onAction } from "../ui/dom.js";
import { addSlowTab, refreshTab } from "./results.js";

/** @param {(markup: string) => void} show */
async function fill(show) {
  const request = { parts: indexParts(state.active), margin: controlById("margin").value };
  let markup = "";
  for (let part = 0; ; part++) {
    const next = await ask("advice.ways", { ...request, part }, { channel: "tab" });
    if (next === null) return show(markup);
    markup += next;
    // The first part is worth seeing at once, but must not push a longer, older answer out from under the reader.
    if (!byId("panel").hasChildNodes()) show(markup);
  }
}

export function startAdvice() {
  addSlowTab("comply", fill);
  on("input", "#margin", refreshTab);
  onAction("apply", ({ changes }) => {
    if (byId("panel").ariaBusy === "true") return;
    edit(JSON.parse(changes));
    byId("applied").textContent = _("Applied. Undo takes it back.");
    byId("panel").focus();
  });
  onChange((cause) => ["edit", "open"].includes(cause) && byId("applied").replaceChildren());
}
