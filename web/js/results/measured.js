// The tab of the speed trial, the shop tests and the level 2 estimate.

import { ask } from "../python/engine.js";
import { indexParts } from "../ship/parts.js";
import { state } from "../ship/state.js";
import { addSlowTab } from "./results.js";

export function startMeasured() {
  addSlowTab("measured", async (show) =>
    show(await ask("measured.panel", { parts: indexParts(state.active) }, { channel: "tab" })),
  );
}
