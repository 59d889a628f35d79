// The dialog that draws the index over one input or two.

import { decoded } from "../python/assets.js";
import { ask } from "../python/engine.js";
import { fileName } from "../saved/files.js";
import { whenOutdated } from "../ship/outdated.js";
import { indexParts } from "../ship/parts.js";
import { onChange, state } from "../ship/state.js";
import { report, Superseded } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, controlById, download, element, offerOptions, on, onAction, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { put } from "./put.js";

/** Each axis has its input and its two ends. */
function axes() {
  return all(".sweep-axis").map((axis) => /** @type {HTMLInputElement[]} */ (all("select, input", axis)));
}

/** @param {string} [extension] */
function request(extension) {
  const typed = axes().map((controls) => controls.map(({ value }) => value));
  return { parts: indexParts(state.active), margin: controlById("margin").value, axes: typed, extension };
}

/** @param {string} text */
function showProblem(text) {
  put("sweep", text, () => element("p", { className: "wrong" }, text));
}

async function draw() {
  byId("sweep").ariaBusy = "true";
  try {
    const reply = await ask("advice.sweep", request(), { channel: "sweep" });
    for (const [place, [input, ...ends]] of axes().entries()) {
      const select = /** @type {HTMLSelectElement} */ (/** @type {unknown} */ (input));
      const [chosen, ...shown] = reply.axes?.[place] ?? [reply.problem ? select.value : ""];
      offerOptions(select, reply.inputs);
      select.value = chosen;
      for (const [at, end] of ends.entries()) Object.assign(end, { placeholder: shown[at] ?? "", disabled: !chosen });
    }
    if (reply.problem) showProblem(reply.problem);
    else put("sweep", reply.panel);
  } catch (error) {
    if (error instanceof Superseded) return;
    showProblem(/** @type {Error} */ (error).message);
  }
  byId("sweep").ariaBusy = "false";
}

/** @param {ParentNode} [within] */
function forgetEnds(within) {
  for (const end of all(".sweep-axis input", within)) Object.assign(end, { value: "" });
}

export function startSweep() {
  onAction("sweep", () => {
    put("sweep", "");
    showDialog("sweep-dialog");
    draw();
  });
  whenOutdated("sweep-dialog", () => {
    put("sweep", "");
    draw();
  });
  onChange((cause) => cause === "open" && forgetEnds());
  on("change", ".sweep-axis :is(select, input)", (control) => {
    if (control.tagName === "SELECT") forgetEnds(control.closest(".sweep-axis") ?? undefined);
    draw();
  });
  onSlowAction("export-sweep", async ({ extension }) => {
    const reply = await ask("advice.sweep", request(extension)).catch(report);
    if (reply?.content) download(fileName(` ${_("sweep")}.${extension}`), decoded(reply.content));
  });
}
