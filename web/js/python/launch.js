// Makes a worker, and hands it the files that it wants.
/** @import { Message } from "./runner.js" */

import { data } from "../ui/data.js";
import { decoded, fetchAsset, isGone } from "./assets.js";
import { supply, supplyFirstFiles } from "./supply.js";

let address = data.worker;

/**
 * `tell` gets the worker's messages, and an empty one when a download is over.
 * @param {(message: Message) => void} tell @param {boolean} givesPulse
 */
export function launch(tell, givesPulse) {
  /** @type {Worker | undefined} */
  let current;
  let [isEnded, hasSpoken, downloads] = [false, false, 0];
  /** @param {Message} message */
  const pass = (message) => isEnded || tell(message);

  /** @param {Promise<unknown>} download */
  async function during(download) {
    downloads++;
    await download;
    downloads--;
    pass({});
  }

  /** @param {string} detail */
  async function withoutScript(detail) {
    current?.terminate();
    const isInline = address.startsWith("data:");
    if (isInline) address = await joinedScript();
    if (isInline && !isEnded) begin();
    else
      pass({ failure: (await isGone(address)) ? { cause: "gone", file: "worker.js" } : { cause: "script", detail } });
  }

  function begin() {
    /** @param {any} error */
    const fail = (error) => pass({ failure: error.failure });
    let isPastScript = false;
    try {
      current = new Worker(address, { type: "module" });
    } catch (error) {
      withoutScript(String(error)).catch(fail);
      return Promise.resolve();
    }
    const worker = current;
    worker.onmessage = ({ data: message }) => {
      const { wants: file, failure, status } = message;
      hasSpoken = true;
      isPastScript ||= Boolean(status);
      if (file) during(supply(worker, file).catch((error) => worker.postMessage({ file, failure: error.failure })));
      if (failure?.cause === "script") withoutScript(failure.detail).catch(fail);
      else pass(message);
    };
    worker.onerror = ({ message: detail }) =>
      isPastScript ? pass({ failure: { cause: "crash", detail } }) : withoutScript(detail).catch(fail);
    worker.postMessage({ start: Object.keys(data.assets), givesPulse });
    const { whole, headStart } = supplyFirstFiles(worker, (share) => {
      if (!isPastScript) pass({ status: { stage: "download", share } });
    });
    during(whole.catch(fail));
    return headStart;
  }

  return {
    headStart: begin(),
    hasSpoken: () => hasSpoken,
    isFetching: () => downloads > 0,
    /** @param {object} message */
    send: (message) => current?.postMessage(message),
    end() {
      isEnded = true;
      current?.terminate();
    },
  };
}

/** WebKit lets the one file's worker import nothing, so there it is made anew with Pyodide's script inside. */
async function joinedScript() {
  const parts = [await fetchAsset(data.assets.runtime), "\n{", decoded(data.worker.split(",")[1]), "}"];
  return URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
}
