import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { differences, fingerprint, isSame, patched } = await import("../../js/ship/patches.js");
const paths = (found) => found.map(({ path }) => path);

test("the differences turn one draft into the other, also after a trip through JSON", () => {
  const before = { ship: { name: "A", csr: true }, engines: [{ kw: "1" }, { kw: "2" }], tanks: [{ m3: "5" }] };
  const after = { ship: { name: "B", gone: undefined }, engines: [{ kw: "1" }, { kw: "3" }], tanks: [] };
  const found = differences(before, after);
  assert.deepEqual(paths(found), ["ship.name", "ship.csr", "engines.1.kw", "tanks"]);
  assert.deepEqual(differences(patched(before, JSON.parse(JSON.stringify(found))), after), []);
});

test("spaces and blanks are no change, but a figure or a row's place is", () => {
  assert.ok(isSame({ dwt: "81 200", csr: false, tanks: [], speed: { knots: "" } }, { dwt: "81200" }));
  assert.ok(!isSame({ dwt: "81200" }, { dwt: "81201" }));
  assert.ok(!isSame([{}, { kw: "1" }], [{ kw: "1" }]));
});

test("a fingerprint goes by the values, not by the order of their keys", () => {
  assert.equal(fingerprint({ a: "1", b: [{ c: "2", d: undefined }] }), fingerprint({ b: [{ c: "2" }], a: "1" }));
  assert.equal(new Set(Array.from({ length: 200_000 }, (_none, n) => fingerprint(`eexi ${9e6 + n}`))).size, 200_000);
});
