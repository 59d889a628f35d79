// Both sides move the times between noon reports, divide them and correct them. Every hour must stay in the log once.
import assert from "node:assert/strict";
import { test } from "node:test";
import { day, generator, noon, printOf, Side } from "./sides.mjs";

const [SEEDS, HOURS] = [Number(process.env.SEEDS ?? 40), 6 * 24];
const hourOf = (date, time) => (Date.parse(date) - Date.parse(day(0))) / 3.6e6 + Number(time.slice(0, 2));
const spanIn = (row) => [hourOf(row.start, row.start_time), hourOf(row.end, row.end_time)];
const clock = (hour) => `${String(hour % 24).padStart(2, "0")}:00`;

function timed(row, from, to) {
  const [start, end] = [from, to].map((hour) => day(Math.floor(hour / 24)));
  return { ...row, start, start_time: clock(from), end, end_time: clock(to) };
}

async function walk(seed) {
  const below = generator(seed);
  const rows = Array.from({ length: HOURS / 24 }, (_none, at) => timed(noon(at), 12 + 24 * at, 36 + 24 * at));
  const [ship, office] = [new Side("ship").add(...rows), new Side("office")];
  await office.take(await ship.send());
  const round = async () => {
    await office.take(await ship.send());
    await ship.take(await office.send());
  };
  const actions = [
    (side, at) => side.edit(at, "distance_nm", String(below(300))),
    (side, at) => {
      const [one, next] = side.rows.slice(at, at + 2);
      if (!next) return;
      const [from, to] = [spanIn(one)[0], spanIn(next)[1]];
      const middle = from + 1 + below(to - from - 1);
      side.log(side.rows.toSpliced(at, 2, timed(one, from, middle), timed(next, middle, to)));
    },
    (side, at) => {
      const [from, to] = spanIn(side.rows[at]);
      const middle = Math.floor((from + to) / 2);
      const parts = [timed(noon(below(1e4)), from, middle), timed(noon(below(1e4)), middle, to)];
      if (middle > from) side.log(side.rows.toSpliced(at, 1, ...parts));
    },
  ];
  for (let month = 0; month < 3; month++) {
    for (let count = below(3); count >= 0; count--) {
      const side = below(2) ? ship : office;
      actions[below(actions.length)](side, below(side.rows.length));
    }
    if (below(2)) await ship.take(await office.send());
    if (seed % 3 === 0) {
      const offer = await office.offer(await ship.send());
      for (const each of offer?.changes ?? []) each.ticked = true;
      office.accept(offer);
    }
    for (let count = 0; count < 4; count++) await round();
    assert.deepEqual(ship.rows.map(printOf).sort(), office.rows.map(printOf).sort(), "apart");
    const ends = office.rows
      .map(spanIn)
      .sort((one, other) => one[0] - other[0])
      .flat();
    assert.deepEqual(
      [...ends.filter((_each, at) => at % 2 === 0), 12 + HOURS],
      [12, ...ends.filter((_each, at) => at % 2)],
    );
  }
}

test("no hour is lost or doubled, and both sides end alike", async () => {
  const failures = [];
  for (let seed = 1; seed <= SEEDS; seed++)
    await walk(seed).catch((error) => failures.push(`${seed}: ${error.message.replace(/\s+/g, " ").slice(0, 200)}`));
  assert.deepEqual(failures, []);
});
