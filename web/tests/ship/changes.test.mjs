import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

const ALWAYS = ["all"];
const EEXI = ["among", "index", ["eexi"]];
const choice = (more, ...choices) => ({ kind: "choice", choices, ...more });
pretendPage({
  fields: {
    index: choice({ initial: "eexi" }, ["eedi", ALWAYS], ["eexi", ALWAYS]),
    edition: choice({ initial: "new" }, ["old", ALWAYS], ["new", ALWAYS]),
    revisions: { kind: "cards", lasting: true, fields: {} },
    speed: {
      kind: "group",
      fixed: true,
      fields: {
        method: choice(
          { initial: "statistical", needed: true },
          ["statistical", EEXI],
          ["given", ALWAYS],
          ["trial", EEXI],
          ["in_service", EEXI],
          ["curve", ALWAYS],
          ["model", ALWAYS],
        ),
        knots: { kind: "number", perChoice: "method" },
        power_kw: { kind: "number", perChoice: "method" },
        points: { kind: "table", perChoice: "method", when: ["among", ".method", ["curve", "model"]], fields: {} },
      },
    },
  },
});
const { activeValues, emptyValues, withChanges, withHistoryOf } = await import("../../js/ship/draft.js");
const after = (values, ...edits) => edits.reduce((now, each) => withChanges(now, activeValues(now), each), values);
const TRIAL = { speed: { method: "trial", knots: "15.2" } };

test("a new ship writes out the choices that it starts with, but not one that is asked for", () => {
  assert.deepEqual([emptyValues().edition, emptyValues().speed], ["new", undefined]);
});

test("each method keeps its own power and curve, and a curve starts another method's", () => {
  const measured = after(TRIAL, { "speed.power_kw": "12850" }, { "speed.method": "in_service" });
  assert.deepEqual(activeValues(measured).speed, { method: "in_service" });
  const back = after(measured, { "speed.knots": "13.2", "speed.power_kw": "7900" }, { "speed.method": "trial" });
  assert.deepEqual(activeValues(back).speed, { ...TRIAL.speed, power_kw: "12850" });
  const points = [{ knots: "12" }];
  const other = after({ speed: { method: "curve", points } }, { "speed.method": "model" });
  assert.deepEqual(activeValues(other).speed.points, points);
  const again = after(
    other,
    { "speed.points.0.knots": "13" },
    { "speed.method": "trial" },
    { "speed.method": "curve" },
  );
  assert.deepEqual(activeValues(again).speed.points, points);
});

test("undo across an issue keeps the revision with its name and date", () => {
  const issued = { revisions: [{ name: "A" }], technical_file: { revision: "A", date: "2026-06-01", owner: "B" } };
  const undone = withHistoryOf({ technical_file: { date: "2020-01-01", owner: "A" } }, issued);
  assert.deepEqual(undone.revisions, issued.revisions);
  assert.deepEqual([undone.technical_file.date, undone.technical_file.owner], ["2026-06-01", "A"]);
});

test("a trial's speed does not become V_ref, and comes back with its method", () => {
  const given = after(TRIAL, { "speed.method": "given" });
  assert.deepEqual(activeValues(given).speed, { method: "given" });
  const back = after(given, { "speed.knots": "14" }, { "speed.method": "trial" });
  assert.deepEqual(activeValues(back).speed, TRIAL.speed);
  assert.equal(activeValues(after(back, { "speed.method": "given" })).speed.knots, "14");
});

test("a method that no longer applies is asked for again", () => {
  assert.equal(activeValues(after(TRIAL, { index: "eedi" })).speed.method, undefined);
});

test("a method that was only shown stays once its figure is typed", () => {
  const typed = after({ index: "eedi" }, { "speed.knots": "14" }, { index: "eexi" });
  assert.deepEqual(activeValues(typed).speed, { method: "given", knots: "14" });
});
