// A fuel belongs to the company. When its figures change in one ship, they are offered to the others that use it.
/** @import { Ship } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */

import { offerFor } from "../merging/offers.js";
import { openTarget } from "../saved/autosave.js";
import { bringIn } from "../saved/bring-in.js";
import { inLanguage } from "../ship/draft.js";
import { isSame } from "../ship/patches.js";
import { onChange, state } from "../ship/state.js";
import { fuelName } from "../store/fuels.js";
import { keptShips } from "../store/ships.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { whileBusy } from "../ui/readiness.js";

/** Gives her fuels with this one's figures, if she has it with others. @param {Ship} ship @param {Values} fuel @returns {Values[] | undefined} */
function withFuel(ship, fuel) {
  /** @type {Values[]} */
  const own = inLanguage({ own_fuels: ship.particulars.own_fuels ?? [] }, language()).own_fuels;
  const differs = (/** @type {Values} */ each) => fuelName(each) === fuelName(fuel) && !isSame(each, fuel);
  return own.some(differs) ? own.map((each) => (differs(each) ? fuel : each)) : undefined;
}

/** @param {Values} fuel */
function othersWith(fuel) {
  return keptShips().filter((ship) => ship.id !== openTarget().ship && withFuel(ship, fuel));
}

/** @param {Values} fuel */
function offerToOthers(fuel) {
  hideBanner("fuel");
  const offers = othersWith(fuel).map((ship) => {
    const next = { ...ship, calculations: [], particulars: { ...ship.particulars, own_fuels: withFuel(ship, fuel) } };
    const offer = offerFor({ ship: next, rows: [], source: "sister" }, { doubt: "" }, { ship, rows: [] });
    const changes = offer.changes.filter((each) => each.kind === "field" && each.path.startsWith("own_fuels"));
    return { ...offer, changes: changes.map((each) => ({ ...each, ticked: true })) };
  });
  return bringIn(offers, {
    title: _("Change “{name}” in other ships", { name: fuelName(fuel) }),
    intro: _("Their ratings change with it, also those of earlier years. Another batch should be a fuel of its own."),
  });
}

export function startCompanyFuels() {
  onChange((cause) => {
    if (cause === "open") hideBanner("fuel");
    const [, row] = /^own_fuels\.(\d+)\./.exec(state.edited) ?? [];
    if (!row || state.typing) return;
    const fuel = state.values.own_fuels?.[row];
    const count = fuel && fuelName(fuel) && (fuel.c_f || fuel.blend?.bio_pct) ? othersWith(fuel).length : 0;
    if (!count) return hideBanner("fuel");
    const text = _("Ships that have “{name}” with other figures: {count}.", { name: fuelName(fuel), count });
    showBanner("fuel", "information", [text], {
      [_("Give them these figures")]: () =>
        whileBusy(offerToOthers(state.values.own_fuels?.[row] ?? fuel).catch(report)),
    });
  });
}
