import assert from "node:assert/strict";
import { test } from "node:test";
import { ALPHA, file } from "../merging/register.mjs";

const { forgetTimes, noteEdited, oldTimes } = await import("../../js/store/taken-back.js");
const path = "ship.deadweight_t";

function slipAndUndo(between) {
  const ship = { ...file(ALPHA).ship, touched: { [` ${path}`]: 5 } };
  const slipped = { ...ship, stamp: "slipped", touched: { [` ${path}`]: 9 } };
  oldTimes(ship, ship.id, [{ path, before: "115000", after: "1150001" }]);
  noteEdited(slipped);
  return oldTimes({ ...slipped, ...between() }, ship.id, [{ path, before: "1150001", after: "115000" }]);
}

test("a value that is changed back has its old time, unless the ship was sent or changed from elsewhere meanwhile", () => {
  const meanwhile = [() => {}, forgetTimes, () => ({ stamp: "another" })];
  assert.deepEqual(meanwhile.map(slipAndUndo), [{ [path]: 5 }, {}, {}]);
});
