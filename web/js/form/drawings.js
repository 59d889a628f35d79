// The charts beside the form's curves. They come after the result, once the typing pauses.

import { ask } from "../python/engine.js";
import { indexParts } from "../ship/parts.js";
import { onChange, state } from "../ship/state.js";
import { all } from "../ui/dom.js";

const PAUSE_MS = 250;
let pause = 0;

async function draw() {
  const places = all("#form .drawing");
  if (places.every((place) => place.closest("#form [hidden]"))) return;
  // The answer says why if Python fails.
  const charts = await ask("drawings.draw", { parts: indexParts(state.active) }, { channel: "drawings" }).catch(
    () => undefined,
  );
  for (const place of charts ? places : []) {
    place.innerHTML = charts[place.id.slice("d-".length)] ?? "";
    place.classList.remove("stale");
  }
}

export function startDrawings() {
  onChange((cause) => {
    for (const place of all("#form .drawing:not(:empty)")) {
      if (cause === "open") place.replaceChildren();
      else place.classList.add("stale");
    }
    clearTimeout(pause);
    pause = window.setTimeout(draw, PAUSE_MS);
  });
}
