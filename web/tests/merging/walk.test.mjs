// Imports, edits, deletions, restores and undoings in any order, against a model of which hulls there are.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ALPHA, file, Register, report, row } from "./register.mjs";

const HULLS = Array.from({ length: 8 }, (_none, n) => ({
  ...ALPHA,
  "ship.name": `Ship ${n}`,
  "ship.imo_number": n % 3 ? String(9100000 + n) : "",
}));
const TYPED = "technical_file.hull_number";

class Walk {
  register = new Register();
  /** By name: whether she is in the bin, what was last typed in her, and the days that her log must have. */
  model = new Map();
  backups = [];
  count = 0;

  constructor(seed) {
    this.state = seed;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1103515245) + 12345) >>> 0;
    return (this.state >>> 8) % limit;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  names(binned) {
    return [...this.model].filter(([, each]) => each.binned === binned).map(([name]) => name);
  }

  arrive(name, known = { binned: false, days: [] }) {
    if (!this.model.has(name)) this.model.set(name, structuredClone(known));
    return this.model.get(name);
  }

  list() {
    const [hulls, index] = [
      Array.from({ length: 1 + this.below(6) }, () => this.pick(HULLS)),
      this.pick(["eedi", "eexi"]),
    ];
    const limit = () => (this.below(2) ? { "main_engines.0.sfc_g_kwh": String(160 + this.below(30)) } : {});
    const before = structuredClone(this.model);
    const undo = this.register.take(...hulls.map((hull) => row({ ...hull, ...limit() }, { index })));
    for (const hull of hulls) this.arrive(hull["ship.name"]);
    if (this.below(4)) return;
    undo();
    this.model = before;
  }

  file() {
    const [hull, day] = [this.pick(HULLS), new Date(Date.UTC(2025, 0, this.count)).toISOString().slice(0, 10)];
    this.register.take(file({ ...hull, "operation.periods": [report(day)] }));
    Object.assign(this.arrive(hull["ship.name"]), { binned: false }).days.push(day);
  }

  edit() {
    const name = this.pick(this.names(false));
    if (!name) return;
    this.register.edit(name, TYPED, String(this.count));
    this.model.get(name).typed = this.count;
  }

  delete() {
    const name = this.pick(this.names(false));
    if (name) this.bin(name, true);
  }

  recover() {
    const name = this.pick(this.names(true));
    if (name) this.bin(name, false);
  }

  bin(name, binned) {
    this.register.mark(name, binned ? this.count : undefined);
    this.model.get(name).binned = binned;
  }

  emptyBin() {
    for (const name of this.names(true)) {
      this.register.wholes.delete(this.register.named(name).ship.id);
      this.model.delete(name);
    }
  }

  backUp() {
    this.backups.push([this.register.backup(), structuredClone(this.model)]);
  }

  restore() {
    const [arrivals, then] = this.pick(this.backups) ?? [[], []];
    this.register.take(...arrivals);
    for (const [name, was] of then) {
      const now = this.arrive(name, was);
      Object.assign(now, {
        typed: Math.max(now.typed ?? 0, was.typed ?? 0),
        binned: now.binned && was.binned,
        days: [...new Set([...now.days, ...was.days])],
      });
    }
  }

  check() {
    const ships = [...this.register.wholes.values()].map(({ ship }) => ship);
    const states = ships.map((ship) => [ship.particulars.ship.name, Boolean(ship.deleted)]);
    assert.deepEqual(states.sort(), [...this.model].map(([name, { binned }]) => [name, binned]).sort());
    const ids = ships.flatMap((ship) => [...new Set([ship.id, ...ship.calculations.map(({ id }) => id)])]);
    assert.equal(new Set(ids).size, ids.length);
    for (const [name, { typed, days }] of this.model) {
      const { ship, rows } = this.register.named(name);
      assert.deepEqual(
        rows.map(({ start }) => start),
        [...days].sort(),
      );
      assert.equal(new Set(ship.calculations.map(({ inputs }) => inputs.index)).size, ship.calculations.length);
      if (typed)
        assert.ok(ship.calculations.some(({ papers }) => papers.technical_file?.hull_number === String(typed)));
    }
  }
}

const MOVES = ["list", "list", "file", "edit", "edit", "delete", "recover", "emptyBin", "backUp", "restore"];

for (let seed = 1; seed <= 25; seed++) {
  test(`no ship is lost or doubled, seed ${seed}`, () => {
    const walk = new Walk(seed);
    while (++walk.count <= 120) {
      walk[walk.pick(MOVES)]();
      walk.check();
    }
    assert.ok(walk.backups.length && walk.model.size);
  });
}
