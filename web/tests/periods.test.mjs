import assert from "node:assert/strict";
import { test } from "node:test";
import { following, nextReport, withAdded, withFigure } from "../js/ship/periods.js";

test("a new row goes on as the one before", () => {
  const after = (start, end) => following({ start, end }, 2026);
  assert.deepEqual(following(undefined, 2026), { start: "2025-01-01", end: "2025-12-31" });
  assert.deepEqual(after("2024-01-01", "2024-01-31"), { start: "2024-02-01", end: "2024-02-29" });
  assert.deepEqual(after("2024-01-01", "2024-12-31"), { start: "2025-01-01", end: "2025-12-31" });
  assert.deepEqual(after("2024-03-05", "2024-03-05"), { start: "2024-03-06", end: "2024-03-06" });
  assert.deepEqual(after("soon", "2024-03-05"), {});
});

test("a fuel's entry comes with its first figure and goes with its last", () => {
  const row = withFigure({ fuels: [{ fuel: "hfo", consumed_t: "5" }] }, "lng", "consumed_t", "2");
  assert.deepEqual(withFigure(row, "hfo", "consumed_t", "").fuels, [{ fuel: "lng", consumed_t: "2" }]);
});

test("added rows fall into the order of time, and no row is lost", () => {
  const rows = (...days) => days.map((start) => ({ start }));
  assert.deepEqual(
    withAdded(rows("2026-02-01", "?", "2026-04-01"), rows("2026-01-01", "2026-03-01", "2026-05-01")),
    rows("2026-01-01", "2026-02-01", "?", "2026-03-01", "2026-04-01", "2026-05-01"),
  );
});

test("a fuel's total follows its consumers, unless it holds more than they", () => {
  const total = (entry, key, text) =>
    withFigure({ fuels: [{ fuel: "hfo", ...entry }] }, "hfo", key, text, ",").fuels[0]?.consumed_t;
  assert.equal(
    total({ consumed_t: "22,1", main_engines_t: "20", boilers_t: "2,1" }, "main_engines_t", "19,025"),
    "21,1250",
  );
  assert.equal(total({ consumed_t: "30", main_engines_t: "20" }, "boilers_t", "2"), "30");
  assert.equal(total({}, "stock_t", "400"), "0");
  assert.equal(total({ consumed_t: "2", boilers_t: "2" }, "boilers_t", ""), undefined);
});

test("a day's report begins where the latest one ends", () => {
  const after = (...rows) =>
    Object.values(nextReport(rows, new Date("2026-05-02T09:00Z")))
      .filter(Boolean)
      .join(" ");
  const timed = (from, to) => ({ start: "2026-03-01", start_time: from, end: "2026-03-02", end_time: to });
  assert.equal(after(), "2026-05-01 12:00 2026-05-02 12:00");
  assert.equal(
    after({ ...timed("04:00", "04:00"), to_port: "Vigo" }, { end: "2026-01-01" }),
    "2026-03-02 04:00 2026-03-03 04:00 Vigo",
  );
  assert.equal(after(timed("12:00", "7:30")), "2026-03-02 7:30 2026-03-02 12:00");
  assert.equal(after(timed("12:00", "18:00")), "2026-03-02 18:00 2026-03-03 12:00");
  assert.equal(after({ start: "2026-02-01", end: "2026-02-28" }), "2026-03-01 00:00 2026-03-01 12:00");
  assert.equal(after({ start: "2026-02-28", end: "2026-02-28" }), "2026-03-01 2026-03-01");
});
