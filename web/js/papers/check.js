// The Review view, and a table of claims that is pasted into the form.

import { ask } from "../python/engine.js";
import { addSlowTab } from "../results/results.js";
import { indexParts } from "../ship/parts.js";
import { currentVisit, editLater, state } from "../ship/state.js";
import { report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { on } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { firstOf } from "../ui/words.js";

/** @param {string} text */
async function takeClaims(text) {
  const ship = currentVisit();
  const { claims, unread } = await ask("check.paste", { text }, { urgent: true });
  const changes = Object.entries(claims).map(([key, figure]) => [`claimed.${key}`, figure]);
  if (changes.length) editLater(ship, () => Object.fromEntries(changes));
  showBanner("request", unread.length || !changes.length ? "warning" : "information", [
    _("Figures taken: {count}.", { count: changes.length }),
    ...(unread.length ? [_("Not taken, so type them if they count: {lines}", { lines: firstOf(unread, 12) })] : []),
  ]);
}

export function startCheck() {
  addSlowTab("review", async (show) =>
    show(await ask("check.panel", { parts: indexParts(state.active, "review") }, { channel: "tab" })),
  );
  on("paste", "#section-claims [name]", (_control, event) => {
    const text = event.clipboardData?.getData("text/plain").trim() ?? "";
    if (!/[\t\n;=]/.test(text)) return;
    event.preventDefault();
    whileBusy(takeClaims(text)).catch(report);
  });
}
