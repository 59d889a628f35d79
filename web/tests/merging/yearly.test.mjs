import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendBuiltPage } from "../page.mjs";

pretendBuiltPage();
const { changesFor } = await import("../../js/merging/differences.js");
const { shipFrom, toSend } = await import("../../js/ship/record.js");

const issued = (name, date, more) => ({ name, date, plan: `#${date}`, ...more });
const changes = (own, theirs, source = "backup") => changesFor(shipFrom(own), { ...shipFrom(theirs), source });
const revisions = (...rows) => ({ seemp_revisions: rows });
const A = issued("A", "2027-01-01");

test("issued SEEMPs and withdrawals only grow", () => {
  const [grown] = changes(revisions(A), revisions({ ...A, withdrawn: "Slip" }, issued("B", "2027-02-01")));
  assert.deepEqual([grown.shown, grown.ticked], [["A", "(A), B"], true]);
  assert.deepEqual(changes(revisions({ ...A, withdrawn: "Slip" }, issued("B", "2027-02-01")), revisions(A)), []);
  assert.deepEqual(changes({}, revisions(A), "sister"), []);
});

test("two revisions of one name are both kept", () => {
  const [{ after, note }] = changes(revisions(issued("A", "2027-03-01")), revisions(A));
  assert.deepEqual([after.map(({ date }) => date), Boolean(note)], [["2027-01-01", "2027-03-01"], true]);
});

test("the details of one year's report never mix with another's", () => {
  const of = (row) => ({ dcs: { reports: [row] } });
  const found = changes(of({ year: "2025", sent_on: "2026-02-01" }), of({ year: "2026", hours_under_way: "5000" }));
  assert.deepEqual(
    found.map(({ path }) => path),
    ["dcs.reports.0"],
  );
});

test("a ship's file to send has none of her yearly papers", () => {
  const { ship } = shipFrom({ seemp: { cause: "Private" }, dcs: { company: "Private" }, ...revisions(A) });
  assert.equal(/Private|2027-01-01/.test(JSON.stringify(toSend(ship))), false);
});
