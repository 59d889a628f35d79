import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { joinedRecord } = await import("../../js/ship/reserve-record.js");

const RESCUE = { use: "1", entered: "2024-03-04T15:00", released: "2024-03-04T14:20", reason: "rescue" };
const ICE = { use: "1", entered: "2024-03-04T15:00", released: "2024-02-01T08:00", reason: "ice" };

test("two new uses with one number both stay", () => {
  assert.deepEqual(joinedRecord([RESCUE], [ICE], 0), [RESCUE, { ...ICE, use: "2" }]);
});

test("two additions to one use both stand in its last version", () => {
  const [theirs, mine] = [
    { ...RESCUE, restored: "2024-03-04T18:00", correction: "Late" },
    { ...RESCUE, port: "Vigo" },
  ];
  const last = { ...RESCUE, restored: "2024-03-04T18:00", port: "Vigo", correction: undefined };
  assert.deepEqual(joinedRecord([RESCUE, theirs], [RESCUE, mine], 1), [RESCUE, theirs, last]);
});

test("an addition follows its use to the number that it was given", () => {
  const joined = joinedRecord([RESCUE, { ...ICE, use: "2" }], [ICE, { ...ICE, ice: "Pack" }], 1);
  assert.deepEqual(
    joined.map((row) => [row.use, row.reason, row.ice]),
    [
      ["1", "rescue", undefined],
      ["2", "ice", undefined],
      ["2", "ice", "Pack"],
    ],
  );
});
