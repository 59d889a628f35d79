import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { noon, packed, Side, unpacked } from "./sides.mjs";

async function textOf(blob) {
  const bytes = Buffer.from(await blob.arrayBuffer());
  return gunzipSync(bytes.subarray(bytes.indexOf("\n") + 1)).toString();
}

test("a file that is cut short or has a changed byte is refused, unless it still says the same", async () => {
  const blob = await new Side("ship").add(noon(0)).send();
  const [bytes, letter] = [new Uint8Array(await blob.arrayBuffer()), await unpacked(blob)];
  let refused = 0;
  for (let place = 0; place < bytes.length; place++) {
    const read = await unpacked(new Blob([bytes.with(place, bytes[place] ^ 4)])).catch(({ message }) => message);
    if (typeof read !== "string") assert.deepEqual(read, letter);
    else if (/damaged|newer release/.test(read)) refused++;
    await assert.rejects(unpacked(blob.slice(0, place)), /damaged/);
  }
  assert.ok(refused > bytes.length - 10);
});

test("a file past the limits is refused, packed or unpacked", async () => {
  await assert.rejects(unpacked(new Blob([new Uint8Array(2_000_001)])), /2 MB/);
  await assert.rejects(unpacked(new Blob(["Tonmile exchange 1 x\n", gzipSync(Buffer.alloc(50e6))])), /20 MB/);
});

test("a whole file with something strange in it is refused", async () => {
  const letter = await unpacked(await new Side("office").send());
  const strange = [
    { kind: "report", value: { start: 5 } },
    { kind: "report", value: { colour: "red" } },
    { kind: "setting", key: "operation.plans", value: { rest_nm: "1" } },
    { kind: "setting", key: "ship.__proto__", value: "1" },
    { kind: "limit", value: { claimed: {}, ship: { name: "Other" } } },
    { kind: "review", value: "1" },
  ];
  for (const entry of strange) {
    const entries = [{ key: "", versions: ["0:x"], via: "", ...entry }];
    await assert.rejects(unpacked(await packed({ ...letter, entries })), /does not know/);
  }
});

test("nothing private goes out, and no figure that was replaced", async () => {
  const office = new Side("office").add(noon(0, { voyage: "SECRET" })).edit(0, "voyage", "V1");
  const paths = ["operation.plans.rest_nm", "supposed.knots", "technical_file.owner", "manual.maker", "claimed.p_ae"];
  for (const path of paths) office.set(path, "SECRET");
  office.set("main_engines.0.limited_mcr_kw", "9000").set("manual.contact", "flag@example.org");
  const { ship } = office.whole;
  const variant = {
    ...ship.calculations[0],
    id: "variant",
    label: "SECRET",
    inputs: { propulsion_limit_kw: "SECRET" },
  };
  Object.assign(ship, {
    own: { Manager: "SECRET" },
    yearly: { dcs: "SECRET" },
    calculations: [variant, ...ship.calculations],
  });
  const text = await textOf(await office.send(0));
  assert.doesNotMatch(text, /SECRET/);
  for (const wanted of ["9000", "flag@example.org", "115000", "V1"]) assert.ok(text.includes(wanted), wanted);
  const { ship: sent } = Side.from("ship", office.edit(0, "voyage", "V2")).whole;
  assert.deepEqual([sent.exchange, JSON.stringify(sent.logEdits).includes("V1")], [undefined, false]);
});
