// Messages across the top of the page, for what belongs to no field.
import { _ } from "./data.js";
import { button, byId, closeDialogs, element } from "./dom.js";

/** Input that Python turned down, with a line for each cause. */
export class Refusal extends Error {
  /** @param {string[]} lines */
  constructor(lines) {
    super(lines.join("\n"));
    this.lines = lines;
  }
}

/** A request that a newer one has replaced. Whoever waited for it has nothing left to do. */
export class Superseded extends Error {}

/**
 * A new banner replaces the last one on its topic.
 * @param {string} topic @param {"error" | "warning" | "information"} level @param {string[]} lines
 * @param {Record<string, () => unknown>} [actions] by label
 * @param {boolean} [lasting] it cannot be closed
 */
export function showBanner(topic, level, lines, actions = {}, lasting = false) {
  hideBanner(topic);
  const text = element("div", {}, ...lines.slice(0, 12).map((line) => element("p", {}, line)));
  const buttons = Object.entries(actions).map(([label, action]) => button(label, action));
  const close = Object.assign(
    button("×", () => hideBanner(topic)),
    { className: "remove", ariaLabel: _("Close") },
  );
  byId("banners").append(
    element("div", { id: `banner-${topic}`, className: `banner ${level}` }, text, ...buttons, lasting ? "" : close),
  );
}

/** @param {string} topic */
export function hideBanner(topic) {
  document.getElementById(`banner-${topic}`)?.remove();
}

/** Tells the user why something that they asked for did not happen. @param {unknown} error @param {string} [heading] @returns {undefined} */
export function report(error, heading) {
  if (error instanceof Superseded) return;
  closeDialogs();
  showBanner("request", "error", heading ? [heading, ...linesOf(error)] : linesOf(error));
}

/** @param {unknown} error */
export function linesOf(error) {
  return error instanceof Refusal ? error.lines : [error instanceof Error ? error.message : String(error)];
}
