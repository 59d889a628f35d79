import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

const ALWAYS = ["all"];
const EEXI = ["among", "index", ["eexi"]];
const choice = (more, ...choices) => ({ kind: "choice", choices, ...more });
pretendPage({
  fields: {
    index: choice({ initial: "eexi" }, ["eedi", ALWAYS], ["eexi", ALWAYS]),
    edition: choice({ initial: "old", start: "new" }, ["old", ALWAYS], ["new", ALWAYS]),
    speed: {
      kind: "group",
      fixed: true,
      fields: {
        method: choice(
          { initial: "statistical", needed: true },
          ["statistical", EEXI],
          ["given", ALWAYS],
          ["trial", EEXI],
        ),
        knots: { kind: "number", perChoice: "method" },
      },
    },
  },
});
const { activeValues, emptyValues, withChanges } = await import("../../js/ship/draft.js");
const after = (values, ...edits) => edits.reduce((now, each) => withChanges(now, activeValues(now), each), values);
const TRIAL = { speed: { method: "trial", knots: "15.2" } };

test("a new ship starts with the newest edition, and a stored one that names none keeps the first", () => {
  assert.deepEqual([activeValues(emptyValues()).edition, activeValues({}).edition], ["new", "old"]);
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
