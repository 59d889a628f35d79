import assert from "node:assert/strict";
import { test } from "node:test";
import { day, noon, offerFor, printOf, Side } from "./sides.mjs";

const days = (from, count) => Array.from({ length: count }, (_none, place) => noon(from + place));
const ticks = (changes) => changes.map(({ ticked }) => ticked);
const TONNES = "fuels.0.consumed_t";

/** Both have these reports, by a file. */
async function pair(rows = days(0, 3)) {
  const [ship, office] = [new Side("ship").add(...rows), new Side("office")];
  await office.take(await ship.send());
  return [ship, office];
}

async function settle(ship, office) {
  await ship.take(await office.send());
  await office.take(await ship.send());
  assert.deepEqual(ship.rows.map(printOf), office.rows.map(printOf));
}

test("each month is under 20 kB, with years of log from the office and no answer", async () => {
  const office = new Side("office").add(...days(0, 1100));
  const ship = Side.from("ship", office).edit(3, TONNES, "31");
  for (let month = 0; month < 14; month++) {
    const blob = await ship.add(...days(1100 + 31 * month, 31)).send();
    assert.ok(blob.size < (month ? 3000 : 10_000), `${blob.size}`);
    assert.ok((await office.take(blob)).every(({ ticked }) => ticked));
  }
  assert.deepEqual([office.rows.map(printOf), office.missing], [ship.rows.map(printOf), []]);
});

test("older reports that were left out are missed by an office that lacks them, and then come", async () => {
  const [ship, office] = await pair(days(0, 1100));
  assert.deepEqual([office.missing, office.rows.length < 100], [["older"], true]);
  await settle(ship, office);
  assert.deepEqual([office.missing, office.rows.length], [[], 1100]);
});

test("a missing file is noticed until it comes, or is sent again", async () => {
  for (const isResent of [false, true]) {
    const [ship, office] = await pair();
    const second = await ship.add(noon(3)).edit(0, TONNES, "40").send();
    await office.take(await ship.add(noon(4)).edit(0, TONNES, "41").send());
    assert.deepEqual(office.missing, [2]);
    await office.take(isResent ? await ship.send(2) : second);
    assert.deepEqual([office.missing, office.rows.length, office.rows[0].fuels[0].consumed_t], [[], 5, "41"]);
    assert.equal(await office.offer(second), undefined);
  }
});

test("several files at once are one preview, and a second press writes the same file", async () => {
  const [ship, office] = await pair();
  const files = [await ship.add(noon(3)).send(), await ship.send(), await ship.edit(3, TONNES, "9").send()];
  assert.deepEqual(await files[0].arrayBuffer(), await files[1].arrayBuffer());
  assert.deepEqual(ticks(await office.take(...files.toReversed())), [true]);
  assert.deepEqual([office.missing, office.rows.map(printOf)], [[], ship.rows.map(printOf)]);
  assert.equal(await ship.offer(files[0]), undefined);
});

test("a correction, its taking back and a removal are ticked", async () => {
  const [ship, office] = await pair();
  for (const edit of [[1, TONNES, "50"], [1, TONNES, noon(1).fuels[0].consumed_t], [1]]) {
    assert.deepEqual(ticks(await office.take(await ship.edit(...edit).send())), [true]);
    assert.deepEqual(office.rows.map(printOf), ship.rows.map(printOf));
  }
});

test("a date from one side and a figure from the other both stand, and the office wins a dispute", async () => {
  const [ship, office] = await pair();
  ship.edit(2, "end", day(3)).edit(2, "start", day(3)).edit(0, "distance_nm", "111").edit(0, "cargo_t", "5");
  office.edit(2, TONNES, "44").edit(0, "distance_nm", "222");
  const [dispute, ...others] = await office.take(await ship.send());
  assert.deepEqual(dispute.details, [{ path: "operation.periods.0.distance_nm", shown: ["222", "111"] }]);
  assert.deepEqual(ticks([dispute, ...others]), [false, true, true]);
  await settle(ship, office);
  const [first, , last] = ship.rows;
  assert.deepEqual(
    [first.distance_nm, first.cargo_t, last.start, last.fuels[0].consumed_t],
    ["222", "5", day(3), "44"],
  );
});

