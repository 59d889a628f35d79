import assert from "node:assert/strict";
import { test } from "node:test";
import { ALPHA, draft, draftOf, file, mainOf, Register, report, row, ticks } from "./register.mjs";

const { offerToSister } = await import("../../js/merging/sister.js");
const { leadOf, withCalculation, withDraft } = await import("../../js/ship/record.js");
const LIMIT = "main_engines.0.limited_mcr_kw";
const SFC = "main_engines.0.sfc_g_kwh";
const speed = (knots, power) => ({ method: "given", knots, assumed_power_kw: power });

function holding(...arrivals) {
  const register = new Register();
  register.take(...arrivals);
  return register;
}

test("a list with fewer columns changes nothing", () => {
  const register = holding(
    row(
      { ...ALPHA, [LIMIT]: "9000", [SFC]: "170", "main_engines.0.fuel": "hfo", speed: speed("14", "7470") },
      { own: { Owner: "North" } },
    ),
  );
  assert.deepEqual(register.offers([row(ALPHA)])[0].changes, []);
});

test("a newer list replaces what a list gave, and leaves a typed figure unticked", () => {
  const register = holding(row({ ...ALPHA, [SFC]: "170" }, { own: { Owner: "North" } }));
  register.edit("Alpha", SFC, "168");
  const [offer] = register.offers([
    row({ ...ALPHA, "ship.deadweight_t": "114000", [SFC]: "172", [LIMIT]: "9000" }, { own: { Owner: "South" } }),
  ]);
  assert.deepEqual(ticks(offer), { "ship.deadweight_t": true, [SFC]: false, [LIMIT]: true, Owner: true });
  register.accept([offer]);
  assert.deepEqual(ticks(register.offers([row({ ...ALPHA, [LIMIT]: "8500" }, { own: { Owner: "East" } })])[0]), {
    "ship.deadweight_t": true,
    [LIMIT]: true,
    Owner: true,
  });
});

test("a new limit and speed give an edited ship the inputs of a fresh one", () => {
  const register = holding(row({ ...ALPHA, [LIMIT]: "9000", speed: speed("14", "7470") }));
  register.edit("Alpha", "technical_file.owner", "North");
  register.edit("Alpha", "speed", { method: "given", knots: "14", at_power_kw: "7470" });
  register.take(row({ ...ALPHA, [LIMIT]: "8000", speed: speed("13.4", "6640") }));
  assert.deepEqual([register.value("Alpha", LIMIT), register.value("Alpha", "speed")], ["8000", speed("13.4", "6640")]);
});

test("a speed that a list repeats stays with the power that it first came with", () => {
  const register = holding(row({ ...ALPHA, [LIMIT]: "9000", speed: speed("14", "7470") }));
  register.take(row({ ...ALPHA, [LIMIT]: "8000", speed: speed("14", "6640") }));
  assert.deepEqual([register.value("Alpha", LIMIT), register.value("Alpha", "speed")], ["8000", speed("14", "7470")]);
});

test("a list's total power is shared between twin engines, and never replaces two cards unasked", () => {
  const twin = holding(file({ ...ALPHA, "main_engines.0.mcr_kw": "7140", "main_engines.0.count": "2" }));
  twin.take(row({ ...ALPHA, [LIMIT]: "9000" }));
  assert.deepEqual(twin.value("Alpha", "main_engines"), [{ mcr_kw: "7140", count: "2", limited_mcr_kw: "4500" }]);
  const two = holding(file({ ...ALPHA, "main_engines.0.mcr_kw": "9000", "main_engines.1.mcr_kw": "5280" }));
  assert.deepEqual(ticks(two.offers([row({ ...ALPHA, [LIMIT]: "9000" })])[0]), { main_engines: false });
});

