import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { differences, fingerprint, patched, realDifferences } = await import("../../js/ship/patches.js");
const paths = (found) => found.map(({ path }) => path);

test("the differences turn one draft into the other, also after a trip through JSON", () => {
  const before = { ship: { name: "A", csr: true }, engines: [{ kw: "1" }, { kw: "2" }], tanks: [{ m3: "5" }] };
  const after = { ship: { name: "B", gone: undefined }, engines: [{ kw: "1" }, { kw: "3" }], tanks: [] };
  const found = differences(before, after);
  assert.deepEqual(paths(found), ["ship.name", "ship.csr", "engines.1.kw", "tanks"]);
  assert.deepEqual(differences(patched(before, JSON.parse(JSON.stringify(found))), after), []);
});

test("a figure goes with its method, and spaces are no change", () => {
  const before = { dwt: "81 200", speed: { method: "trial", knots: "15", kw: "9000" } };
  const after = { dwt: "81200", speed: { method: "given", knots: "14" } };
  assert.deepEqual(realDifferences(before, after), [{ path: "speed", before: before.speed, after: after.speed }]);
});

test("a fingerprint goes by the values, not by the order of their keys", () => {
  assert.equal(fingerprint({ a: "1", b: [{ c: "2", d: undefined }] }), fingerprint({ b: [{ c: "2" }], a: "1" }));
  assert.equal(new Set(Array.from({ length: 200_000 }, (_none, n) => fingerprint(`eexi ${9e6 + n}`))).size, 200_000);
});

test("a speed and its power are one change", () => {
  const [before, after] = [
    { method: "trial", knots: "15.6", power_kw: "12850" },
    { method: "trial", knots: "13.2", power_kw: "7900" },
  ];
  assert.deepEqual(realDifferences({ speed: before }, { speed: after }), [{ path: "speed", before, after }]);
});
