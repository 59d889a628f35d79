// Where the two sides have other figures or other reports for one time, the office's stand on both.
import assert from "node:assert/strict";
import { test } from "node:test";
import { day, noon, printOf, Side } from "./sides.mjs";

const { differingText } = await import("../../js/exchange/receipts.js");

const ticks = (changes) => changes.map(({ ticked }) => ticked);
const prints = (side) => side.rows.map(printOf);
const HALVES = [
  noon(1, { start_time: "00:00", end_time: "12:00", distance_nm: "88" }),
  noon(1, { start_time: "12:00", end_time: "24:00", distance_nm: "99" }),
];

async function pair(...rows) {
  const [ship, office] = [new Side("ship").add(...rows), new Side("office")];
  await office.take(await ship.send());
  return [ship, office];
}

for (const first of ["ship", "office"])
  test(`other reports for one day end as the office's, if the ${first} writes first`, async () => {
    const [ship, office] = await pair(noon(0));
    ship.add(noon(1));
    const wanted = prints(office.add(...HALVES));
    if (first === "office") assert.deepEqual(ticks(await ship.take(await office.send())), [false]);
    assert.deepEqual(ticks(await office.take(await ship.send())), [false]);
    assert.match(differingText(office.whole.ship), new RegExp(day(1)));
    assert.deepEqual(ticks(await ship.take(await office.send())), [true]);
    await office.take(await ship.send());
    assert.deepEqual([prints(ship), prints(office)], [wanted, wanted]);
    assert.deepEqual(
      [ship, office].map((side) => differingText(side.whole.ship)),
      ["", ""],
    );
  });

for (const isInOneStep of [true, false])
  test("a day that the office corrected and the ship divided is taken whole or not at all", async () => {
    const [ship, office] = await pair(noon(0), noon(1));
    const wanted = prints(office.edit(1, "distance_nm", "250"));
    if (!isInOneStep) await ship.edit(1).send();
    const blob = await ship.log([noon(0), ...HALVES]).send(2);
    const offer = await office.offer(blob);
    assert.equal(ticks(offer.changes).includes(true), false);
    for (const each of offer.changes) each.ticked = true;
    const undo = office.accept(offer);
    assert.deepEqual(prints(office), prints(ship));
    undo();
    await office.take(blob);
    await ship.take(await office.send());
    assert.deepEqual([prints(ship), prints(office)], [wanted, wanted]);
  });

test("a spreadsheet that is imported again on board does not take the office's corrections back", async () => {
  const rows = [noon(0), noon(1), noon(2), noon(3)];
  const [ship, office] = await pair(...rows);
  const wanted = prints(office.edit(0, "distance_nm", "1").edit(1, "fuels.0.consumed_t", "50").edit(2));
  await ship.take(await office.send());
  assert.deepEqual(ticks(await office.take(await ship.log(rows).send())), [false, false, false]);
  await ship.take(await office.send());
  assert.deepEqual([prints(ship), prints(office)], [wanted, wanted]);
});

test("the ship's correction stands if the office changed another field, or if it adds fuel to an export", async () => {
  const [ship, office] = await pair(noon(0));
  await ship.take(await office.edit(0, "distance_nm", "1").add(noon(1), noon(2)).send());
  ship.edit(0, "fuels.0.consumed_t", "0.5").edit(1, "fuels.0.consumed_t", "50").edit(2, "fuels.0.consumed_t", "0");
  await office.take(await ship.send());
  assert.deepEqual(
    office.rows.map(({ fuels }) => fuels[0].consumed_t),
    ["0.5", "50", noon(2).fuels[0].consumed_t],
  );
});

test("a file that the ship wrote as the office is left out in the office", async () => {
  const [ship, office] = await pair(noon(0));
  await ship.take(await office.send());
  ship.set("ship.deadweight_t", "70000").side = "office";
  const offer = await office.offer(await ship.send());
  assert.deepEqual([offer.choice, /this computer is the office/.test(offer.arrival.fault)], ["skip", true]);
});

test("a report that the ship moved up to a disputed one comes back as the office has it", async () => {
  const timed = (number, from, to) => noon(number, { start_time: from, end: day(number + 1), end_time: to });
  const [ship, office] = await pair(timed(0, "12:00", "12:00"), timed(1, "12:00", "12:00"));
  const wanted = prints(office.edit(0, "fuels.0.consumed_t", "50"));
  await ship.take(await office.send());
  ship.log([timed(0, "12:00", "11:00"), timed(1, "11:00", "12:00")]);
  for (let round = 0; round < 3; round++) {
    await office.take(await ship.send());
    await ship.take(await office.send());
    assert.deepEqual([prints(ship), prints(office)], [wanted, wanted]);
  }
  assert.equal(differingText(office.whole.ship), "");
});

test("reports that overlap in the office's own log reach the ship as they are", async () => {
  const [ship, office] = await pair(noon(0, { end: day(1), start_time: "12:00", end_time: "12:00" }));
  await ship.take(await office.add(noon(1, { end: day(2) })).send());
  assert.deepEqual(prints(ship), prints(office));
});

test("the office is told for as long as the ship does not take its reports", async () => {
  const [ship, office] = await pair(noon(0));
  await ship.add(noon(1)).take(await office.add(...HALVES).send());
  await office.take(await ship.send());
  const offer = await ship.offer(await office.send());
  offer.changes[0].ticked = false;
  ship.accept(offer);
  await office.take(await ship.send());
  assert.deepEqual(office.backup().ship.exchange.apart, [[day(1), day(1)]]);
});

test("the ship does not undo the office's correction of a biofuel unasked", async () => {
  const [ship, office] = await pair(noon(0));
  const SHARE = "own_fuels.0.blend.bio_pct";
  await office.take(await ship.set("own_fuels", [{ name: "B30", blend: { bio_pct: "30" } }]).send());
  await ship.take(await office.set(SHARE, "20").send());
  assert.deepEqual(ticks(await office.take(await ship.set(SHARE, "30").send())), [false]);
});

test("an old export in the office does not keep down the fuel that the ship has corrected", async () => {
  const [ship, office] = await pair(noon(0));
  await office.take(await ship.edit(0, "fuels.0.consumed_t", "44").send());
  const [line] = await ship.take(await office.log([noon(0)]).send());
  assert.match(line.note, /differs on board and in the office/);
  await office.take(await ship.edit(0, "fuels.0.consumed_t", "44").send());
  assert.equal(office.rows[0].fuels[0].consumed_t, "44");
});

test("a merge that is undone after it was answered doubles no report", async () => {
  const [ship, office] = await pair(noon(0));
  const undo = office.accept(await office.offer(await ship.add(noon(1), noon(2)).send()));
  const wanted = prints(office.edit(1, "fuels.0.consumed_t", "6"));
  await ship.take(await office.send());
  undo();
  for (let round = 0; round < 3; round++) {
    await ship.take(await office.send());
    assert.deepEqual(prints(ship), wanted);
    await office.take(await ship.send());
  }
  assert.deepEqual(prints(office), wanted);
});
