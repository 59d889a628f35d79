import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { aroundInTime, changesBeside, placingOf, withPaste } = await import("../../js/ship/pasted-rows.js");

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

const runs = (...times) => times.map((time) => ({ time }));

test("a day's log takes its place among the runs, and replaces only its own", () => {
  const [first, second] = [runs("2026-05-04 07:00", "8.10"), runs("2026-05-05T06:00", "2026-05-05 07:00")];
  const byTime = (old, rows) => withPaste(old, { rows, whole: true }, old.length, "by_time");
  const both = [...first, ...second];
  assert.deepEqual([byTime(first, second), byTime(second, first), byTime(both, second)], [both, both, both]);
  const byNight = runs("2026-05-04 23:30", "00:30");
  assert.deepEqual(byTime(both, byNight), [...first, ...byNight, ...second]);
  const corrected = first.map((run) => ({ ...run, power_kw: "5900" }));
  assert.deepEqual(byTime(both, corrected), [...corrected, ...second]);
});

test("runs are not placed by time unless all have a date and a time", () => {
  const dated = runs("2026-05-04 07:00", "08:00");
  assert.deepEqual(aroundInTime(dated, runs("09:00")), [[], []]);
  assert.deepEqual(aroundInTime([...dated, ...runs("noon")], runs("2026-05-05 09:00")), [[], []]);
  assert.deepEqual(aroundInTime(OLD, [LOAD]), [[], []]);
});