test("the EEDI of a kept ship joins her", () => {
  const register = holding(row(ALPHA), row({ "ship.name": "Beta", "ship.type": "tanker" }));
  register.take(row({ ...ALPHA, speed: speed("15", "10710") }, { index: "eedi" }));
  const { ship } = register.named("Alpha");
  assert.equal(register.live.length, 2);
  assert.equal(draftOf(ship, mainOf(ship, "eedi").id).speed.knots, "15");
  assert.equal(draftOf(ship, mainOf(ship, "eexi").id).speed.method, "statistical");
});

test("the user is asked about a name alone, another name, a ship in the bin and a ship listed twice", () => {
  const beta = { ...ALPHA, "ship.name": "Beta", "ship.imo_number": "" };
  const register = holding(row(ALPHA), row(beta), row({ ...ALPHA, "ship.name": "Gone", "ship.imo_number": "9176187" }));
  register.mark("Gone", 5);
  const offers = register.offers([
    row({ ...beta, [LIMIT]: "9000" }),
    row({ ...beta, [LIMIT]: "8000" }),
    row({ ...ALPHA, "ship.name": "Other", "ship.deadweight_t": "50000" }),
    row({ ...ALPHA, "ship.name": "Gone", "ship.imo_number": "IMO 9176187" }),
  ]);
  assert.deepEqual(
    offers.map(({ doubt, choice }) => `${doubt} ${choice}`),
    ["name update", "twice skip", "renamed skip", "binned skip"],
  );
});

test("a row with a mistyped number does not take the ship of the row that is hers", () => {
  const offers = holding(row(ALPHA)).offers([
    row({ ...ALPHA, "ship.name": "Beta" }),
    row({ ...ALPHA, [LIMIT]: "9000" }),
  ]);
  assert.deepEqual(
    offers.map(({ doubt, choice }) => `${doubt} ${choice}`),
    ["twice skip", " update"],
  );
});

test("namesakes with other numbers are other ships", () => {
  assert.equal(holding(row(ALPHA)).offers([row({ ...ALPHA, "ship.imo_number": "9176187" })])[0].kept, undefined);
});

test("a restore removes nothing, brings a deleted ship back, and ticks only what is newer", () => {
  const register = holding(file({ ...ALPHA, [SFC]: "170" }));
  const older = register.backup();
  register.edit("Alpha", SFC, "165");
  const newer = register.backup();
  register.mark("Alpha", 5);
  const deleted = register.backup();
  register.take(...older);
  assert.deepEqual([register.live.length, register.value("Alpha", SFC)], [1, "165"]);
  register.take(...deleted);
  assert.equal(register.live.length, 1);
  const elsewhere = holding(...older);
  elsewhere.take(...newer);
  assert.deepEqual([elsewhere.value("Alpha", SFC), elsewhere.named("Alpha").ship.calculations.length], ["165", 1]);
});

test("a limit that a newer file lacks is shown, and stays unless it is ticked", () => {
  const register = holding(file({ ...ALPHA, [LIMIT]: "9000" }));
  assert.deepEqual(ticks(register.offers([file(ALPHA)])[0]), { [LIMIT]: false });
});

test("a ship's file adds reports and overrides, and replaces no report unasked", () => {
  const use = (released, more) => ({ entered: released, released, reason: "weather", ...more });
  const year = { ...report("2025-01-01", "5000"), end: "2025-12-31" };
  const register = holding(
    file({
      ...ALPHA,
      "operation.periods": [year, report("2026-01-01"), report("2026-01-03")],
      reserve_record: [use("2026-01-01T03:00")],
    }),
  );
  const periods = [report("2025-06-01"), report("2026-01-01", "21"), report("2026-01-02")];
  const sent = file({
    ...ALPHA,
    "operation.periods": periods,
    reserve_record: [use("2026-01-02T05:00"), use("2026-01-02T05:00", { port: "Vigo" })],
  });
  const undo = register.take(sent);
  assert.deepEqual(register.value("Alpha", "operation.periods"), [
    year,
    report("2026-01-01"),
    periods[2],
    report("2026-01-03"),
  ]);
  assert.deepEqual(
    register.value("Alpha", "reserve_record").map((each) => each.use),
    [undefined, "2", "2"],
  );
  assert.deepEqual(ticks(register.offers([sent])[0]), { log: false });
  undo();
  assert.deepEqual(register.value("Alpha", "operation.periods"), [year, report("2026-01-01"), report("2026-01-03")]);
});

