// The form for one day's report, as it is made on board: by consumer, with the stock and the port.
/** @import { Values } from "../ui/data.js" */

import { fuelNames, fuelsInUse, otherFuels, showLatestReport, takingFuel } from "../form/log-grid.js";
import { ask } from "../python/engine.js";
import { filledRows, valueAt, withValue } from "../ship/draft.js";
import { isReport } from "../ship/log-edits.js";
import { LOG, nextReport, withAdded } from "../ship/periods.js";
import { currentVisit, edit, onChange, state } from "../ship/state.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, element, offerOptions, on, onAction, setText, showDialog } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";

/** What has been typed and not added yet. It outlasts closing the form. @type {Values | undefined} */
let unfinished;
/** The report whose remarks the user has seen. Adding it again keeps it as it is. */
let remarked = "";
let isChecking = false;

/** @returns {Values[]} */
function rows() {
  return filledRows(valueAt(state.values, LOG) ?? []);
}

function boxes() {
  return /** @type {HTMLInputElement[]} */ (all("#report-form [data-report]"));
}

/** @param {Values} draft */
function draw(draft) {
  const [names, columns] = [fuelNames(), all("#report-fuels th[data-key]")];
  const lines = draft.fuels.map((/** @type {Values} */ { fuel }, /** @type {number} */ place) => {
    const name = names.get(fuel) ?? fuel;
    const cells = columns.map(({ dataset, textContent }) => {
      const box = element("input", { type: "text", inputMode: "decimal", ariaLabel: `${name}: ${textContent}` });
      Object.assign(box.dataset, { report: `fuels.${place}.${dataset.key}`, fuel });
      return element("td", {}, box);
    });
    return element("tr", {}, element("th", { scope: "row" }, name), ...cells);
  });
  all("#report-fuels tbody")[0].replaceChildren(...lines);
  for (const box of boxes()) box.value = valueAt(draft, box.dataset.report ?? "") ?? "";
  const used = draft.fuels.map((/** @type {Values} */ { fuel }) => fuel);
  offerOptions(/** @type {HTMLSelectElement} */ (byId("report-more-fuels")), otherFuels(used));
  tell([]);
}

/** @param {string[][]} problems each with its path @param {string[]} [remarks] */
function tell(problems, remarks = []) {
  const lines = problems.map(([path, text]) => {
    const box = boxes().find(({ dataset }) => dataset.report === path);
    const label = box?.ariaLabel ?? box?.labels?.[0]?.querySelector("span")?.textContent;
    return element("p", { className: "wrong" }, label ? `${label}: ${text}` : text);
  });
  for (const box of boxes()) box.ariaInvalid = String(problems.some(([path]) => path === box.dataset.report));
  byId("report-problems").replaceChildren(
    ...lines,
    ...remarks.map((text) => element("p", { className: "remark warning" }, text)),
  );
  setText(byId("add-report"), remarks.length ? _("Add it as it is") : _("Add the report"));
}

function open() {
  const draft = unfinished ?? {
    ...nextReport(rows().filter(isReport), new Date()),
    fuels: fuelsInUse().map((fuel) => ({ fuel })),
  };
  draw(draft);
  showDialog("report-dialog");
  boxes()
    .find(({ dataset }) => dataset.report === "distance_nm")
    ?.focus();
}

/** @returns {Values} */
function typed() {
  /** @type {Values} */
  let draft = { fuels: [] };
  for (const {
    dataset: { report: path = "", fuel },
    value,
  } of boxes()) {
    draft = withValue(fuel ? withValue(draft, path.replace(/\w+$/, "fuel"), fuel) : draft, path, value);
  }
  return draft;
}

async function add() {
  const [draft, visit] = [typed(), currentVisit()];
  const { problems, row, remarks } = await ask("rating.check_report", { row: draft, near: rows().filter(isReport) });
  if (visit !== currentVisit() || !byId("report-dialog").hasAttribute("open")) return;
  const isSeen = remarked === JSON.stringify(draft);
  remarked = JSON.stringify(draft);
  if (problems.length || (remarks.length && !isSeen)) return tell(problems, remarks);
  closeDialogs();
  unfinished = undefined;
  for (const { fuel } of row.fuels ?? []) {
    const taking = takingFuel(fuel);
    if (taking.own_fuels) edit(taking);
  }
  showLatestReport();
  edit({ [LOG]: withAdded(rows(), [row]) });
}

export function startDayReport() {
  onChange((cause) => {
    if (cause === "open") unfinished = undefined;
  });
  onAction("day-report", open);
  on("input", "#report-form input", () => {
    unfinished = typed();
    setText(byId("add-report"), _("Add the report"));
  });
  on("change", "#report-more-fuels", ({ value }) => {
    const draft = typed();
    draw({ ...draft, fuels: [...draft.fuels, { fuel: value }] });
  });
  on("submit", "#report-form", (_form, event) => {
    event.preventDefault();
    if (isChecking) return;
    isChecking = true;
    whileBusy(
      add()
        .catch(report)
        .finally(() => (isChecking = false)),
    );
  });
}
