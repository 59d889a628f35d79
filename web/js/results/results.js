// The answer and its tabs. Python renders them; this asks for them and puts them in place.
/** @import { Status } from "../python/engine.js" */

import { focusField, onViewWanted, showFormFor } from "../form/form.js";
import { showMessages } from "../form/messages.js";
import { ask, drop, engineStatus, onStatus, startEngine } from "../python/engine.js";
import { keepAnswer, keptAnswer } from "../saved/autosave.js";
import { onPlace, place, showShip } from "../saved/places.js";
import { valueAt } from "../ship/draft.js";
import { hasMeasurements, indexParts } from "../ship/parts.js";
import { holds } from "../ship/predicates.js";
import { amend, currentVisit, edit, onChange, state } from "../ship/state.js";
import { formOf, VIEWS, viewOf } from "../ship/views.js";
import { Superseded } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { all, button, byId, element, on, onAction, show } from "../ui/dom.js";
import { isStillOffered, setPageState } from "../ui/readiness.js";
import { put, putTemplate } from "./put.js";

/** The tab and the ship that the panel was last filled for. @type {{tab: string, visit?: unknown}} */
let filled = { tab: "" };
let tab = "index";
let stepToShow = "";
// Typing pauses for this long before a slow tab is filled, so that the next keystroke does not wait behind it.
const PAUSE_MS = 350;
let pause = 0;
/** @typedef {(show: (markup: string) => void) => Promise<void>} Filler */
/** The tabs that are filled by requests of their own, after the main result. @type {Map<string, Filler>} */
const slowTabs = new Map();

/** @typedef {{valid: boolean, answer: string, panel: string, fill: Record<string, string>, messages: any[]}} Reply */
/** @typedef {() => Promise<Partial<Reply>>} Request It must ask on the form's channel. */
/** The tabs whose answer is not the index. @type {Map<string, Request>} */
const ownViews = new Map();

/** @param {string} name @param {Request} request */
export function addView(name, request) {
  ownViews.set(name, request);
}

/** @param {string} name @param {Filler} fill */
export function addSlowTab(name, fill) {
  slowTabs.set(name, fill);
}

export function refreshTab() {
  calculate();
}

/** @param {Filler} fill */
async function fillSlowly(fill) {
  try {
    await fill((markup) => put("panel", markup));
  } catch (error) {
    if (error instanceof Superseded) return;
    const { message } = /** @type {Error} */ (error);
    put("panel", message, () => element("p", { className: "wrong" }, message, " ", button(_("Try again"), calculate)));
  }
  byId("panel").ariaBusy = "false";
}

async function calculate() {
  syncTabs();
  clearTimeout(pause);
  drop("tab");
  byId("panel").ariaBusy = String(slowTabs.has(tab));
  const status = engineStatus();
  if (status.stage !== "ready") showStatus(status);
  if (status.stage === "failed") return;
  setPageState("loading");
  const { active, edited, typing } = state;
  const parts = tab === "review" ? indexParts(active, "review") : indexParts(active);
  try {
    const own = ownViews.get(tab);
    const request = { parts, tab: tab === "index" ? "summary" : tab, edited, typing };
    const reply = await (own?.() ?? ask("form.calculate", request, { channel: "form" }));
    showReply({ valid: true, answer: "", fill: {}, messages: [], ...reply });
    if (!own) keepAnswer(reply.answer);
  } catch (error) {
    if (!(error instanceof Superseded)) showFailure(/** @type {Error} */ (error).message);
  }
}

/** @param {Reply} reply */
function showReply({ valid, answer, panel, fill, messages }) {
  put("answer", answer);
  byId("ship-view").classList.remove("stored");
  const slowly = valid && slowTabs.get(tab);
  byId("panel").ariaBusy = String(Boolean(slowly));
  if (slowly) pause = window.setTimeout(() => fillSlowly(slowly), state.typing ? PAUSE_MS : 0);
  else if (valid) put("panel", panel);
  else showWithoutResult();
  if (valid) filled = { tab, visit: currentVisit() };
  const stale = !valid && filled.tab === tab && filled.visit === currentVisit();
  show(byId("stale"), stale);
  byId("panel").inert = stale;
  showMessages(messages);
  showGlance();
  if (Object.entries(fill).some(([path, value]) => valueAt(state.values, path) !== value)) amend(fill);
  setPageState("ready");
  const step = stepToShow && document.getElementById(`step-${stepToShow}`);
  stepToShow = "";
  if (step) {
    step.closest("details")?.setAttribute("open", "");
    step.focus({ preventScroll: true });
    step.scrollIntoView({ block: "center" });
  }
}

