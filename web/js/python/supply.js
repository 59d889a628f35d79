// Hands a worker its files. Each is downloaded once.

import { data } from "../ui/data.js";
import { FIRST_FILES, fetchPack } from "./assets.js";

const WORKER_START_MS = 100;
const HEAD_START_MS = 400;
const PROGRESS_EVERY_MS = 200;

/** As they came, or are coming, for the next worker that wants them. @type {Map<string, Promise<Uint8Array | undefined>>} */
const packs = new Map();

/**
 * A new file is unpacked here, which checks it and leaves the worker free to start Python.
 * After that a worker unpacks its own copy, since the page is then in use.
 * @param {Worker} worker @param {string} file @param {import("./assets.js").Fetching} [how]
 */
export async function supply(worker, file, how) {
  const packed = packs.has(file) && (await packs.get(file));
  if (packed) return worker.postMessage({ file, packed });
  const fetched = fetchPack(data.assets[file], how);
  packs.set(
    file,
    fetched.then(
      (pack) => pack.packed,
      () => undefined,
    ),
  );
  const { bytes } = await fetched;
  worker.postMessage({ file, bytes }, [bytes]);
}

/**
 * `headStart` settles once Python can start without the page's help, or shortly if it cannot.
 * @param {Worker} worker @param {(share: number) => void} onShare
 */
export function supplyFirstFiles(worker, onShare) {
  // A worker cannot start while this thread is busy.
  const isRunning = within(WORKER_START_MS, new Promise((done) => worker.addEventListener("message", done)));
  const onProgress = progressOf(FIRST_FILES, onShare);
  /** @type {Promise<void>[]} */
  const sent = [];
  for (const name of FIRST_FILES) {
    // The files behind one that fails are kept for the next try.
    sent.push(supply(worker, name, { onProgress, turn: sent.at(-1)?.catch(() => {}) ?? isRunning }));
  }
  const forPython = sent.slice(0, FIRST_FILES.indexOf("packages"));
  return { whole: Promise.all(sent), headStart: within(HEAD_START_MS, Promise.allSettled(forPython)) };
}

/** @param {number} milliseconds @param {Promise<unknown>} awaited @returns {Promise<unknown>} */
function within(milliseconds, awaited) {
  return Promise.race([awaited, new Promise((done) => setTimeout(done, milliseconds))]);
}

/** @param {string[]} names @param {(share: number) => void} onShare @returns {(bytes: number) => void} */
function progressOf(names, onShare) {
  const total = names.reduce((sum, name) => sum + data.assets[name].size, 0);
  let [arrived, quietUntil] = [0, performance.now() + PROGRESS_EVERY_MS];
  return (bytes) => {
    arrived += bytes;
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + PROGRESS_EVERY_MS;
    onShare(arrived / total);
  };
}
