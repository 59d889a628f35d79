// The page's side of the worker. docs/architecture.md describes the protocol.

import { Refusal, Superseded } from "../ui/banner.js";
import { _, data, language } from "../ui/data.js";
import { decoded, fetchAsset, STALL_MS } from "./assets.js";
import { supply, supplyFirstFiles } from "./supply.js";

/**
 * @typedef {object} Job
 * @property {Record<string, unknown>} request
 * @property {ArrayBuffer} [content]
 * @property {string} [channel]
 * @property {boolean} [isBegun] Python holds its arguments, and what it has done so far
 * @property {boolean} [isDropped]
 * @property {(result: any) => void} resolve
 * @property {(error: Error) => void} reject
 * @typedef {{stage: string, share?: number, cause?: string}} Status The stage is one of the start, `ready` or `failed`.
 * @typedef {{cause: string, file?: string, detail?: string}} Failure
 */

// Silence for this long means that the worker is stuck.
const PATIENCE_MS = { form: 30_000, other: 180_000 };

/** @type {Job[]} */
let waiting = [];
/** Those that wait for a file, while others go on. @type {Job[]} */
let parked = [];
/** @type {Job | undefined} */
let running;
/** @type {Worker | undefined} */
let worker;
let workerAddress = data.worker;
/** The worker's own script may stall too. */
let hasSpoken = false;
let isSupplied = false;
let watchdog = 0;
let jobCount = 0;
/** @type {Status} */
let status = { stage: "download" };
/** @type {((status: Status) => void)[]} */
const statusListeners = [];

export function engineStatus() {
  return status;
}

/** @param {(status: Status) => void} listener */
export function onStatus(listener) {
  statusListeners.push(listener);
}

/** @param {Status} next */
function setStatus(next) {
  status = next;
  for (const listener of statusListeners) listener(status);
}

/** Also starts again after a failure. It settles once the worker has Python's files, or shortly if it has not. */
export async function startEngine() {
  worker?.terminate();
  setStatus({ stage: "download", share: 0 });
  [hasSpoken, isSupplied] = [false, false];
  try {
    worker = new Worker(workerAddress, { type: "module" });
  } catch (error) {
    return fail({ cause: "script", detail: String(error) });
  }
  const own = worker;
  own.onmessage = (event) => receive(event.data);
  own.onerror = (event) => fail({ cause: status.stage === "download" ? "script" : "crash", detail: event.message });
  own.postMessage({ start: Object.keys(data.assets) });
  const isCurrent = () => own === worker && status.stage !== "failed";
  const { whole, headStart } = supplyFirstFiles(own, (share) => {
    if (isCurrent() && status.stage === "download") setStatus({ stage: "download", share });
  });
  whole.then(
    () => {
      isSupplied ||= isCurrent();
      watch();
    },
    (error) => isCurrent() && fail(error.failure),
  );
  await headStart;
}

/** WebKit lets the one file's worker import nothing, so there it is made anew with Pyodide's script inside. */
async function startFromBlob() {
  const parts = [await fetchAsset(data.assets.runtime), "\n{", decoded(data.worker.split(",")[1]), "}"];
  workerAddress = URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  startEngine();
}

/**
 * On a `channel` only the newest request matters: an older one is rejected as `Superseded`.
 * The form's channel, and what is `urgent`, go before all others.
 * @param {string} op @param {Record<string, unknown>} values @param {{content?: ArrayBuffer, channel?: string, urgent?: boolean}} [options]
 * @returns {Promise<any>}
 */
export function ask(op, values, { content, channel, urgent } = {}) {
  return new Promise((resolve, reject) => {
    if (status.stage === "failed") return reject(new Error(status.cause));
    if (channel) drop(channel);
    const job = { request: { op, lang: language(), job: ++jobCount, ...values }, content, channel, resolve, reject };
    waiting = channel === "form" || urgent ? [job, ...waiting] : [...waiting, job];
    sendNext();
  });
}