/** What the tab last showed for this ship stays, greyed, unless it holds advice or a verdict. */
function showWithoutResult() {
  if (filled.tab === tab && filled.visit === currentVisit() && !slowTabs.has(tab)) return;
  filled = { tab: "" };
  putTemplate("panel", state.active.ship?.type || tab !== "index" ? "no-result" : "welcome");
}

/** It stands beside the ship's name, since on a phone the result is below the form. */
function showGlance() {
  const [headline] = all("#answer .headline");
  const glance = byId("glance");
  show(glance, Boolean(headline));
  glance.dataset.status = headline?.dataset.status;
  const parts = headline ? [headline.dataset.glance, byId("verdict").textContent] : [];
  glance.replaceChildren(...parts.map((text) => element("span", {}, text ?? "")));
}

/** @param {Status} next */
function showStatus({ stage, share, cause }) {
  if (stage === "failed") return showFailure(cause ?? "");
  if (stage === "ready") return;
  setPageState("loading");
  const answer = !ownViews.has(tab) && keptAnswer();
  // A stored result is current, so it is not dimmed.
  byId("ship-view").classList.toggle("stored", Boolean(answer));
  if (answer) put("answer", answer);
  else putTemplate("answer", "starting");
  putTemplate("panel", answer ? "starting" : "welcome");
  showGlance();
  const stages = all(".results [data-stage]");
  const reached = stages.findIndex((each) => each.dataset.stage === stage);
  for (const [index, each] of stages.entries())
    each.className = index < reached ? "done" : index === reached ? "now" : "";
  /** @type {HTMLProgressElement} */ (all(".results progress")[0]).value = (reached + (share ?? 0.3)) / stages.length;
}

/** @param {string} cause */
function showFailure(cause) {
  setPageState("failed");
  const heading = element("strong", { className: "wrong" }, _("No result. Your inputs are kept."));
  const again = button(_("Try again"), () => {
    startEngine();
    calculate();
  });
  put("answer", cause, () =>
    element("div", { className: "no-answer", id: "failure" }, heading, element("p", {}, cause), again),
  );
  put("panel", "");
  filled = { tab: "" };
  showGlance();
}

/** A view with one tab shows none. */
function syncTabs() {
  const view = viewOf(tab);
  Object.assign(byId("ship-view").dataset, { view, tab });
  showFormFor(formOf(tab));
  const hasRecord = holds(data.fields.manual.when, state.active, state.active) || state.active.reserve_record;
  /** @type {Record<string, unknown>} */
  const isWanted = { overrides: Boolean(hasRecord), measured: hasMeasurements(state.active) };
  const tabs = VIEWS[view].filter((each) => (isWanted[each] ?? true) || tab === each);
  for (const each of all("[role=tab]")) {
    show(each, tabs.includes(each.dataset.tab ?? ""));
    each.setAttribute("aria-selected", String(each.dataset.tab === tab));
    each.tabIndex = each.dataset.tab === tab ? 0 : -1;
  }
  show(byId("tabs"), tabs.length > 1);
  for (const tools of all(".tab-tools")) show(tools, tools.dataset.for === tab);
  byId("panel").role = tabs.length > 1 ? "tabpanel" : "group";
  byId("panel").setAttribute("aria-labelledby", tabs.length > 1 ? `tab-${tab}` : `view-${view}`);
}

/** @param {string} name */
function showTab(name) {
  if (name === tab) calculate();
  else showShip(place.id, { tab: name });
}

function followPlace() {
  if (place.tab === tab && place.id) return;
  if (place.tab !== tab) put("panel", "");
  if (formOf(place.tab) !== formOf(tab)) byId("form").scrollTop = 0;
  [tab, filled] = [place.tab, { tab: "" }];
  calculate();
}

export function startResults() {
  onStatus(showStatus);
  onPlace(followPlace);
  onViewWanted(showTab);
  // An amendment came with its answer.
  onChange((cause) => cause === "amendment" || calculate());
  onAction("tab", (target) => showTab(target.tab));
  onAction("accept", async (offer) => {
    if (!(await isStillOffered(offer.changes))) return;
    const changes = JSON.parse(offer.changes);
    edit(changes);
    const toFill = Object.keys(changes)
      .reverse()
      .find((path) => changes[path] === "");
    if (toFill) focusField(toFill);
    else byId("title-result").focus();
  });
  onAction("to-result", () => byId("title-result").focus());
  on("keydown", "[role=tab]", (current, event) => {
    const tabs = all("[role=tab]:not([hidden])");
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const next = step && tabs.at((tabs.indexOf(current) + step) % tabs.length);
    if (!next) return;
    next.focus();
    next.click();
  });
  on("click", "[data-step]", (target) => {
    stepToShow = target.dataset.step;
    showTab(ownViews.has(tab) ? tab : "working");
  });
}
