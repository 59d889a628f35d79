import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({});

const { undoingOf, withImport, withoutImport } = await import("../../js/merging/imported.js");

const report = (day, tonnes, fuel = "hfo") => ({
  start: `2026-03-${day}`,
  end: `2026-03-${day}`,
  distance_nm: "300",
  fuels: [{ fuel, consumed_t: String(tonnes) }],
});
const note = (number, mass) => ({ date: "2026-03-01", note_number: number, fuel: "hfo", mass_t: String(mass) });
const tonnes = ({ operation }) => operation.periods.map(({ fuels }) => fuels[0].consumed_t).join(" ");

const held = {
  operation: { periods: [report(13, 20), report(14, 21), report(14, 21), report(16, 23)], bunkers: [note("7", 500)] },
};
const imported = {
  periods: { gone: [0, 2], added: [report(13, 25), report(15, 22, "B30")] },
  bunkers: { gone: [0], added: [note("7", 510)] },
  fuels: [{ name: "B30", c_f: "2.4" }],
  generators: { generator_fuel: "hfo" },
};
const [after, undoing] = [withImport(held, imported), undoingOf(held, imported)];

test("an import takes out rows by their places, so one of two equal rows can go", () => {
  assert.equal(tonnes(after), "25 21 22 23");
  assert.deepEqual([after.operation.bunkers, after.own_fuels], [[note("7", 510)], imported.fuels]);
});

test("its undoing gives all back", () => {
  const { operation, own_fuels } = withoutImport(after, undoing);
  assert.deepEqual([operation, own_fuels], [{ ...held.operation, generator_fuel: undefined }, []]);
});

test("its undoing leaves later work, and counts no day twice", () => {
  const periods = [report(13, 26), ...after.operation.periods.slice(1), report(17, 24, "B30")];
  const later = { ...after, operation: { ...after.operation, periods, generator_fuel: "diesel" } };
  const undone = withoutImport(later, undoing);
  assert.equal(tonnes(undone), "26 21 23 24");
  assert.deepEqual([undone.operation.generator_fuel, undone.own_fuels], ["diesel", imported.fuels]);
});

test("a corrected fuel takes the place of hers, and an undo brings hers back", () => {
  const hers = { ...held, own_fuels: [{ name: "B30", c_f: "2.2" }, { name: "HVO" }] };
  const corrected = withImport(hers, imported);
  assert.deepEqual(corrected.own_fuels, [imported.fuels[0], { name: "HVO" }]);
  assert.deepEqual(withoutImport(corrected, undoingOf(hers, imported)).own_fuels, hers.own_fuels);
});
