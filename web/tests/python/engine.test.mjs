import assert from "node:assert/strict";
import { test } from "node:test";
import { pretendPage } from "../page.mjs";

const { FIRST_FILES } = await import("../../js/python/assets.js");
pretendPage({ strings: {}, assets: Object.fromEntries(FIRST_FILES.map((name) => [name, { url: name }])), worker: "" });
globalThis.window = { setTimeout: () => 0 };
// The downloads never end, since the tests speak for the worker.
globalThis.fetch = () => new Promise(() => {});
let worker;
globalThis.Worker = class {
  asked = [];
  constructor() {
    worker = this;
  }
  postMessage({ request }) {
    if (request) this.asked.push(JSON.parse(request).op);
  }
  addEventListener() {}
  terminate() {}
};
const { ask, drop, startEngine } = await import("../../js/python/engine.js");
const { Superseded } = await import("../../js/ui/banner.js");
const { setTimeout } = globalThis;
globalThis.setTimeout = () => 0;
startEngine();
globalThis.setTimeout = setTimeout;
worker.onmessage({ data: { status: { stage: "ready" } } });

async function answer(result) {
  worker.onmessage({ data: { reply: JSON.stringify({ result }) } });
  await Promise.resolve();
}

test("a newer request on a channel settles the older ones, running or waiting", async () => {
  const [running, waiting, newest] = ["a", "b", "c"].map((op) => ask(op, {}, { channel: "tab" }));
  await Promise.all([running, waiting].map((each) => assert.rejects(each, Superseded)));
  await answer("for a");
  await answer("for c");
  assert.equal(await newest, "for c");
  assert.deepEqual(worker.asked.splice(0), ["a", "c"]);
});

test("the form goes first, and dropping one channel leaves the others", async () => {
  const asked = [ask("save", {}), ask("rows", {}, { channel: "fleet" }), ask("share", {})];
  const form = ask("calculate", {}, { channel: "form" });
  drop("fleet");
  await assert.rejects(asked[1], Superseded);
  for (const result of [1, 2, 3]) await answer(result);
  assert.deepEqual(await Promise.all([asked[0], form, asked[2]]), [1, 2, 3]);
});

test("a request that misses a file lets the form by, and is asked again once the file is in", async () => {
  worker.asked.length = 0;
  const paper = ask("paper", {});
  worker.onmessage({ data: { reply: '{"needs": "segno"}' } });
  const form = ask("calculate", {}, { channel: "form" });
  await answer(1);
  assert.equal(await form, 1);
  worker.onmessage({ data: { installed: true } });
  await Promise.resolve();
  await answer(2);
  assert.equal(await paper, 2);
  assert.deepEqual(worker.asked, ["paper", "calculate", "paper"]);
});

test("a file that cannot be fetched fails only those who wait for it", async () => {
  const paper = ask("paper", {});
  worker.onmessage({ data: { reply: '{"needs": "segno"}' } });
  worker.onmessage({ data: { installed: { cause: "missing", file: "segno.bin" } } });
  await assert.rejects(paper, /segno.bin could not be loaded/);
  const form = ask("calculate", {}, { channel: "form" });
  await answer(3);
  assert.equal(await form, 3);
});
