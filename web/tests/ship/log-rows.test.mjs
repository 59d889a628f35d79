import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({});
const { byYear, spliceBetween, spliced } = await import("../../js/ship/log-rows.js");
const { pictureName } = await import("../../js/ship/pictures.js");
const [a, b, c, d] = ["2024-12-31", "2025-01-01", "2025-01-02", "2025-01-03"].map((start) => ({ start }));

test("a keystroke in a log is noted as its one row", () => {
  const typed = { ...b, distance_nm: "3" };
  assert.deepEqual(spliceBetween([a, b, c], [a, typed, c]), { at: 1, removed: [b], added: [typed] });
  assert.equal(spliceBetween([a, b], [a, { ...b }]), undefined);
});

test("two tabs that each change the log keep both changes", () => {
  assert.deepEqual(spliced([a, b, c], spliceBetween([a, b], [a, b, d])), [a, b, d, c]);
  const typed = { ...c, distance_nm: "3" };
  assert.deepEqual(spliced([b, c], spliceBetween([a, b, c], [a, b, typed])), [b, typed]);
});

test("two tabs that change different cells of one report make one report", () => {
  const [far, thirsty] = [
    { ...b, distance_nm: "3" },
    { ...b, kind: "ice" },
  ];
  assert.deepEqual(spliced([a, far], spliceBetween([a, b], [a, thirsty])), [a, { ...far, ...thirsty }]);
});

test("the years of a log join up in the order in which it was typed", () => {
  const rows = [{}, b, a, { start: "" }, { start: "1/1/2026" }];
  assert.deepEqual([...byYear(rows).keys()], [0, 2025, 2026]);
  assert.deepEqual([...byYear(rows).values()].flat(), rows);
});

test("a picture is named by its length and its CRC-32", () => {
  // The check value of CRC-32.
  assert.equal(pictureName("123456789"), "picture:9:cbf43926");
});