test("revisions that have gone apart are never mixed", () => {
  const issued = (packed) => ({ ...ALPHA, revisions: [{ name: "A", date: "2026-01-01", case: packed }] });
  const register = holding(file(issued("one")));
  const other = file(issued("other"));
  register.take(other);
  register.take(other);
  assert.deepEqual(
    register.named("Alpha").ship.calculations.map(({ papers }) => papers.revisions[0].case),
    ["one", "other"],
  );
});

test("undo takes back an import, but no later work", () => {
  const register = holding(row(ALPHA));
  const [beta, gamma] = ["Beta", "Gamma"].map((name) => row({ ...ALPHA, "ship.name": name, "ship.imo_number": "" }));
  const undo = register.take(row({ ...ALPHA, [LIMIT]: "9000", [SFC]: "170" }), beta, gamma);
  register.edit("Alpha", LIMIT, "8700");
  register.edit("Gamma", SFC, "171");
  undo();
  assert.deepEqual([register.value("Alpha", LIMIT), register.value("Alpha", SFC)], ["8700", undefined]);
  assert.deepEqual([register.named("Beta"), register.value("Gamma", SFC)], [undefined, "171"]);
});

test("a sister is offered the design, with only the latest changes ticked, and keeps what is her own", () => {
  const hers = {
    ...ALPHA,
    "ship.name": "Beta",
    "ship.imo_number": "9176187",
    [SFC]: "169",
    "technical_file.hull_number": "2",
    "approved.eexi": "3.1",
    "ship.delivery_date": "2011-01-01",
  };
  const { ship } = holding(file(hers)).named("Beta");
  const design = draft({ ...ALPHA, [SFC]: "172", [LIMIT]: "9000", "technical_file.hull_number": "1" });
  assert.deepEqual(ticks(offerToSister(design, [LIMIT], ship, ship.id)), { [SFC]: false, [LIMIT]: true });
});

test("a speed goes with its method and its power as one change", () => {
  const office = holding(file({ ...ALPHA, speed: { method: "trial", knots: "15.6", power_kw: "12850" } }));
  const ship = holding(...office.backup());
  ship.edit("Alpha", "speed.knots", "13.2");
  assert.deepEqual(ticks(office.offers(ship.backup())[0]), { speed: true });
  ship.edit("Alpha", "speed", { method: "given", knots: "14" });
  office.take(...ship.backup());
  assert.deepEqual(office.value("Alpha", "speed"), { method: "given", knots: "14" });
});

test("a first SFC brings the fuel that it was read with, and never replaces her own", () => {
  const listed = () => ({ ...row({ ...ALPHA, [SFC]: "170", "main_engines.0.fuel": "diesel" }), stated: [SFC] });
  for (const [own, expected] of [
    ["", "diesel"],
    ["hfo", "hfo"],
  ]) {
    const register = holding(row({ ...ALPHA, "main_engines.0.fuel": own }));
    register.take(listed());
    assert.deepEqual([register.value("Alpha", SFC), register.value("Alpha", "main_engines.0.fuel")], ["170", expected]);
  }
});

test("files that go back and forth tick only what their sender has changed", () => {
  const office = holding(row({ ...ALPHA, [SFC]: "170", [LIMIT]: "6000" }));
  const ship = holding(...office.backup());
  ship.edit("Alpha", LIMIT, "7500");
  office.edit("Alpha", SFC, "188");
  office.take(row(ALPHA, { own: { Flag: "Malta" } }));
  ship.edit("Alpha", "ship.lpp_m", "240");
  assert.deepEqual(ticks(office.offers(ship.backup())[0]), { "ship.lpp_m": true, [LIMIT]: true, [SFC]: false });
  office.take(...ship.backup());
  ship.take(...office.backup());
  assert.deepEqual(
    [ship.offers(office.backup())[0].changes, ship.value("Alpha", SFC), office.value("Alpha", LIMIT)],
    [[], "188", "7500"],
  );
});

