import assert from "node:assert/strict";
import { test } from "node:test";
import { ALPHA, file, Register, report } from "./register.mjs";

const [JUNE, JULY, AUGUST] = ["06", "07", "08"].map((month) => `2026-${month}-01`);

/** Two registers that hold one ship with this log. */
function twoSides(...rows) {
  const [ship, office] = [new Register(), new Register()];
  ship.take(file({ ...ALPHA, "operation.periods": rows }));
  office.take(...ship.backup());
  return [ship, office];
}

function logOf(side) {
  return side.named("Alpha").rows;
}

function write(side, ...rows) {
  side.editLog("Alpha", () => rows);
  return side.backup()[0];
}

function lines(side, sent) {
  return side.offers([sent])[0].changes.map(({ ticked, before, after }) => [ticked, before, after]);
}

test("a report that the sender has given other dates counts once, whichever file comes last", () => {
  const [ship, office] = twoSides(report(JUNE));
  const [first] = ship.backup();
  write(ship, { ...report(JUNE), start: "2026-0" });
  write(ship, { ...report(JUNE), start: JULY });
  const second = write(ship, report(JULY));
  office.take(second)();
  assert.deepEqual(logOf(office), [report(JUNE)]);
  for (const sent of [second, first, second]) {
    office.take(sent);
    assert.deepEqual(logOf(office), [report(JULY)]);
  }
});

test("a report that both sides have changed is one question, and never two reports", () => {
  for (const inOffice of [report(JUNE, "25"), report(AUGUST, "25")]) {
    const [ship, office] = twoSides(report(JUNE));
    const [fromOffice, fromShip] = [write(office, inOffice), write(ship, report(JULY))];
    assert.deepEqual(lines(office, fromShip), [[false, [inOffice], [report(JULY)]]]);
    assert.deepEqual(lines(ship, fromOffice), [[false, [report(JULY)], [inOffice]]]);
  }
});

test("a removal is offered, but an older file takes no report away unasked", () => {
  const [ship, office] = twoSides(report(JUNE));
  const [removed, restored] = [write(office), write(office, report(JUNE))];
  ship.take(restored);
  assert.deepEqual(lines(ship, removed), [[false, [report(JUNE)], []]]);
});

test("a removed report comes back ticked only from a side that has entered it again", () => {
  const [ship, office] = twoSides(report(JUNE));
  const [old] = ship.backup();
  const offers = office.offers([write(ship)]);
  offers[0].changes[0].ticked = true;
  office.accept(offers);
  assert.deepEqual(lines(office, old), [[false, [], [report(JUNE)]]]);
  assert.deepEqual(lines(office, write(ship, report(JUNE))), [[true, [], [report(JUNE)]]]);
});

test("corrections to neighbouring reports are decided apart", () => {
  const [first, second] = [report("2026-06-01"), report("2026-06-02")];
  const [corrected, longer] = [report("2026-06-01", "25"), { ...second, end: "2026-06-03" }];
  const [ship, office] = twoSides(first, second);
  const [fromOffice, fromShip] = [write(office, corrected, second), write(ship, first, longer)];
  assert.deepEqual(lines(ship, fromOffice), [
    [false, [first], [corrected]],
    [false, [longer], [second]],
  ]);
  office.take(fromShip);
  assert.deepEqual(logOf(office), [corrected, longer]);
});

test("a report that has moved is known again when its old dates get a new one", () => {
  const real = report(JUNE, "55");
  for (const moved of [report(JULY), report(JULY, "21")]) {
    const [ship, office] = twoSides(report(JUNE));
    write(ship, report(JULY));
    write(ship, moved);
    const isTicked = moved.fuels[0].consumed_t === "20";
    assert.deepEqual(lines(office, write(ship, real, moved)), [[isTicked, [report(JUNE)], [real, moved]]]);
  }
});

test("a move that both sides know does not hold up a new report for the old dates", () => {
  const [ship, office] = twoSides(report(JUNE));
  office.take(write(ship, report(JULY)));
  write(office, report(JULY, "21"));
  office.take(write(ship, report(JUNE, "55"), report(JULY)));
  assert.deepEqual(logOf(office), [report(JUNE, "55"), report(JULY, "21")]);
});

test("a report that is removed and typed again under other dates counts once", () => {
  const [ship, office] = twoSides(report(JUNE));
  const [old] = ship.backup();
  write(ship);
  const sent = write(ship, report(AUGUST));
  office.take(sent);
  for (const side of [ship, office]) {
    side.take(old);
    assert.deepEqual(logOf(side), [report(AUGUST)]);
  }
});

test("a row without figures stands in the way of no report", () => {
  for (const rows of [[], [{ start: JULY, end: JULY }], [{ start: JUNE }]]) {
    const [ship, office] = twoSides();
    write(office, { start: JULY, end: JULY });
    write(office, ...rows);
    office.take(write(ship, report(JULY)));
    assert.deepEqual(logOf(office).at(-1), report(JULY));
  }
});

test("the order of a report's fuels is no difference", () => {
  const fuels = ["hfo", "diesel"].map((fuel) => ({ fuel, consumed_t: "5" }));
  const [ship, office] = twoSides({ ...report(JUNE), fuels });
  assert.deepEqual(lines(office, write(ship, { ...report(JUNE), fuels: fuels.toReversed() })), []);
});

test("a log that differs throughout is one line", () => {
  const days = Array.from({ length: 25 }, (_each, n) => `2026-06-${String(n + 1).padStart(2, "0")}`);
  const [before, after] = ["20", "21"].map((tonnes) => days.map((day) => report(day, tonnes)));
  const [ship, office] = twoSides(...before);
  assert.deepEqual(lines(office, write(ship, ...after)), [[false, before, after]]);
});

test("two sides that correct reports and open each other's files in any order never lose or double one", () => {
  for (let seed = 1; seed <= 100; seed++) {
    let state = seed;
    const pick = (list) => {
      state = (state * 48271) % 2147483647;
      return list[state % list.length];
    };
    const days = [1, 2, 3, 4, 5, 6].map((day) => `2026-06-0${day}`);
    const dated = (row, log) => {
      const start = pick(days.filter((day) => !log.some((each) => each.start === day)));
      return { ...row, start, end: start };
    };
    const miles = ["101", "102", "103"];
    const sides = twoSides(...miles.map((each, n) => ({ ...report(days[n]), distance_nm: each })));
    const files = sides[0].backup();
    for (let step = 0; step < 40; step++) {
      const side = pick(sides);
      const one = pick(logOf(side));
      const next = pick([
        dated(one, logOf(side)),
        { ...one, fuels: report(JUNE, `${step + 1}`).fuels },
        undefined,
        undefined,
      ]);
      if (next) files.push(write(side, ...logOf(side).map((row) => (row === one ? next : row))));
      else {
        const offers = side.offers([pick(files)]);
        for (const change of offers[0].changes) change.ticked ||= pick([true, false, false]);
        side.accept(offers);
      }
      const held = logOf(side).map((row) => row.distance_nm);
      assert.deepEqual(held.sort(), miles, `seed ${seed}, step ${step}`);
    }
  }
});