test("two other grades for one fuel never add up, and a total stays with its consumers", async () => {
  const [ship, office] = await pair();
  ship.edit(0, "fuels.0.fuel", "lfo").edit(1, TONNES, "60").edit(1, "fuels.0.main_engines_t", "55");
  office.edit(0, "fuels.0.fuel", "lng").edit(1, TONNES, "35");
  const before = office.rows.map(printOf);
  assert.deepEqual(ticks(await office.take(await ship.send())), [false, false]);
  await settle(ship, office);
  assert.deepEqual(ship.rows.map(printOf), before);
});

test("what the office has from an export is not doubled, and does not replace what she has not sent", async () => {
  const ship = new Side("ship").add(...days(0, 6));
  const office = new Side("office").add(noon(0), noon(1, { distance_nm: "1" }), noon(2, { end: day(4) }));
  assert.deepEqual(ticks(await ship.take(await office.send())), [false, false]);
  assert.deepEqual(ticks(await office.take(await ship.send())), [false, false, true]);
  assert.deepEqual(
    office.rows.map(({ start }) => start),
    [0, 1, 2, 5].map(day),
  );
  // Her reports wait, and are offered once their time is free.
  await office.edit(2).take(await ship.add(noon(6)).send());
  assert.equal(office.rows.length, 7);
});

test("a new report on a day that a lost file had freed is not lost", async () => {
  const [ship, office] = await pair([noon(0)]);
  const lost = await ship.edit(0, "end", day(1)).edit(0, "start", day(1)).send();
  await office.take(await ship.add(noon(0)).send());
  await office.take(lost);
  assert.deepEqual(office.rows.map(printOf), ship.rows.map(printOf));
});

test("a report that is left out in the office is not removed on board, nor one of an undone import in the office", async () => {
  const [ship, office] = [new Side("ship").add(noon(9)), new Side("office").add(...days(0, 3))];
  const offer = await office.offer(
    await ship
      .add(...days(0, 3))
      .log([noon(9)])
      .send(),
  );
  assert.equal(offer.changes.length, 1);
  offer.changes[0].ticked = false;
  office.accept(offer);
  await ship.take(await office.send());
  assert.deepEqual([ship.rows.length, office.rows.length], [4, 3]);
});

test("notes and fuels merge one by one and by field, in either language", async () => {
  const [ship, office] = await pair();
  office.lang = "es";
  const note = (number) => ({ date: day(number), note_number: `N${number}`, fuel: "B30", mass_t: "500.5" });
  ship.set("own_fuels", [{ name: "B30", c_f: "0.125", lcv_kj_kg: "40000" }]).set("operation.bunkers", [note(1)]);
  office.set("operation.bunkers", [note(2)]);
  await office.take(await ship.set("operation.generator_sfc_g_kwh", "190.5").set("operation.dp_shuttle", true).send());
  assert.deepEqual(
    ["own_fuels.0.c_f", "operation.generator_sfc_g_kwh", "operation.dp_shuttle"].map((path) => office.value(path)),
    ["0,125", "190,5", undefined],
  );
  office.set("operation.bunkers.0.port", "Vigo");
  assert.deepEqual(ticks(await office.take(await ship.set("operation.bunkers.0.mass_t", "480").send())), [true]);
  await settle(ship, office);
  assert.deepEqual(ship.value("operation.bunkers"), [{ ...note(1), mass_t: "480", port: "Vigo" }, note(2)]);
});

test("the office's particulars and limit reach the ship, and an older file takes nothing back", async () => {
  const [ship, office] = await pair();
  const first = await office.set("main_engines.0.limited_mcr_kw", "9000").set("ship.ice_class", "IA").send();
  await ship.take(first);
  office.set("ship.deadweight_t", "116000").set("main_engines.0.limited_mcr_kw", "8000");
  const late = await office.send();
  await ship.take(await office.set("ship.deadweight_t", "117000").set("ship.ice_class", undefined).send());
  await ship.take(late);
  const paths = ["ship.deadweight_t", "main_engines.0.limited_mcr_kw", "ship.ice_class"];
  assert.deepEqual(
    paths.map((path) => ship.value(path)),
    ["117000", "8000", undefined],
  );
  await office.take(await ship.set("ship.deadweight_t", "200000").send());
  assert.deepEqual(ticks(await ship.take(await office.send())), [true]);
  assert.deepEqual(
    [ship, office].map((side) => side.value(paths[0])),
    ["117000", "117000"],
  );
});