/** @param {string} channel */
export function drop(channel) {
  for (const job of [running, ...waiting, ...parked]) {
    if (job?.channel !== channel) continue;
    job.isDropped = true;
    job.reject(new Superseded());
  }
  [waiting, parked] = [waiting, parked].map((jobs) => jobs.filter((job) => !job.isDropped));
}

function sendNext() {
  if (running || status.stage !== "ready") return;
  running = waiting.shift();
  if (running) worker?.postMessage(messageFor(running));
  watch();
}

/** @param {Job} job */
function messageFor({ request, content, isBegun }) {
  const { op, lang, job } = request;
  const others = waiting.filter((each) => each.isBegun).map((each) => each.request.job);
  const sent = JSON.stringify({ ...(isBegun ? { op, lang, job } : request), waiting: others });
  return { request: sent, content: isBegun ? undefined : content };
}

/** After the form's request, and before newer long jobs. @param {Job[]} jobs */
function goOnWith(jobs) {
  for (const job of jobs.filter(({ isDropped }) => !isDropped)) {
    waiting.splice(waiting[0]?.channel === "form" ? 1 : 0, 0, job);
  }
}

/** A download watches itself. */
function watch() {
  clearTimeout(watchdog);
  if (!(running || (isSupplied && !["ready", "failed"].includes(status.stage)))) return;
  const patience = hasSpoken ? PATIENCE_MS[running?.channel === "form" ? "form" : "other"] : STALL_MS;
  watchdog = window.setTimeout(() => fail({ cause: hasSpoken ? "silent" : "stalled" }), patience);
}

/** @param {{status?: Status, failure?: Failure, reply?: string, problem?: Failure, wants?: string, installed?: true | Failure}} message */
function receive({ status: next, failure, reply, problem, wants: file, installed }) {
  if (failure) return fail(failure);
  const own = worker;
  hasSpoken = true;
  if (own && file) supply(own, file).catch((error) => own.postMessage({ file, failure: error.failure }));
  if (next) setStatus(next);
  if (installed === true) goOnWith(parked.splice(0).reverse());
  else if (installed) for (const job of parked.splice(0)) job.reject(new Error(describe(installed)));
  if (running && (reply || problem)) {
    const { result, refused, unfinished, needs } = JSON.parse(reply ?? "{}");
    running.isBegun = unfinished;
    if (problem) running.reject(new Error(describe(problem)));
    else if (refused) running.reject(new Refusal(refused));
    else if (needs) parked.push(running);
    else if (unfinished) goOnWith([running]);
    else running.resolve(result);
    running = undefined;
  }
  watch();
  // After those who waited for this reply, since they may replace what is queued.
  queueMicrotask(sendNext);
}

/** @param {Failure} failure */
function fail(failure) {
  worker?.terminate();
  if (failure.cause === "script" && workerAddress.startsWith("data:")) {
    startFromBlob().catch((error) => fail(error.failure));
    return;
  }
  clearTimeout(watchdog);
  const jobs = [...(running ? [running] : []), ...waiting.splice(0), ...parked.splice(0)];
  running = undefined;
  setStatus({ stage: "failed", cause: describe(failure) });
  for (const job of jobs) job.reject(new Error(status.cause));
}

/** @param {Failure} failure */
function describe({ cause, file = "", detail = "" }) {
  const sentences = {
    missing: _("The file {file} could not be loaded. Check the connection, or tell whoever hosts this page.", { file }),
    stalled: _("The download has stalled. Check the connection, and try again."),
    replaced: _("The file {file} is not the right one. A proxy, a filter or a login page may have replaced it.", {
      file,
    }),
    script: _("The calculator's script could not be started. A file may be missing, or a filter may block it."),
    silent: _("The calculator has stopped answering."),
    crash: _("The calculator has stopped, perhaps for lack of memory. Close other tabs and try again."),
    wasm: _("This browser cannot run the calculator's WebAssembly. Update it, or use another browser."),
    fault: _("Tonmile has a fault and could not finish this. Your inputs are kept. Please report it."),
  };
  return sentences[/** @type {keyof typeof sentences} */ (cause)] + (detail ? ` (${detail.slice(0, 200)})` : "");
}
