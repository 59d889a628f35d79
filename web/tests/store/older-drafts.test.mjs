import assert from "node:assert/strict";
import { test } from "node:test";
import { upToDate } from "../../js/store/older/drafts.js";

const CHOSEN = { guidelines: "MEPC.350(78)", auxiliary_power: { method: "approximate" } };
const updated = (values) => upToDate({ kind: "ship", version: 1, values }).values;

test("a choice that release 0.1 left untouched keeps what it meant then", () => {
  assert.deepEqual(updated({}), { guidelines: "MEPC.333(76)", auxiliary_power: { method: "formula" } });
});

test("a draft of today is left as it is", () => {
  const values = { ...CHOSEN, speed: { method: "trial", knots: "15", power_kw: "9000", "knots@in_service": "13" } };
  assert.equal(updated(values), values);
});

test("a hidden trial power goes to its trial, and a hidden curve to the methods that take one", () => {
  const points = [{ knots: "12" }];
  const { speed } = updated({ ...CHOSEN, speed: { method: "given", "knots@trial": "15", power_kw: "9000", points } });
  assert.deepEqual([speed["power_kw@trial"], speed["points@curve"]], ["9000", points]);
  assert.deepEqual([speed.power_kw, speed.points], [undefined, undefined]);
});

test("a power that two trials could own is given to neither", () => {
  const speed = { method: "given", "knots@trial": "15", "knots@in_service": "13", power_kw: "9000" };
  assert.deepEqual(updated({ ...CHOSEN, speed }).speed, speed);
});

test("another record, and a ship of a newer release, are left as they are", () => {
  for (const record of [undefined, { kind: "notes" }, { kind: "ship", version: 2, values: {} }]) {
    assert.equal(upToDate(record), record);
  }
});
