// The open ship's name and verdict, which stay in view, and whether she is saved.

import { onChange, state } from "../ship/state.js";
import { backUp } from "../store/backup.js";
import { nameOf } from "../store/records.js";
import { kept, onShelfChange, storageTrouble, unstored } from "../store/shelf.js";
import { hideBanner, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { all, byId, element, setText, show } from "../ui/dom.js";
import { firstOf } from "../ui/words.js";
import { openId, openRecord } from "./autosave.js";
import { addressOf, onPlace, place } from "./places.js";

let warned = "";

function syncBar() {
  const [name, ship, inShip] = [nameOf({ values: state.active }), openRecord(), place.view === "ship"];
  show(byId("ship-view"), inShip);
  show(byId("ships"), !inShip);
  byId("to-ships").ariaCurrent = inShip ? null : "page";
  const link = /** @type {HTMLAnchorElement} */ (byId("to-ship"));
  Object.assign(link, { href: addressOf(openId(), place.tab), ariaCurrent: inShip ? "page" : null });
  show(link, Boolean(openId()));
  for (const each of [link, byId("ship-name")]) setText(each, name);
  const number = state.active.ship?.imo_number?.trim().replace(/^IMO\s*/i, "");
  setText(byId("ship-number"), number ? `${_("IMO")} ${number}` : "");
  showStanding(ship);
  const named = inShip ? state.active.ship?.name?.trim() : _("Ships");
  document.title = named ? `${named} · Tonmile` : _("Tonmile: EEDI and EEXI calculator");
  all("[data-action=undo]")[0].ariaDisabled = String(!state.past.length);
  all("[data-action=redo]")[0].ariaDisabled = String(!state.future.length);
}

/** @param {import("../store/records.js").Ship | undefined} ship */
function showStanding(ship) {
  const [parent, waits] = [kept(ship?.of), unstored().has(openId())];
  const text = ship?.deleted ? _("In the bin") : parent ? _("Variant: {label}", { label: ship?.label ?? "" }) : "";
  const standing = byId("ship-standing");
  if (standing.dataset.text !== text) {
    const back = parent ? [" · ", element("a", { href: addressOf(parent.id) }, _("Open the ship"))] : [];
    standing.replaceChildren(...(text ? [text, ...back] : []));
    standing.dataset.text = text;
  }
  const failing = waits && storageTrouble();
  setText(byId("saved"), failing ? _("Not saved") : waits ? _("Saving…") : ship ? _("Saved") : "");
  byId("saved").className = failing ? "wrong" : "";
}

/** It cannot be closed, and goes when its cause does. */
function warnOfStorage() {
  const trouble = storageTrouble();
  const names = [...unstored()].map(kept).flatMap((each) => (each?.values ? nameOf(each) : (each?.name ?? [])));
  const text = trouble && `${language()} ${trouble} ${names.length}`;
  if (text === warned && (!text || document.getElementById("banner-storage"))) return;
  warned = text;
  if (!trouble) return hideBanner("storage");
  const cause =
    trouble === "full"
      ? _("The browser's storage is full. Empty the bin or free some disk space, and make a backup meanwhile.")
      : _("The browser blocks storage, so your work is not being saved. Make a backup before you close this page.");
  const which = names.length ? [_("Not saved: {names}", { names: firstOf(names, 20) })] : [];
  showBanner("storage", "warning", [cause, ...which], { [_("Back up")]: backUp }, true);
}

export function startShipBar() {
  for (const listen of [onChange, onPlace, onShelfChange]) {
    listen(() => {
      syncBar();
      warnOfStorage();
    });
  }
  // What went wrong before is no longer what the user is doing.
  onChange((cause) => cause === "edit" && hideBanner("request"));
}