test("a case file changes no input unasked, since it may be old or a variant's", () => {
  const register = holding(file({ ...ALPHA, [SFC]: "185" }));
  assert.deepEqual(ticks(register.offers([file({ ...ALPHA, [SFC]: "170", [LIMIT]: "4500" })])[0]), {
    [SFC]: false,
    [LIMIT]: false,
  });
});

test("what the ship and the office each add to one override ends up with both", () => {
  const first = { entered: "2026-03-04T15:00", released: "2026-03-04T14:20", reason: "weather" };
  const office = holding(file({ ...ALPHA, reserve_record: [first] }));
  const ship = holding(...office.backup());
  office.edit("Alpha", "reserve_record.1", {
    ...first,
    entered: "2026-03-05T10:05",
    flag_notified: "2026-03-05T10:00",
  });
  ship.edit("Alpha", "reserve_record.1", { ...first, entered: "2026-03-04T20:05", restored: "2026-03-04T20:00" });
  for (let round = 0; round < 2; round++) {
    office.take(...ship.backup());
    ship.take(...office.backup());
  }
  for (const record of [office, ship].map((each) => each.value("Alpha", "reserve_record"))) {
    assert.deepEqual(
      [record.length, record[2].restored, record[2].flag_notified],
      [3, "2026-03-04T20:00", "2026-03-05T10:00"],
    );
  }
});

test("a ship whose revisions have gone apart still brings her later changes", () => {
  const office = holding(file({ ...ALPHA, [LIMIT]: "6700" }));
  const ship = holding(...office.backup());
  office.edit("Alpha", "revisions", [{ name: "A", case: "one" }]);
  ship.edit("Alpha", "revisions", [{ name: "A", case: "other" }]);
  office.take(...ship.backup());
  ship.edit("Alpha", LIMIT, "7600");
  assert.deepEqual(ticks(office.offers(ship.backup())[0]), { [LIMIT]: true });
});

test("another person's variant stands beside one of the same name", () => {
  const withVariant = (id) => {
    const { ship } = file(ALPHA, { id: "alpha" });
    const calculations = [...ship.calculations, { ...ship.calculations[0], id, label: "Variant 1" }];
    return { ship: { ...ship, calculations }, rows: [], source: "backup" };
  };
  const register = holding(withVariant("mine"));
  register.take(withVariant("theirs"));
  assert.deepEqual(
    register.named("Alpha").ship.calculations.map(({ label }) => label),
    [undefined, "Variant 1", "Variant 1 (2)"],
  );
});

test("a row with an error ticks nothing, and one that says none offers to remove the limit", () => {
  const register = holding(row({ ...ALPHA, [LIMIT]: "9000" }));
  assert.deepEqual(ticks(register.offers([{ ...row({ ...ALPHA, [LIMIT]: "7x00 ?" }), fault: "Row 2" }])[0]), {
    [LIMIT]: false,
  });
  assert.deepEqual(ticks(register.offers([row({ ...ALPHA, [LIMIT]: undefined })])[0]), { [LIMIT]: false });
});

test("a speed is not taken unasked without the removal of the limit that came with it", () => {
  const office = holding(file({ ...ALPHA, [LIMIT]: "6000", speed: speed("12.5", "4980") }));
  const ship = holding(...office.backup());
  ship.edit("Alpha", LIMIT, undefined);
  ship.edit("Alpha", "speed", { method: "given", knots: "14.5" });
  assert.deepEqual(ticks(office.offers(ship.backup())[0]), { [LIMIT]: false, speed: false });
});

