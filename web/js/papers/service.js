// The tabs of a ship in service, their choice of year, and their documents.

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { addView, refreshTab } from "../results/results.js";
import { indexParts } from "../ship/parts.js";
import { onChange, state } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { controlById, download, on, onAction } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { dayOf } from "../ui/words.js";
import { showPreview } from "./preview.js";
import { serviceRequest } from "./requests.js";

const SPAN = ["span-first", "span-last"];
/** Null for the one that each tab opens on. @type {number | null} */
let year = null;
let voyagePage = 0;
/** The working is slow to lay out, so it comes only once it is asked for. */
let working = false;

function days() {
  return SPAN.map((id) => controlById(id).value);
}

/** A document about the whole fleet has its ships in `which`, and takes nothing of the open one. @param {string} name @param {Record<string, any>} which */
function requestFor(name, which) {
  return { ...serviceRequest(which.ships ? {} : state.active), name, which };
}

/** @param {string} text a button's `data-which` */
function whichIn(text) {
  const { span, ...which } = JSON.parse(text);
  return span ? { days: days() } : which;
}

/** @param {string} name @param {Record<string, any>} which */
async function save(name, which) {
  const file = await ask("service_papers.make", requestFor(name, which)).catch(report);
  if (file) download(file.name, decoded(file.content));
}

/** @param {string} name without an extension @param {Record<string, any>} which */
export function previewInService(name, which) {
  const parts = ask("service_papers.preview", requestFor(name, which)).catch(report);
  return showPreview(parts, (format) => save(`${name}.${format}`, which));
}

export function startService() {
  onChange((cause) => {
    if (cause !== "open") return;
    [year, voyagePage, working] = [null, 0, false];
    for (const id of SPAN) controlById(id).value = "";
  });
  /** @param {string} op @param {Record<string, unknown>} values */
  const view = (op, values) => ask(op, values, { channel: "form" });
  const rated = () => ({ parts: indexParts(state.active, "log"), year });
  addView("operation", () => view("rating.view", { ...rated(), working }));
  addView("voyages", () =>
    view("service.voyages", { ...rated(), page: voyagePage, first: days()[0], last: days()[1] }),
  );
  addView("dcs", () => view("service.dcs", { ...serviceRequest(state.active), year, today: dayOf(Date.now()) }));
  addView("seemp", () => view("service.seemp", serviceRequest(state.active)));
  on("click", "#rating-working > summary, [id^=cii-][data-step]", () => {
    if (working) return;
    working = true;
    refreshTab();
  });
  on("change", "#span-first, #span-last", refreshTab);
  onAction("rated-year", (data) => {
    [year, voyagePage] = [Number(data.year), 0];
    refreshTab();
  });
  onAction("voyage-page", ({ page }) => {
    voyagePage = Number(page);
    refreshTab();
  });
  onSlowAction("service-paper", ({ name, which }) => save(name, whichIn(which)));
  onSlowAction("service-preview", ({ name, which }) => previewInService(name, whichIn(which)));
}
