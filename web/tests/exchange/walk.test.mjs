// Two sides edit one ship and exchange files, which are lost, repeated, overtaken and undone. The clocks are random.
import assert from "node:assert/strict";
import { test } from "node:test";
import { day, generator, noon, printOf, Side } from "./sides.mjs";

const [SEEDS, STEPS] = [Number(process.env.SEEDS ?? 40), 70];

async function walk(seed) {
  const below = generator(seed);
  const [ship, office] = [new Side("ship"), new Side("office")];
  office.lang = "es";
  for (const side of [ship, office]) side.clock = () => below(1e9);
  const post = { ship: [], office: [] };
  // Each report carries its own name as its voyage.
  const [entered, removed, figures, notes, overrides] = [new Set(), new Set(), new Map(), new Set(), new Set()];
  let [days, backup] = [0, ship.backup()];
  const [hasRestores, sent] = [seed % 4 === 0, []];
  const actions = {
    enter(side) {
      for (let count = below(3); count >= 0; count--) {
        const row = noon(++days, { voyage: `R${days}` });
        entered.add(row.voyage);
        side.add(row);
      }
    },
    export() {
      const row = ship.rows.find(({ voyage }) => voyage === `R${days}`);
      const isUnsent = row && !sent.includes(row.voyage) && row.start === day(days);
      if (isUnsent && !office.rows.some(({ voyage }) => voyage === row.voyage))
        office.add(noon(days, { voyage: row.voyage }));
    },
    correct(side, place) {
      const [key, value] = [side === ship ? "cargo_t" : "teu", String(below(1e6))];
      figures.set(`${side.rows[place].voyage} ${key}`, value);
      side.edit(place, key, value);
    },
    dispute: (side, place) => side.edit(place, "fuels.0.consumed_t", `${below(3)}${side === ship ? "." : ","}25`),
    move(side, place) {
      days++;
      side.edit(place, "start", day(days)).edit(place, "end", day(days));
    },
    remove(side, place) {
      removed.add(side.rows[place].voyage);
      side.edit(place);
    },
    note(side) {
      const note = { date: day(++days), note_number: `N${days}`, fuel: "hfo", mass_t: "500" };
      notes.add(note.note_number);
      side.set("operation.bunkers", [...(side.value("operation.bunkers") ?? []), note]);
    },
    override(side) {
      const [record, released] = [side.value("reserve_record") ?? [], `${day(++days)}T10:00`];
      const use = String(Math.max(0, ...record.map((each) => Number(each.use))) + 1);
      overrides.add(released);
      side.set("reserve_record", [...record, { use, entered: `${day(below(999))}T10:00`, released, reason: "ice" }]);
    },
    async send(side) {
      const blob = await side.send();
      sent.push(...side.rows.map(({ voyage }) => voyage));
      if (below(4)) post[side === ship ? "office" : "ship"].push(blob);
    },
    async receive(side) {
      const files = post[side.side];
      if (!files.length) return;
      const undo = side.accept(await side.offer(files[below(2) ? files.length - 1 : below(files.length)]));
      if (!below(5)) undo();
    },
    async restore() {
      if (!hasRestores || below(2)) backup = ship.backup();
      else {
        await office.take(await ship.send(0));
        ship.whole = backup;
      }
    },
  };
  const names = [...Object.keys(actions), "enter", "send", "send", "receive", "receive", "receive", "correct"];
  for (let step = 0; step < STEPS; step++) {
    const [name, side] = [names[below(names.length)], below(2) ? ship : office];
    if (side.rows.length || !["correct", "dispute", "move", "remove"].includes(name))
      await actions[name](side, below(side.rows.length));
  }
  // From now on every file arrives. Nobody asks for the lost ones.
  for (let round = 0; round < 4; round++) {
    await office.take(await ship.send());
    await ship.take(await office.send());
  }
  for (const side of [ship, office]) {
    const tags = side.rows.map(({ voyage }) => voyage);
    assert.deepEqual(
      [...entered].filter((tag) => !removed.has(tag) && !tags.includes(tag)),
      [],
      "lost",
    );
    assert.equal(new Set(tags).size, tags.length, "doubled");
    assert.deepEqual(side.missing, []);
    assert.deepEqual((side.value("operation.bunkers") ?? []).map((each) => each.note_number).sort(), [...notes].sort());
    assert.deepEqual((side.value("reserve_record") ?? []).map((each) => each.released).sort(), [...overrides].sort());
  }
  const [aboard, ashore] = [ship, office].map((side) => [
    side.rows.map(printOf).sort(),
    (side.value("reserve_record") ?? []).map(({ use, released }) => `${use} ${released}`).sort(),
  ]);
  assert.deepEqual(aboard, ashore);
  for (const row of office.rows.filter(({ voyage }) => !removed.has(voyage)))
    for (const key of hasRestores ? ["teu"] : ["teu", "cargo_t"])
      assert.equal(row[key], figures.get(`${row.voyage} ${key}`), `${row.voyage} ${key}`);
  const prints = office.rows.map(printOf);
  for (const blob of post.office) await office.take(blob);
  assert.deepEqual(office.rows.map(printOf), prints, "an old file changed something");
}

test("no report is lost or doubled, no correction is lost, and both sides end alike", async () => {
  const failures = [];
  for (let seed = 1; seed <= SEEDS; seed++)
    await walk(seed).catch((error) => failures.push(`${seed}: ${error.message.slice(0, 200)}`));
  assert.deepEqual(failures, []);
});
