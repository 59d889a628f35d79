// The preview in which the user decides what arriving ships change.
/** @import { Change, Detail } from "../merging/differences.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Choice, Offer } from "../merging/offers.js" */

import { fuelNames } from "../form/log-grid.js";
import { choicesFor } from "../merging/offers.js";
import { numberOf } from "../merging/same-ship.js";
import { ask } from "../python/engine.js";
import { spanOf } from "../ship/log-rows.js";
import { isSame } from "../ship/patches.js";
import { calculationIn, nameOf, titleOf } from "../ship/record.js";
import { report } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, button, byId, closeDialogs, element, onAction, setText, show } from "../ui/dom.js";
import { showLateDialog } from "../ui/late-dialog.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { cellText } from "../ui/words.js";

const SHIPS_AT_ONCE = 100;

/** @type {Offer[]} */
let undrawn = [];
/** @type {(isAccepted: boolean) => void} */
let settle = () => {};

/** @param {Offer} offer */
function question({ doubt, arrival, kept }) {
  return {
    "": "",
    name: _("An IMO number is missing, and only the name or the figures agree. Is this the same ship?"),
    renamed: _("This IMO number arrives under the name {name}. Is this the same ship?", { name: nameOf(arrival.ship) }),
    twice: _("This ship arrives more than once. Is this one another ship?"),
    binned: kept ? _("This ship is in the bin. Should she come back?") : "",
  }[doubt];
}

/** @param {Offer} offer @param {Choice} choice */
function choiceText({ doubt, kept }, choice) {
  return {
    update: doubt === "binned" ? _("Bring her back") : _("Make the ticked changes"),
    variant: _("Keep it as a variant"),
    add: kept || doubt ? _("Add as another ship") : _("Add"),
    skip: doubt === "binned" ? _("Leave her in the bin") : _("Leave out"),
  }[choice];
}

/** The label, and the values before and after. @param {Offer} offer @param {Change} change @param {string[][]} words from Python, for the fields in turn @returns {string[]} */
function described({ arrival, kept }, change, words) {
  if (change.kind === "own") return [change.header, cellText(change.before) || "–", cellText(change.after)];
  if (change.kind === "log") {
    /** @param {Values[]} rows */
    function spanned(rows) {
      const days = rows
        .flatMap(spanOf)
        .map((end) => end.split(" ")[0])
        .sort();
      return { start: days[0], end: days[days.length - 1] };
    }
    const [was, is] = [change.before, change.after].map(spanned);
    const isMoved = was.start && is.start && !isSame(was, is);
    /** @param {Values[]} rows */
    function count(rows) {
      const sum = (/** @type {string[]} */ texts) =>
        Math.round(texts.reduce((total, text) => total + Number(String(text ?? 0).replace(",", ".")), 0));
      const totals = {
        count: rows.length,
        distance: sum(rows.map((row) => row.distance_nm)),
        fuel: sum(rows.flatMap((row) => row.fuels ?? []).map((each) => each.consumed_t)),
      };
      // Only Python reads figures with separators of thousands.
      const isPlain =
        Number.isFinite(totals.distance + totals.fuel) &&
        !/"(distance_nm|consumed_t)":"[1-9]\d{0,2}[.,]\d{3}"/.test(JSON.stringify(rows));
      if (!rows.length) return "–";
      return isPlain ? _("Reports: {count}, with {distance} nm and {fuel} t", totals) : _("Reports: {count}", totals);
    }
    return [
      _("Log, {start} to {end}", was.start ? was : is),
      count(change.before),
      isMoved ? `${count(change.after)} (${is.start} – ${is.end})` : count(change.after),
    ];
  }
  if (change.kind === "calculation") {
    const title = change.after ? titleOf(arrival.ship, change.after) : "";
    return [_("Calculation"), change.before ? _("In the bin") : "–", title];
  }
  const [label = "", ...values] = words.shift() ?? [];
  const calculation = kept && kept.calculations.length > 1 && calculationIn(kept, change.id);
  return [calculation ? `${titleOf(kept, calculation)} · ${label}` : label, ...values];
}

/** What Python must word for a change: its own values, and then those of its details. @param {Change} change */
function toWord(change) {
  const parts = [...(change.kind === "field" ? [change] : []), ...(change.details ?? [])];
  return parts.map(({ path, shown }) => [path, ...shown]);
}

