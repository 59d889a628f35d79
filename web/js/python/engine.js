// The page's door to Python, which runs in two workers. docs/architecture.md describes the protocol.

import { language } from "../ui/data.js";
import { Runner } from "./runner.js";

/** @typedef {{stage: string, share?: number, cause?: string}} Status The stage is one of the start, `ready` or `failed`. */

/**
 * What the form's worker answers, by op or by module, each up to a size of request in bytes.
 * A keystroke may have to wait for any of these. All else is a long job.
 * @type {Record<string, number>}
 */
const QUICK = {
  form: Infinity,
  drawings: Infinity,
  measured: Infinity,
  reserve: Infinity,
  overview: Infinity,
  service: Infinity,
  "rating.view": Infinity,
  "files.share": Infinity,
  "check.paste": Infinity,
  "register.worded": Infinity,
  "files.load": 100_000,
  "files.save": 100_000,
  "register.by_type": 30_000,
  "tables.read": 10_000,
  "rating.check_report": Infinity,
};
// How a zip file and an old Office file begin. However small they are, their readers take long to import.
const ARCHIVES = ["80,75", "208,207"];

/** @type {Status} */
let status = { stage: "download" };
/** @type {((status: Status) => void)[]} */
const statusListeners = [];

const quick = new Runner({
  onStatus(next) {
    status = next;
    if (status.stage === "failed" && !long.isStarted) long.rejectAll(status.cause);
    for (const listener of statusListeners) listener(status);
  },
  onIdle: () => long.goOn(),
});
// Its start would take a core from the first result.
const long = new Runner({ mayStart: () => quick.isIdle });

export function engineStatus() {
  return status;
}

/** Of the form's worker. A failure of the other only rejects its jobs. @param {(status: Status) => void} listener */
export function onStatus(listener) {
  statusListeners.push(listener);
}

/** Also starts again after a failure. It settles once the worker has Python's files, or shortly if it has not. */
export async function startEngine() {
  await quick.start();
}

/**
 * On a `channel` only the newest request matters: an older one is rejected as `Superseded`.
 * The form's channel, and what is `urgent`, go before all others that wait for the same worker.
 * @param {string} op @param {Record<string, unknown>} values @param {{content?: ArrayBuffer, channel?: string, urgent?: boolean}} [options]
 * @returns {Promise<any>}
 */
export function ask(op, values, { content, channel, urgent } = {}) {
  return new Promise((resolve, reject) => {
    if (status.stage === "failed") return reject(new Error(status.cause));
    if (channel) drop(channel);
    const request = JSON.stringify({ op, lang: language(), ...values });
    const runner = isQuick(op, request, content) ? quick : long;
    runner.add({ request, content, channel, resolve, reject }, channel === "form" || urgent);
  });
}

/** @param {string} op @param {string} request */
function isQuick(op, request, content = new ArrayBuffer(0)) {
  const most = QUICK[op] ?? QUICK[op.split(".")[0]] ?? 0;
  return request.length + content.byteLength <= most && !ARCHIVES.includes(new Uint8Array(content.slice(0, 2)).join());
}

/** @param {string} channel */
export function drop(channel) {
  for (const runner of [quick, long]) runner.drop(channel);
}
