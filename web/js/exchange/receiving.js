// Opens files from ships or from the office: finds the ship of each, and shows what they change.
/** @import { Offer } from "../merging/offers.js" */
/** @import { Ship } from "../ship/record.js" */
/** @import { Letter } from "./file.js" */

import { matches, numberOf } from "../merging/same-ship.js";
import { openRecord } from "../saved/autosave.js";
import { bringIn } from "../saved/bring-in.js";
import { place, showRegister, showShip } from "../saved/places.js";
import { emptyValues } from "../ship/draft.js";
import { nameOf, shipFrom } from "../ship/record.js";
import { faultOf } from "../store/records.js";
import { allKept, kept } from "../store/shelf.js";
import { wholeOf } from "../store/ships.js";
import { hideBanner, linesOf, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { closeDialogs } from "../ui/dom.js";
import { breather } from "../ui/readiness.js";
import { firstOf } from "../ui/words.js";
import { unpacked } from "./file.js";
import { exchangeOffer } from "./offer.js";
import { isLacking } from "./receipts.js";

/** @typedef {{name: string, letter: Letter, ship: Ship, doubt: import("../merging/same-ship.js").Doubt}} Opened `ship` is kept, or new. */

/** @param {Ship} ship */
function titleOf(ship) {
  return numberOf(ship) ? `${nameOf(ship)} (${_("IMO")} ${numberOf(ship)})` : nameOf(ship);
}

/** @param {File} file @param {Ship[]} ships in the order in which they are tried @returns {Promise<Opened>} */
async function opened(file, ships) {
  const letter = await unpacked(file);
  const { ship } = shipFrom({ ...emptyValues(), ship: { ...emptyValues().ship, ...letter.ship } });
  const [{ kept: found, doubt }] = matches([ship], ships, false);
  const name = titleOf(ship);
  if (!found && letter.file.by === "ship")
    throw new Error(
      _("It is from {name}, and this ship is not kept here. Add her under Ships, and open the file again.", { name }),
    );
  if (found?.deleted)
    throw new Error(_("It is for {name}, who is in the bin. Bring her back, and open the file again.", { name }));
  if (found && faultOf(found)) throw new Error(faultOf(found));
  // Ships without a number have no more than their name to be known by, so that is asked only once.
  const isKnown = found?.exchange?.files.some(({ id }) => letter.files.some((each) => each.id === id));
  return {
    name: file.name,
    letter,
    ship: found ?? ship,
    doubt: found && kept(found.id) && !(isKnown && doubt === "name") ? doubt : "",
  };
}

/** The files that the newest follows. Any other was written by another computer, and is merged by itself. @param {Opened[]} files */
function inOrder(files) {
  const sorted = files.toSorted((one, other) => one.letter.file.number - other.letter.file.number);
  const chain = sorted.slice(-1);
  for (const each of sorted.slice(0, -1).reverse()) {
    const { id, by } = each.letter.file;
    const isFollowed = chain.some(({ letter }) =>
      [letter.file, ...letter.files].some((one) => one.id === id && !isLacking(one)),
    );
    if (isFollowed && by === chain[0].letter.file.by) chain.unshift(each);
  }
  return chain;
}

/** @param {Opened[]} chain */
async function offerOf(chain) {
  const { ship, doubt } = chain[chain.length - 1];
  const [isNew, letters] = [!kept(ship.id), chain.map(({ letter }) => letter)];
  const offer = exchangeOffer(isNew ? { ship, rows: [] } : await wholeOf(kept(ship.id)), letters, { doubt, isNew });
  if (offer && isNew)
    offer.arrival.fault = `${_("This ship is not kept here yet, and will be added.")} ${offer.arrival.fault}`;
  return offer;
}

/** @param {File[]} files @param {string[]} [faults] of other files that came with them */
export async function receiveLetters(files, faults = []) {
  const open = place.view === "ship" ? openRecord() : undefined;
  const ships = [...(open ? [open] : []), ...allKept("ship").filter(({ id }) => id !== open?.id)];
  /** @param {string} name @param {string[]} lines */
  const refuse = (name, ...lines) => faults.push(_("“{name}” could not be opened.", { name }), ...lines);
  /** @type {Map<string, Opened[]>} */
  const byShip = new Map();
  for (const file of files) {
    const each = await opened(file, ships).catch((error) => void refuse(file.name, ...linesOf(error)));
    if (!each) continue;
    if (!ships.includes(each.ship)) ships.push(each.ship);
    byShip.set(each.ship.id, [...(byShip.get(each.ship.id) ?? []), each]);
  }
  const [offers, known, breathe] = [/** @type {Offer[]} */ ([]), /** @type {string[]} */ ([]), breather()];
  /** @type {string[]} */
  const merged = [];
  for (const [id, some] of byShip) {
    if (open && id !== open.id && byShip.size === 1) {
      const names = { name: titleOf(some[0].ship), open: titleOf(open) };
      for (const { name } of some)
        refuse(name, _("It is for {name}, and the open ship is {open}. Go to Ships, and open it there.", names));
      continue;
    }
    await breathe();
    const chain = inOrder(some);
    for (const { name } of some.filter((each) => !chain.includes(each)))
      refuse(
        name,
        _("It comes from another computer than the other files of this ship. Open it afterwards, by itself."),
      );
    try {
      const offer = await offerOf(chain);
      (offer ? merged : known).push(...chain.map(({ name }) => name));
      if (offer) offers.push(offer);
    } catch (error) {
      refuse(chain.map(({ name }) => name).join(", "), ...linesOf(error));
    }
  }
  closeDialogs();
  const sayFaults = () => (faults.length ? showBanner("request", "error", faults) : hideBanner("request"));
  sayFaults();
  const said = known.length
    ? [
        _("These files change nothing, because this computer wrote them or has their contents already: {names}.", {
          names: firstOf(known, 4),
        }),
      ]
    : [];
  if (!offers.length) return said.length ? showBanner("known", "information", said) : undefined;
  hideBanner("known");
  await bringIn(offers, {
    title: merged.length === 1 ? _("Import “{name}”", { name: merged[0] }) : _("Import the files"),
    intro: [
      _(
        "What the sender added, corrected or removed is ticked. Where both sides changed the same field, the office's value stays.",
      ),
      ...(faults.length ? [_("Some files were refused. The reasons are at the top of the page.")] : []),
    ].join(" "),
    get summary() {
      const names = offers
        .filter(({ choice }) => choice !== "skip")
        .map(({ kept }) => nameOf(/** @type {Ship} */ (kept)));
      return _("The files are merged for: {names}.", { names: firstOf(names, 8) });
    },
    said,
    afterwards(ids) {
      if (place.view === "ship" && ids.length > 1) showRegister();
      else if (place.view === "ship" && kept(ids[0]) && ids[0] !== open?.id) showShip(ids[0], { tab: "operation" });
      sayFaults();
    },
  });
}
