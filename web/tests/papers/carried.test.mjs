import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendBuiltPage } from "../page.mjs";

pretendBuiltPage();
const { outcomeOf } = await import("../../js/merging/offers.js");
const { carried, sharedPaths } = await import("../../js/papers/carried.js");
const { draftOf, shipFrom } = await import("../../js/ship/record.js");

const COATING = { name: "Coating", effect: "saving", saving_pct: "5", corrective: true };
const BLEND = { name: "Blend", effect: "fuel", fuel: "B30", fuel_pct: "20" };
const FROM = {
  own_fuels: [{ name: "B30", c_f: "2.4" }, { name: "B100" }],
  seemp: { measures: [COATING, BLEND], responsible: "Manager", cause: "Fouling", data_text: "Ours." },
  dcs: { company: "Example", net_tonnage: "100" },
};
const ALL = ["seemp.measures.0", "seemp.measures.1", ...sharedPaths(FROM, "seemp")];

function after(values, tickAll) {
  const { ship } = shipFrom(values);
  const changes = carried(FROM, draftOf(ship, ""), ALL).map((each) => ({ ...each, ticked: tickAll || each.ticked }));
  const outcome = outcomeOf(
    { arrival: { ship, source: "sister" }, kept: ship, doubt: "", changes, choice: "update" },
    1,
  );
  const made = outcome?.make({ ship, rows: [] });
  const plain = (whole) => JSON.parse(JSON.stringify(draftOf(whole.ship, "")));
  return made && { values: plain(made), undone: plain(outcome.undo(made)) };
}

test("only what a company shares is offered", () => {
  assert.deepEqual(sharedPaths(FROM, "seemp"), ["seemp.responsible", "seemp.data_text"]);
  assert.deepEqual(sharedPaths(FROM, "dcs"), ["dcs.company"]);
});

test("a measure brings the fuel that it needs, and is no corrective action of the other ship", () => {
  const { values, undone } = after({});
  assert.deepEqual(values.seemp.measures, [{ name: "Coating", effect: "saving", saving_pct: "5" }, BLEND]);
  assert.deepEqual(values.own_fuels, [FROM.own_fuels[0]]);
  assert.deepEqual([values.seemp.cause, undone.seemp.measures, undone.own_fuels], [undefined, undefined, undefined]);
  assert.equal(after(values), undefined);
});

test("her own measure and text stay unless they are ticked", () => {
  const own = { seemp: { measures: [{ name: "coating ", saving_pct: "2", corrective: true }], responsible: "Master" } };
  const said = ({ values: { seemp } }) => [seemp.measures.length, seemp.measures[0].saving_pct, seemp.responsible];
  assert.deepEqual(said(after(own)), [2, "2", "Master"]);
  assert.deepEqual(said(after(own, true)), [2, "5", "Manager"]);
  assert.deepEqual(after(own, true).undone.seemp, own.seemp);
});

test("a measure that was renamed since it was carried is not carried a second time", () => {
  const own = { seemp: { measures: [{ name: "Paint", saving_pct: "4" }] } };
  const savings = ({ values: { seemp } }) => seemp.measures.map((each) => each.saving_pct);
  assert.deepEqual(savings(after(own)), ["4", undefined]);
  assert.deepEqual(savings(after(own, true)), ["5", undefined]);
});
