import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

pretendPage({ fields: {} });
const { joinedRecord } = await import("../../js/ship/reserve-record.js");

const RESCUE = { use: "1", entered: "2024-03-04T15:00", released: "2024-03-04T14:20", reason: "rescue" };
const ICE = { use: "1", entered: "2024-03-05T15:00", released: "2024-02-01T08:00", reason: "ice" };

test("two new overrides with one number both stay, and get the same numbers on both sides", () => {
  assert.deepEqual(joinedRecord([RESCUE], [ICE]), [RESCUE, { ...ICE, use: "2" }]);
  assert.deepEqual(joinedRecord([ICE], [RESCUE]), [{ ...ICE, use: "2" }, RESCUE]);
  assert.deepEqual(joinedRecord([ICE, { ...RESCUE, use: "2" }], [RESCUE]), [{ ...ICE, use: "2" }, RESCUE]);
});

test("an override keeps its number while an earlier one has not arrived", () => {
  assert.deepEqual(joinedRecord([RESCUE], [{ ...ICE, use: "3" }]), [RESCUE, { ...ICE, use: "3" }]);
});

test("two additions to one override both stand in its last version, which has its own author", () => {
  const first = { ...RESCUE, entered_by: "Master" };
  const theirs = { ...first, restored: "2024-03-04T18:00", correction: "Late", entered_by: "Chief" };
  const last = { ...first, restored: "2024-03-04T18:00", port: "Vigo", correction: undefined };
  assert.deepEqual(joinedRecord([first, theirs], [first, { ...first, port: "Vigo" }], false), [first, theirs, last]);
});

test("a version that only names its author is kept", () => {
  const signed = [RESCUE, { ...RESCUE, entered: "2024-03-04T16:00", entered_by: "Master" }];
  assert.equal(joinedRecord([RESCUE], signed).at(-1).entered_by, "Master");
});

test("a correction stands although the clock was put back before it", () => {
  const own = [RESCUE, { ...RESCUE, entered: "2024-03-09T10:00", port: "Brest" }];
  const arriving = [...own, { ...RESCUE, entered: "2024-03-05T10:00", port: "Vigo" }];
  for (const ownStands of [undefined, true]) assert.equal(joinedRecord(own, arriving, ownStands).at(-1).port, "Vigo");
});

test("an addition follows its override to the number that it was given", () => {
  const joined = joinedRecord([RESCUE, { ...ICE, use: "2" }], [ICE, { ...ICE, ice: "Pack" }], false);
  assert.deepEqual(
    joined.map((row) => [row.use, row.reason, row.ice]),
    [
      ["1", "rescue", undefined],
      ["2", "ice", undefined],
      ["2", "ice", "Pack"],
    ],
  );
});
