import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { changesBeside, followOn, placingOf, withPaste } = await import("../../js/ship/pasted-rows.js");

const OLD = [
  { description: "Thruster", rated_kw: "900", rule: "thruster" },
  { description: "Fan", rated_kw: "7" },
];
const LOAD = { description: "Chiller", rated_kw: "400" };
const pasted = (paste, at) => withPaste(OLD, paste, at, placingOf(paste, at, OLD.length));

test("a whole table replaces the old one", () => {
  assert.deepEqual(pasted({ rows: [LOAD], whole: true, headed: true }, 0), [LOAD]);
  assert.deepEqual(pasted({ rows: [LOAD, LOAD], whole: true, headed: false }, 0), [LOAD, LOAD]);
});

test("rows at the end are added, and one row replaces one, without its rule", () => {
  assert.deepEqual(pasted({ rows: [LOAD], whole: true, headed: true }, 2), [...OLD, LOAD]);
  assert.deepEqual(pasted({ rows: [LOAD], whole: true, headed: false }, 0), [LOAD, OLD[1]]);
});

test("a rule stays with new figures, but not with another load", () => {
  assert.deepEqual(pasted({ rows: [{ rated_kw: "950" }] }, 0)[0], { ...OLD[0], rated_kw: "950" });
  assert.deepEqual(pasted({ rows: [{ description: "Pump" }] }, 0)[0], { description: "Pump", rated_kw: "900" });
});

test("what the headers say of a field beside the table is set, and goes only with all the rows", () => {
  const values = { speed: { trial: { wave_angles: "compass" } } };
  const beside = (holds, placing, value = "compass") =>
    changesBeside(values, "speed.trial.runs", [["wave_angles", value, holds]], placing);
  assert.deepEqual(beside(true, "over"), { "speed.trial.wave_angles": "compass" });
  assert.deepEqual(beside(false, "replace"), { "speed.trial.wave_angles": null });
  assert.deepEqual(beside(false, "over"), {});
  assert.deepEqual(beside(false, "replace", "bow"), {});
});

test("a run that is loaded again stays excluded", () => {
  const log = [{ time: "08:00" }, { time: "09:00" }];
  const old = [log[0], { ...log[1], left_out: "Fishing boat" }];
  for (const placing of ["replace", "over"])
    assert.deepEqual(withPaste(old, { rows: log, whole: true }, 0, placing), old);
});

test("the author's reason outlasts the log's", () => {
  const old = [{ time: "09:00", left_out: "Fishing boat" }];
  assert.deepEqual(withPaste(old, { rows: [{ time: "09:00", left_out: "Aborted" }], whole: true }, 0, "replace"), old);
});

test("runs follow on only if their date shows it", () => {
  const runs = (...times) => times.map((time) => ({ time }));
  const [dated, datedOnce] = [runs("2026-05-04 07:00", "2026-05-04T08:00"), runs("2026-05-04 07:00", "12:00")];
  assert.equal(followOn(dated, runs("2026-05-04 09:00")), true);
  assert.equal(followOn(datedOnce, runs("2026-05-05 06:00")), true);
  assert.equal(followOn(datedOnce, runs("2026-05-04 09:00")), false);
  assert.equal(followOn(dated, dated), false);
  assert.equal(followOn(dated, runs("09:00")), false);
  assert.equal(followOn(OLD, [LOAD]), false);
});
