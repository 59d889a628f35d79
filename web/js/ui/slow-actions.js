// Buttons whose job takes a moment, and must not be started twice.
import { onAction } from "./dom.js";

/** @param {string} action @param {(data: Record<string, string>) => Promise<unknown>} job */
export function onSlowAction(action, job) {
  onAction(action, async (data, target) => {
    if (target.ariaBusy === "true") return;
    target.ariaBusy = "true";
    try {
      await job(data);
    } finally {
      target.ariaBusy = "false";
    }
  });
}
