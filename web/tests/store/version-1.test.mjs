import assert from "node:assert/strict";
import { test } from "node:test";
import { ALPHA, draft, draftOf, mainOf, report, withDraft, withValue } from "../merging/register.mjs";

const { shipsFromVersion1 } = await import("../../js/store/older/version-1.js");
const { isSame } = await import("../../js/ship/patches.js");
const old = (id, values, more) => ({
  kind: "ship",
  id,
  version: 1,
  saved: 1,
  values: draft({ ...ALPHA, ...values }),
  ...more,
});

function assertWhole({ ship }, { id, values }) {
  assert.ok(isSame({ ...draftOf(ship, id), operation: undefined }, { ...values, operation: undefined }), id);
}

test("the EEDI and the EEXI of one hull become one ship, and each keeps its inputs", () => {
  const records = [
    old("d", { index: "eedi", "ship.deadweight_t": "114000", "ship.name": "Hull 12" }),
    old("x", { "operation.periods": [report("2025-01-01")] }),
  ];
  const [whole, ...others] = shipsFromVersion1(records);
  assert.deepEqual([others, whole.ship.id, whole.rows.length, mainOf(whole.ship, "eedi").id], [[], "x", 1, "d"]);
  for (const record of records) assertWhole(whole, record);
});

test("calculations with the same particulars share them from then on, and a variant shares only the name", () => {
  const [{ ship }] = shipsFromVersion1([
    old("d", { index: "eedi" }),
    old("x"),
    old("v", {}, { of: "d", label: "Variant 1" }),
  ]);
  const changed = withDraft(
    ship,
    "x",
    withValue(withValue(draftOf(ship, "x"), "ship.deadweight_t", "99000"), "ship.name", "New"),
  );
  assert.deepEqual(
    ["d", "v"].map((id) => draftOf(changed, id).ship).map((each) => [each.name, each.deadweight_t]),
    [
      ["New", "99000"],
      ["New", "115000"],
    ],
  );
});

test("two EEXIs, a ship in the bin and ships without a number stay apart", () => {
  const unnumbered = { "ship.imo_number": "", index: "eedi" };
  assert.equal(
    shipsFromVersion1([
      old("a"),
      old("b"),
      old("c", { index: "eedi" }, { deleted: 5 }),
      old("d", unnumbered),
      old("e", { "ship.imo_number": "" }),
    ]).length,
    5,
  );
});

test("logs that fit together are joined, and one that differs is set aside whole", () => {
  const log = (...rows) => ({ "operation.periods": rows });
  const [first, second, third] = ["2025-01-01", "2025-01-02", "2025-01-03"].map((day) => report(day));
  const wholes = shipsFromVersion1([
    old("x", log(first, third)),
    old("d", { index: "eedi", ...log(second) }),
    old("same", log(first), { of: "x", label: "Variant 1" }),
    old("other", log(report("2025-01-01", "99")), { of: "x", label: "Variant 2" }),
  ]);
  assert.deepEqual(
    wholes.map(({ ship, rows }) => [ship.id, Boolean(ship.deleted), rows]),
    [
      ["x", false, [first, second, third]],
      ["other_log", true, [report("2025-01-01", "99")]],
    ],
  );
});

test("a ship that was only rated has no calculation", () => {
  const [{ ship, rows }] = shipsFromVersion1([
    old("r", {
      "main_engines.0.mcr_kw": "",
      index: "",
      speed: { method: "" },
      "operation.periods": [report("2025-01-01")],
    }),
  ]);
  assert.deepEqual([ship.calculations, rows.length], [[], 1]);
});
