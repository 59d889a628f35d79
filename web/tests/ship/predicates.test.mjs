import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { holds, isPresent } from "../../js/ship/predicates.js";

const vectors = JSON.parse(readFileSync(new URL("../../../tests/schema/predicates.json", import.meta.url), "utf8"));

for (const [key, expected] of Object.entries({ holding: true, failing: false })) {
  for (const predicate of vectors[key]) {
    test(`${JSON.stringify(predicate)} is ${expected}, as in Python`, () => {
      assert.equal(holds(predicate, vectors.top, vectors.beside), expected);
    });
  }
}

test("typed spaces are no value, since Python's reader strips them", () => {
  assert.equal(isPresent("  "), false);
});