/** @param {Detail} detail @param {string[][]} words */
function detailOf({ of, fuel, path, note }, words) {
  const [label = "", before, after] = words.shift() ?? [];
  // The change itself says which row of such a list it is.
  const isInRow = /^(operation|own_fuels|reserve_record)\./.test(path);
  const names = [of, fuel && (fuelNames().get(fuel) ?? fuel), isInRow ? label.split(" › ").pop() : label];
  const parts = [names.filter(Boolean).join(" › "), `${before} → ${after}`].map((text) => element("span", {}, text));
  return element("span", { className: "detail" }, ...parts, note ? element("small", {}, note) : "");
}

/** The boxes and the list write straight into the offer. @param {Offer} offer @param {string[][]} words */
function groupOf(offer, words) {
  const ship = offer.kept ?? offer.arrival.ship;
  const lines = offer.changes.map((change) => {
    const [label, before, after] = described(offer, change, words);
    const box = element("input", {
      type: "checkbox",
      checked: change.ticked,
      onchange: () => Object.assign(change, { ticked: box.checked }),
    });
    const note = change.note ? element("small", {}, change.note) : "";
    const values = change.label && change.details?.length ? "" : `${before} → ${after}`;
    const texts = [change.label ?? label, values].map((text) => element("span", {}, text));
    return element("label", {}, box, ...texts, ...(change.details ?? []).map((each) => detailOf(each, words)), note);
  });
  const tickAll = button(_("Tick all"), () => {
    for (const box of all("input:not(:checked)", list)) box.click();
  });
  const more =
    offer.changes.filter(({ ticked }) => !ticked).length > 1 ? [Object.assign(tickAll, { className: "link" })] : [];
  const list = element("fieldset", { disabled: offer.choice !== "update" }, ...lines, ...more);
  const options = choicesFor(offer).map((value) =>
    element("option", { value, selected: value === offer.choice }, choiceText(offer, value)),
  );
  const select = element("select", { ariaLabel: _("What to do with {name}", { name: nameOf(ship) }) }, ...options);
  select.onchange = () => {
    offer.choice = /** @type {Choice} */ (select.value);
    list.disabled = offer.choice !== "update";
  };
  const legend = element(
    "legend",
    {},
    nameOf(ship),
    " ",
    element("small", {}, numberOf(ship) && `${_("IMO")} ${numberOf(ship)}`),
  );
  const doubts = [question(offer), offer.kept && offer.arrival.fault].filter(Boolean).join(" ");
  const asked = element(
    "p",
    { className: "asked" },
    element("span", { className: doubts ? "remark warning" : "" }, doubts),
    select,
  );
  return element("fieldset", {}, legend, asked, list);
}

async function drawMore() {
  const offers = undrawn.slice(0, SHIPS_AT_ONCE);
  const changes = offers.flatMap((offer) => offer.changes.flatMap(toWord));
  /** @type {string[][]} */
  const words = changes.length ? await ask("register.worded", { changes }) : [];
  byId("changes").append(...offers.map((offer) => groupOf(offer, words)));
  undrawn = undrawn.slice(offers.length);
  setText(byId("more-changes"), _("Show more ships ({count})", { count: undrawn.length }));
  show(byId("more-changes"), undrawn.length > 0);
}

/**
 * The questions come first. The offers take the user's choices.
 * @param {string} title @param {string[]} intro @param {Offer[]} offers @returns {Promise<{accepted: Promise<boolean>}>} once it is shown
 */
export async function showChanges(title, intro, offers) {
  settle(false);
  undrawn = [...offers].sort((one, other) => Number(!one.doubt) - Number(!other.doubt));
  byId("changes").replaceChildren();
  await drawMore();
  setText(byId("changes-title"), title);
  setText(byId("changes-intro"), intro.join(" "));
  showLateDialog("changes");
  const [dialog] = all("#changes-dialog");
  return {
    accepted: new Promise((resolve) => {
      settle = resolve;
      dialog.onclose = () => dialog.hasAttribute("open") || resolve(false);
    }),
  };
}

export function startReviewChanges() {
  onSlowAction("more-changes", () => drawMore().catch(report));
  onAction("apply-changes", () => {
    settle(true);
    closeDialogs();
  });
}