test("a calculation that comes back from the bin does not displace the newer one", () => {
  const { ship } = file(ALPHA);
  const newer = withDraft(withCalculation(ship, ship.id, { deleted: 5 }), "newer", draft(ALPHA));
  assert.equal(leadOf(withCalculation(newer, ship.id, { deleted: undefined })).id, "newer");
});

test("where ship and office have both corrected one field of an override, the later entry stands on both", () => {
  const first = { entered: "2026-01-01T03:00", released: "2026-01-01T03:00", reason: "weather" };
  const corrected = (entered, port) => file({ ...ALPHA, reserve_record: [first, { ...first, entered, port }] });
  const [office, aboard] = [corrected("2026-01-03T09:00", "Vigo"), corrected("2026-01-02T09:00", "Brest")].map((each) =>
    holding(each),
  );
  for (let round = 0; round < 2; round++) {
    office.take(...aboard.backup());
    aboard.take(...office.backup());
    assert.deepEqual(
      [office, aboard].map((each) => each.value("Alpha", "reserve_record").at(-1).port),
      ["Vigo", "Vigo"],
    );
  }
});

test("a speed that was listed before any power keeps the first power that it comes with", () => {
  const { "main_engines.0.mcr_kw": _power, ...hull } = ALPHA;
  const speed = { method: "given", knots: "14.5" };
  const register = holding(row({ ...hull, speed }));
  register.take(row({ ...ALPHA, speed: { ...speed, at_power_kw: "10710" } }));
  register.take(row({ ...ALPHA, [LIMIT]: "9000", speed: { ...speed, assumed_power_kw: "7470" } }));
  assert.deepEqual(
    [LIMIT, "speed.at_power_kw"].map((path) => register.value("Alpha", path)),
    ["9000", "10710"],
  );
});

test("a limit that arrives takes the place of one of the other kind", () => {
  const permanent = "propulsion_limit_kw";
  const office = holding(file({ ...ALPHA, [LIMIT]: "9000" }));
  const ship = holding(...office.backup());
  ship.edit("Alpha", LIMIT, undefined);
  ship.edit("Alpha", permanent, "9900");
  office.take(...ship.backup());
  assert.deepEqual(
    [LIMIT, permanent].map((path) => office.value("Alpha", path)),
    [undefined, "9900"],
  );
});

test("two corrections of one override end as one history on both sides, even within a minute", () => {
  const first = { entered: "2026-01-01T10:00", released: "2026-01-01T03:00", highest_power_kw: "8000" };
  const corrected = (entered, power) =>
    holding(file({ ...ALPHA, reserve_record: [first, { ...first, entered, highest_power_kw: power }] }));
  for (const time of ["2026-01-02T10:00", "2026-01-02T10:01"]) {
    const [office, ship] = [corrected("2026-01-02T10:00", "9500"), corrected(time, "8100")];
    for (let round = 0; round < 2; round++) {
      const [down, up] = [office.backup(), ship.backup()];
      office.take(...up);
      ship.take(...down);
    }
    const [here, there] = [office, ship].map((side) =>
      side.value("Alpha", "reserve_record").map((each) => each.highest_power_kw),
    );
    assert.deepEqual(here, there);
    assert.deepEqual(time.endsWith("1") ? here : here.toSorted(), [
      "8000",
      ...(time.endsWith("1") ? ["9500", "8100"] : ["8100", "9500"]),
    ]);
  }
});

test("a correction of an override keeps its author", () => {
  const first = { entered: "2026-01-01T10:00", released: "2026-01-01T03:00", entered_by: "Office" };
  const version = (more) => file({ ...ALPHA, reserve_record: [first, { ...first, ...more }] });
  const ship = holding(version({ entered: "2026-01-02T10:00", entered_by: "Master", port: "Vigo" }));
  ship.take(version({ entered: "2026-01-03T10:00", highest_power_kw: "9000" }));
  const { entered_by: author, port, highest_power_kw: power } = ship.value("Alpha", "reserve_record").at(-1);
  assert.deepEqual([author, port, power], ["Office", "Vigo", "9000"]);
});
