// A register in memory, which takes ships in as the page does, and some ships for it.
import { pretendBuiltPage } from "../page.mjs";

pretendBuiltPage();
export const { emptyValues, withValue, valueAt } = await import("../../js/ship/draft.js");
export const { draftOf, leadOf, mainOf, newId, shipFrom, stamped, withDraft } = await import("../../js/ship/record.js");
const { listedIn } = await import("../../js/merging/listed.js");
const { offerFor, outcomeOf } = await import("../../js/merging/offers.js");
const { withLogEdit } = await import("../../js/ship/log-edits.js");
const { spliceBetween } = await import("../../js/ship/log-rows.js");
const { withTouched } = await import("../../js/ship/touched.js");
const { matches } = await import("../../js/merging/same-ship.js");

export function draft(values) {
  return Object.entries(values).reduce((all, [path, value]) => withValue(all, path, value), emptyValues());
}

export const ALPHA = {
  "ship.name": "Alpha",
  "ship.imo_number": "9074729",
  "ship.type": "tanker",
  "ship.deadweight_t": "115000",
  "main_engines.0.mcr_kw": "14280",
};

/** A row of a list, with the defaults that Python adds to it. */
export function row(cells, { own = {}, index = "eexi" } = {}) {
  const values = draft({ index, speed: { method: "statistical" }, ...cells });
  return { ...shipFrom(values, { own, listed: listedIn(values, own) }), source: "list", stated: Object.keys(cells) };
}

export function file(cells, more) {
  return { ...shipFrom(draft(cells), more), source: "file" };
}

export function report(day, tonnes = "20") {
  return { start: day, end: day, distance_nm: "300", fuels: [{ fuel: "hfo", consumed_t: tonnes }] };
}

let clock = Date.now();

export class Register {
  wholes = new Map();

  get live() {
    return [...this.wholes.values()].filter(({ ship }) => !ship.deleted);
  }

  offers(arrivals) {
    const ships = [...this.wholes.values()].map(({ ship }) => ship);
    const found = matches(
      arrivals.map(({ ship }) => ship),
      ships,
      arrivals.every(({ source }) => source === "backup"),
    );
    return arrivals.map((each, place) => offerFor(each, found[place], this.wholes.get(found[place].kept?.id)));
  }

  step(id, make) {
    const next = make(this.wholes.get(id));
    if (next) this.wholes.set(id, { ship: next.ship, rows: next.rows });
    else if (next === null) this.wholes.delete(id);
  }

  /** Returns the undoing. */
  accept(offers) {
    const outcomes = offers.flatMap((offer) => outcomeOf(offer, ++clock) ?? []);
    for (const { id, make } of outcomes) this.step(id, make);
    return () => {
      for (const { id, undo } of outcomes) this.step(id, undo);
    };
  }

  take(...arrivals) {
    return this.accept(this.offers(arrivals));
  }

  named(name) {
    return [...this.wholes.values()].find(({ ship }) => ship.particulars.ship.name === name);
  }

  value(name, path) {
    const { ship, rows } = this.named(name);
    return valueAt(draftOf(ship, leadOf(ship)?.id ?? "", { rows }), path);
  }

  edit(name, path, value) {
    const { ship, rows } = this.named(name);
    const id = leadOf(ship)?.id ?? ship.id;
    const next = withTouched(withDraft(ship, id, withValue(draftOf(ship, id), path, value)), [
      { id, path, time: ++clock },
    ]);
    this.wholes.set(ship.id, { ship: stamped(next, newId(), ++clock), rows });
  }

  editLog(name, edit) {
    const { ship, rows } = this.named(name);
    const next = edit(rows);
    const logEdits = withLogEdit(ship.logEdits, spliceBetween(rows, next), ++clock);
    this.wholes.set(ship.id, { ship: stamped({ ...ship, logEdits }, newId(), clock), rows: next });
  }

  mark(name, deleted) {
    const whole = this.named(name);
    this.wholes.set(whole.ship.id, { ...whole, ship: { ...whole.ship, deleted } });
  }

  backup() {
    return [...this.wholes.values()].map((whole) => ({ ...JSON.parse(JSON.stringify(whole)), source: "backup" }));
  }
}

export function ticks({ changes }) {
  return Object.fromEntries(changes.map((each) => [each.path ?? each.header ?? each.kind, each.ticked]));
}
