import assert from "node:assert/strict";
import { test } from "node:test";
import { following, withAdded, withFigure } from "../js/ship/periods.js";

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
