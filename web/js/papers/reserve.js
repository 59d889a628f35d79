// The power-reserve record: its tab, and the dialog that adds a use or a new version of one.
/** @import { Values } from "../ui/data.js" */
/** @import { Control } from "../ui/dom.js" */

import { readControl, writeControl } from "../form/controls.js";
import { ask } from "../python/engine.js";
import { addView } from "../results/results.js";
import { openTarget } from "../saved/autosave.js";
import { fileName } from "../saved/files.js";
import { indexParts } from "../ship/parts.js";
import { useKey, useOf, usesIn } from "../ship/reserve-record.js";
import { currentVisit, editLater, state } from "../ship/state.js";
import { linesOf } from "../ui/banner.js";
import { copyFrom } from "../ui/clipboard.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, controlById, download, on, onAction, show, showDialog } from "../ui/dom.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { ifStorage } from "../ui/storage.js";

const UNRECORDED = "tonmile:reserve:";
/** The override that the dialog shows, or null for a new one. Its number may change meanwhile. @type {string | null} */
let use = null;
/** What the dialog showed of that use before any typing. @type {Values} */
let recorded = {};

function now() {
  return new Date().toISOString().slice(0, 16);
}

function controls() {
  return /** @type {Control[]} */ (all("#reserve-fields [data-key]"));
}

function shown() {
  return Object.fromEntries(controls().map((control) => [control.dataset.key, readControl(control)]));
}

/** Only what was changed here, since another tab may have added to the use meanwhile. */
function typed() {
  return Object.fromEntries(Object.entries(shown()).filter(([key, value]) => value !== recorded[key]));
}

function latest() {
  return { ...versions().at(-1), correction: "" };
}

/** @param {Values} values */
function write(values) {
  for (const control of controls()) {
    const value = values[control.dataset.key ?? ""];
    writeControl(control, control.closest(".moment") ? value?.replace(/(?<=\d)T/, " ") : value);
  }
}

/** Where text that is not recorded yet waits.  */
function waitingKey() {
  return `${UNRECORDED}${openTarget().ship}:${use}`;
}

/** @returns {Values[]} */
function versions() {
  return uses().find((each) => useKey(each) === use) ?? [];
}

function uses() {
  return usesIn(state.active.reserve_record ?? []);
}

function number() {
  return versions().length ? useOf(versions()[0]) : null;
}

/** Earlier releases kept the waiting text under the override's number. @param {Storage} storage */
function takeOverWaiting(storage) {
  const key = `${UNRECORDED}${openTarget().ship}:${number()}`;
  const text = storage.getItem(key);
  if (!text || !use) return;
  storage.setItem(waitingKey(), text);
  storage.removeItem(key);
}

/** Without that store the text lasts only while the dialog is open. */
function noteTyped() {
  ifStorage("localStorage", (storage) => storage.setItem(waitingKey(), JSON.stringify(typed())));
}

/** A withdrawal counts only if it is ticked in the dialog that records it. @returns {Values} */
function waiting() {
  const { withdrawn: _withdrawn, ...text } =
    ifStorage("localStorage", (storage) => JSON.parse(storage.getItem(waitingKey()) ?? "")) ?? {};
  return text;
}

function cancel() {
  closeDialogs();
  ifStorage("localStorage", (storage) => storage.removeItem(waitingKey()));
}

/** @param {Record<string, string>} problems by key */
function showProblems(problems) {
  for (const control of controls()) {
    const text = problems[control.dataset.key ?? ""] ?? "";
    byId(`${control.id}-problem`).textContent = text;
    control.ariaInvalid = String(Boolean(text));
  }
  const elsewhere = Object.keys(problems).filter((key) => !document.getElementById(`reserve-${key}`));
  byId("reserve-problem").textContent = elsewhere.map((key) => problems[key]).join(" ");
  all("#reserve-fields [aria-invalid=true]")[0]?.focus();
}

/** @param {Record<string, string>} data */
function offer(data) {
  const chosen = uses().find(([first]) => useOf(first) === Number(data.use));
  use = chosen ? useKey(chosen) : null;
  ifStorage("localStorage", takeOverWaiting);
  write(latest());
  recorded = shown();
  write({ ...recorded, ...waiting() });
  for (const each of all("#reserve-fields .correcting")) show(each, Boolean(use));
  showProblems({});
  showDialog("reserve-dialog");
}

async function record() {
  const [ship, key] = [currentVisit(), waitingKey()];
  const request = {
    parts: indexParts(state.active, "overrides"),
    typed: { ...latest(), ...typed() },
    use: number(),
    now: now(),
  };
  const { row, problems } = await ask("reserve.enter", request).catch((error) => ({
    problems: { "": linesOf(error)[0] },
  }));
  if (problems) return showProblems(problems);
  editLater(ship, (values) => ({ [`reserve_record.${values.reserve_record?.length ?? 0}`]: row }));
  closeDialogs();
  ifStorage("localStorage", (storage) => storage.removeItem(key));
}

export function startReserve() {
  addView("overrides", async () => ({
    panel: await ask("reserve.panel", { parts: indexParts(state.active, "overrides") }, { channel: "form" }),
  }));
  onAction("reserve-entry", offer);
  on("input", "#reserve-fields", noteTyped);
  // Another tab may have recorded, and so cleared, what waited under the same key.
  on("focusout", "#reserve-fields", () => byId("reserve-dialog").hasAttribute("open") && noteTyped());
  onAction("now", (data) => {
    controlById(data.for).value = now().replace("T", " ");
    noteTyped();
  });
  onSlowAction("record-entry", record);
  on("click", "#reserve-dialog .buttons [data-action=close-dialog]", cancel);
  onAction("copy-notice", (data, button) => {
    button.textContent = copyFrom(`notice-${data.use}`);
  });
  onAction("save-notice", (data) =>
    download(fileName(` ${_("notification")} ${data.use}.txt`), controlById(`notice-${data.use}`).value, "text/plain"),
  );
}
