import assert from "node:assert/strict";
import { test } from "node:test";
import { choicesFrom, layoutFor, withLayoutOf } from "../../js/store/layouts.js";

const HEADERS = ["Vessel", "Type", "DWT", "kW", "kW", "Cap"];
const layouts = withLayoutOf(
  [],
  { index: "eedi", choices: { columns: { 5: "unused", 6: "limited_mcr_kw" } } },
  HEADERS,
);

test("corrections follow their headers into a list with one more column", () => {
  const headers = ["Flag", ...HEADERS];
  assert.equal(layoutFor(layouts, headers).index, "eedi");
  assert.deepEqual(choicesFrom(layouts[0], headers).columns, { 6: "unused", 7: "limited_mcr_kw" });
});

test("a list with other headers takes nothing", () => {
  assert.equal(layoutFor(layouts, ["Name", "Type", "DWT", "MCR", "Owner"]), undefined);
});

test("a later answer replaces the earlier one", () => {
  const next = withLayoutOf(layouts, { index: "eexi", choices: {} }, HEADERS);
  assert.deepEqual(
    next.map(({ index }) => index),
    ["eexi"],
  );
});
