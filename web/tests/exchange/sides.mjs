// A computer on board or in the office, which edits, writes files and merges them as the page does.
import { ALPHA, draft, newId, shipFrom, stamped } from "../merging/register.mjs";

export const { packed, unpacked } = await import("../../js/exchange/file.js");
export const { printOf } = await import("../../js/exchange/items.js");
const { exchangeOffer } = await import("../../js/exchange/offer.js");
const { written } = await import("../../js/exchange/outgoing.js");
const { missingFiles } = await import("../../js/exchange/receipts.js");
export const { offerFor, outcomeOf } = await import("../../js/merging/offers.js");
const { withValue, valueAt } = await import("../../js/ship/draft.js");
const { withLogEdit, withoutOriginals } = await import("../../js/ship/log-edits.js");
const { spliceBetween } = await import("../../js/ship/log-rows.js");
const { withAdded } = await import("../../js/ship/periods.js");
const { draftOf, leadOf, toSend, withDraft } = await import("../../js/ship/record.js");
const { asExchange } = await import("../../js/store/exchange-record.js");

export function day(number) {
  return new Date(Date.UTC(2024, 0, 1 + number)).toISOString().slice(0, 10);
}

/** Its figures differ from day to day, as real ones do, so that it packs no better. */
export function noon(number, more) {
  const figure = (salt, most) => (((Math.sin(number * 12.9898 + salt) + 1) * 43758.5453) % most).toFixed(2);
  const fuel = (name, salt) => ({
    fuel: name,
    consumed_t: figure(salt, 30),
    main_engines_t: figure(salt + 1, 20),
    auxiliary_engines_t: figure(salt + 2, 4),
    stock_t: figure(salt + 3, 900),
  });
  const dates = { start: day(number), end: day(number) };
  return {
    ...dates,
    distance_nm: figure(0, 330),
    fuels: [fuel("hfo", 1), fuel("diesel", 5)],
    to_port: "SGSIN",
    ...more,
  };
}

export class Side {
  lang = "en";
  clock = () => Date.now();

  constructor(side, whole = shipFrom(draft(ALPHA))) {
    Object.assign(this, { side, whole });
  }

  /** As from the file "The ship, to send". */
  static from(side, other) {
    return new Side(side, structuredClone({ ship: toSend(other.whole.ship), rows: other.rows }));
  }

  get rows() {
    return this.whole.rows;
  }

  get missing() {
    return missingFiles(this.whole.ship).map(({ number, days }) => (days ? "older" : number));
  }

  value(path) {
    return valueAt(draftOf(this.whole.ship, leadOf(this.whole.ship)?.id ?? ""), path);
  }

  set(path, value) {
    const { ship, rows } = this.whole;
    const id = leadOf(ship)?.id ?? ship.id;
    this.whole = { rows, ship: stamped(withDraft(ship, id, withValue(draftOf(ship, id), path, value)), newId(), 1) };
    return this;
  }

  log(rows) {
    const { ship } = this.whole;
    const logEdits = withLogEdit(ship.logEdits, spliceBetween(this.rows, rows), this.clock());
    this.whole = { ship: stamped({ ...ship, logEdits }, newId(), 1), rows };
    return this;
  }

  add(...rows) {
    return this.log(withAdded(this.rows, rows));
  }

  /** Without a path it removes the report. */
  edit(place, path, value) {
    return this.log(withValue(this.rows, path ? `${place}.${path}` : String(place), value));
  }

  async send(from) {
    const { blob, exchange } = await written(this.whole, this.side, "2026-02-01", from);
    const { ship, rows } = this.whole;
    this.whole = { rows, ship: { ...ship, exchange, logEdits: withoutOriginals(ship.logEdits) } };
    return blob;
  }

  async offer(...blobs) {
    document.documentElement.lang = this.lang;
    const letters = await Promise.all(blobs.map(unpacked));
    return exchangeOffer(
      this.whole,
      letters.sort((one, other) => one.file.number - other.file.number),
    );
  }

  /** Returns the undoing. */
  accept(offer) {
    const outcome = offer && outcomeOf(offer, this.clock());
    if (outcome) this.whole = outcome.make(this.whole) ?? this.whole;
    return () => {
      if (outcome) this.whole = outcome.undo(this.whole);
    };
  }

  async take(...blobs) {
    const offer = await this.offer(...blobs);
    this.accept(offer);
    return offer?.changes ?? [];
  }

  backup() {
    const { ship, rows } = JSON.parse(JSON.stringify(this.whole));
    return { rows, ship: { ...ship, exchange: ship.exchange && asExchange(ship.exchange) } };
  }
}

export function generator(seed) {
  let state = seed * 2654435761;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}