test("the office's entry for an override stands on both sides, whatever the clocks say", async () => {
  const [ship, office] = await pair();
  const first = { use: "1", entered: "2026-01-01T03:00", released: "2026-01-01T02:00", reason: "ice" };
  await office.take(await ship.set("reserve_record", [first]).send());
  office.set("reserve_record.1", { ...first, entered: "2026-01-02T03:00", port: "Vigo" });
  ship.set("reserve_record.1", { ...first, entered: "2031-01-01T03:00", port: "Brest" });
  const [{ details }] = await office.take(await ship.send());
  assert.deepEqual(
    details.map(({ path, shown }) => [path, ...shown]),
    [["reserve_record.0.port", "Vigo", "Brest"]],
  );
  await settle(ship, office);
  for (const side of [ship, office])
    assert.deepEqual(
      side.value("reserve_record").map(({ port }) => port),
      [undefined, "Brest", "Vigo"],
    );
});

test("after Undo the file counts as not received, also if she was changed meanwhile", async () => {
  for (const isChanged of [false, true]) {
    const [ship, office] = await pair();
    const second = await ship.add(noon(3)).edit(0, TONNES, "40").send();
    const undo = office.accept(await office.offer(second));
    if (isChanged) await ship.take(await office.edit(1, "teu", "7").send());
    undo();
    assert.deepEqual([office.rows.length, office.rows[0]], [3, noon(0)]);
    await office.take(await ship.add(noon(4)).send());
    assert.deepEqual(office.missing, [2]);
    await office.take(second);
    assert.deepEqual(office.rows.map(printOf), ship.rows.map(printOf));
  }
});

test("nothing is merged into a ship that changed after the preview", async () => {
  const [ship, office] = await pair();
  const offer = await office.offer(await ship.add(noon(3)).send());
  const before = office.edit(0, TONNES, "1").whole;
  office.accept(offer);
  assert.equal(office.whole, before);
});

test("a restored backup repeats a number without harm, and gets back what it lost", async () => {
  const [ship, office] = await pair();
  const backup = ship.backup();
  await office.take(await ship.add(noon(3)).edit(0, TONNES, "40").send());
  ship.whole = backup;
  await office.take(await ship.add(noon(4)).send());
  await settle(ship, office);
  assert.deepEqual([ship.rows.length, ship.rows[0].fuels[0].consumed_t], [5, "40"]);
});

test("a laptop that starts from the office's backup still sends its reports", async () => {
  const office = new Side("office").add(...days(0, 3));
  await office.send();
  const ship = new Side("ship", office.backup());
  await office.take(await ship.add(noon(3)).edit(0, TONNES, "40").send());
  assert.deepEqual([office.rows.map(printOf), office.missing], [ship.rows.map(printOf), []]);
});

test("Undo gives back the EEXI that was on board, and an EEXI without a limit does not go out", async () => {
  const [ship, office] = await pair();
  ship.set("main_engines.0.mcr_kw", "14000");
  assert.deepEqual(await ship.take(await office.send()), []);
  const undo = ship.accept(await ship.offer(await office.set("main_engines.0.limited_mcr_kw", "9000").send()));
  assert.equal(ship.value("main_engines.0.mcr_kw"), "14280");
  ship.add(noon(5));
  undo();
  const { mcr_kw: rating, limited_mcr_kw: limit } = ship.value("main_engines.0");
  assert.deepEqual([rating, limit], ["14000", undefined]);
});

test("a file that would overfill one of her tables is refused", async () => {
  const fuels = (prefix) => Array.from({ length: 40 }, (_none, place) => ({ name: prefix + place, c_f: "3" }));
  const [ship, office] = await pair();
  await assert.rejects(office.set("own_fuels", fuels("A")).offer(await ship.set("own_fuels", fuels("B")).send()), /60/);
});

test("a backup that is restored into a ship from a list brings her record of files, and Undo takes it away", async () => {
  const [ship, old] = await pair();
  const office = new Side("office");
  const restore = () => office.accept(offerFor({ ...old.backup(), source: "backup" }, { doubt: "" }, office.whole));
  restore()();
  assert.equal(office.whole.ship.exchange, undefined);
  restore();
  assert.deepEqual(ticks(await office.take(await ship.edit(0, TONNES, "40").send())), [true]);
  assert.deepEqual(office.missing, []);
});
