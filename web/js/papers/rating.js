// The CII tab, its choice of year, and its documents.

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { addView, refreshTab } from "../results/results.js";
import { reportIncomplete } from "../saved/files.js";
import { indexParts } from "../ship/parts.js";
import { onChange, state } from "../ship/state.js";
import { download, on, onAction } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { showPreview } from "./preview.js";
import { paperRequest } from "./requests.js";

/** Null for the latest. @type {number | null} */
let year = null;
/** The working is slow to lay out, so it comes only once it is asked for. */
let working = false;

export function startRating() {
  onChange((cause) => {
    if (cause === "open") [year, working] = [null, false];
  });
  addView("operation", () =>
    ask("rating.view", { parts: indexParts(state.active, "log"), year, working }, { channel: "form" }),
  );
  on("click", "#rating-working > summary, [id^=cii-][data-step]", () => {
    if (working) return;
    working = true;
    refreshTab();
  });
  onAction("rated-year", (data) => {
    year = Number(data.year);
    refreshTab();
  });
  onSlowAction("rating-paper", async ({ name }) => {
    const file = await ask("papers.make_rating", { ...(await paperRequest(state.active, name)), name, year }).catch(
      reportIncomplete,
    );
    if (file) download(file.name, decoded(file.content));
  });
  onSlowAction("preview-rating", () =>
    showPreview("papers.preview_rating", { name: "cii-report", year }, "rating-paper"),
  );
}
