// The open ship's name and verdict, which stay in view, and whether she is saved.

import { numberOf } from "../merging/same-ship.js";
import { calculationIn, nameIn, nameOf } from "../ship/record.js";
import { onChange, state } from "../ship/state.js";
import { VIEWS, viewOf } from "../ship/views.js";
import { backUp } from "../store/backup.js";
import { backUpVersion1 } from "../store/older/rescue.js";
import { allKept, kept, onShelfChange, storageTrouble, unstored } from "../store/shelf.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _, language } from "../ui/data.js";
import { all, byId, setText, show } from "../ui/dom.js";
import { firstOf } from "../ui/words.js";
import { openRecord, openTarget } from "./autosave.js";
import { addressOf, onPlace, place } from "./places.js";

let warned = "";

function syncBar() {
  const [name, ship, inShip] = [nameIn(state.active), openRecord(), place.view === "ship"];
  show(byId("ship-view"), inShip);
  show(byId("ships"), !inShip);
  byId("to-ships").ariaCurrent = inShip ? null : "page";
  const link = /** @type {HTMLAnchorElement} */ (byId("to-ship"));
  Object.assign(link, { href: addressOf(place.id, place.tab), ariaCurrent: inShip ? "page" : null });
  show(link, Boolean(place.id));
  for (const each of [link, byId("ship-name")]) setText(each, name);
  const number = state.active.ship?.imo_number?.trim().replace(/^IMO\s*/i, "");
  setText(byId("ship-number"), number ? `${_("IMO")} ${number}` : "");
  showStanding(ship);
  if (inShip) showTwin();
  for (const view of Object.keys(VIEWS)) {
    Object.assign(byId(`view-${view}`), {
      href: addressOf(place.id, view),
      ariaCurrent: view === viewOf(place.tab) ? "page" : null,
    });
  }
  const named = inShip ? state.active.ship?.name?.trim() : _("Ships");
  document.title = named ? `${named} · Tonmile` : _("Tonmile: EEDI and EEXI calculator");
  all("[data-action=undo]")[0].ariaDisabled = String(!state.past.length);
  all("[data-action=redo]")[0].ariaDisabled = String(!state.future.length);
}

/** @param {import("../ship/record.js").Ship | undefined} ship */
function showStanding(ship) {
  const [calculation, waits] = [calculationIn(ship, openTarget().id), unstored().has(openTarget().ship)];
  const variant = calculation?.label && _("Variant: {label}", { label: calculation.label });
  setText(byId("ship-standing"), ship?.deleted || calculation?.deleted ? _("In the bin") : (variant ?? ""));
  const failing = waits && storageTrouble();
  setText(byId("saved"), failing ? _("Not saved") : waits ? _("Saving…") : ship ? _("Saved") : "");
  byId("saved").className = failing ? "wrong" : "";
}

/** A link, a file or a row of a screening may be about a ship that is kept already. */
function showTwin() {
  const number = numberOf({ particulars: state.active });
  const isTwin = (/** @type {import("../ship/record.js").Ship} */ ship) =>
    !ship.deleted && ship.id !== openTarget().ship && numberOf(ship) === number;
  const twin = number ? allKept("ship").find(isTwin) : undefined;
  show(byId("twin"), Boolean(twin));
  if (!twin) return;
  setText(byId("to-twin"), nameOf(twin));
  byId("to-twin").setAttribute("href", addressOf(twin.id));
}

/** It cannot be closed, and goes when its cause does. */
function warnOfStorage() {
  const trouble = storageTrouble();
  const names = [...unstored()]
    .map(kept)
    .flatMap((each) => (each?.kind === "ship" ? nameOf(each) : (each?.name ?? [])));
  const text = trouble && `${language()} ${trouble} ${names.length}`;
  if (text === warned && (!text || document.getElementById("banner-storage"))) return;
  warned = text;
  if (!trouble) return hideBanner("storage");
  const cause = {
    full: _("The browser's storage is full. Empty the bin or free some disk space, and make a backup meanwhile."),
    blocked: _(
      "The browser blocks storage, so your work is not being saved. Make a backup before you close this page.",
    ),
    "not upgraded": _(
      "Your ships could not be moved to this release, and new work is not being saved. They are untouched. Back them up, free some disk space, and reload the page.",
    ),
  }[trouble];
  const which = names.length ? [_("Not saved: {names}", { names: firstOf(names, 20) })] : [];
  const rescue =
    trouble === "not upgraded" ? { [_("Back up the earlier ships")]: () => backUpVersion1().catch(report) } : {};
  const own = trouble !== "not upgraded" || names.length ? { [_("Back up")]: () => backUp().catch(report) } : {};
  showBanner("storage", "warning", [cause, ...which], { ...rescue, ...own }, true);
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
