import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

const EEXI = ["among", "index", ["eexi"]];
const ALWAYS = ["all"];
const number = (when) => ({ kind: "number", when });
pretendPage({
  decimalMarks: { en: ".", es: "," },
  fields: {
    index: {
      kind: "choice",
      initial: "eexi",
      choices: [
        ["eedi", ALWAYS],
        ["eexi", ALWAYS],
      ],
    },
    name: { kind: "text" },
    engines: { kind: "cards", fields: { mcr: number(), limit: number(EEXI), rpm: number(["present", ".limit"]) } },
    reserve: number(["present", "engines.*.rpm"]),
    points: { kind: "table", fields: { knots: number() } },
    speed: { kind: "group", fixed: true, fields: { knots: number() } },
    boiler: { kind: "group", fields: { flow: number() } },
  },
});
const { activeValues, fieldAt, inLanguage, valueAt, withValue } = await import("../../js/ship/draft.js");
const LIMITED = { engines: [{ mcr: "9000", limit: "6000", rpm: "90" }], reserve: "1" };

test("an untouched choice has its initial value, and only a fixed group is always there", () => {
  assert.deepEqual(activeValues({}), { index: "eexi", speed: {} });
});

test("what applies is kept as typed", () => {
  assert.deepEqual(activeValues(LIMITED), { index: "eexi", ...LIMITED, speed: {} });
});

test("a field that stops applying takes along those that rest on it, and the draft keeps them all", () => {
  const draft = { ...structuredClone(LIMITED), index: "eedi" };
  assert.deepEqual(activeValues(draft), { index: "eedi", engines: [{ mcr: "9000" }], speed: {} });
  assert.deepEqual(draft, { ...LIMITED, index: "eedi" });
});

test("a table loses its blank rows at the end only, so that errors keep their row numbers", () => {
  const points = [{ knots: "12" }, {}, { knots: "14" }, { knots: " " }, {}];
  assert.deepEqual(activeValues({ points }).points, points.slice(0, 3));
});

test("a change makes a copy, fills up to its row, and removes a row with undefined", () => {
  const before = { points: [{ knots: "12" }] };
  const after = withValue(before, "points.2.knots", "14");
  assert.deepEqual(before, { points: [{ knots: "12" }] });
  assert.deepEqual(after.points, [{ knots: "12" }, {}, { knots: "14" }]);
  assert.deepEqual(withValue(after, "points.0", undefined).points, [{}, { knots: "14" }]);
  assert.equal(valueAt(after, "points.2.knots"), "14");
  assert.equal(valueAt(after, "points.5.knots"), undefined);
});

test("a path finds its field in any row", () => {
  assert.equal(fieldAt("engines.3.mcr").kind, "number");
  assert.equal(fieldAt("engines.3.colour"), undefined);
});

test("a change of language rewrites decimal marks, but not text or what may be thousands", () => {
  const draft = { name: "1.5", speed: { knots: "14.25" }, engines: [{ mcr: "9.930", rpm: "0.125" }] };
  const spanish = { name: "1.5", speed: { knots: "14,25" }, engines: [{ mcr: "9.930", rpm: "0,125" }] };
  assert.deepEqual(inLanguage(draft, "es"), spanish);
  assert.deepEqual(inLanguage(spanish, "en"), draft);
});
