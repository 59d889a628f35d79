import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { gzipSync } from "node:zlib";
import { pretendPage } from "../page.mjs";

const { FIRST_FILES } = await import("../../js/python/assets.js");
const pack = gzipSync("Python");
const entry = (url) => [url, { url, size: pack.length, check: pack.readUInt32LE(pack.length - 8) }];
pretendPage({ strings: {}, assets: Object.fromEntries([...FIRST_FILES, "later", "old"].map(entry)), worker: "script" });
mock.timers.enable({ apis: ["setTimeout"] });
globalThis.window = globalThis;
const downloads = [];
const gone = ["old"];
globalThis.fetch = async (url) => {
  downloads.push(url);
  return gone.includes(url) ? new Response("", { status: 404 }) : new Response(pack);
};
const workers = [];
globalThis.Worker = class extends EventTarget {
  asked = [];
  files = new Map();
  constructor() {
    super();
    workers.push(this);
  }
  postMessage({ request, file, failure }) {
    if (request) this.asked.push(JSON.parse(request).op);
    if (file) this.files.set(file, failure);
  }
  terminate() {
    this.isEnded = true;
  }
  async says(data) {
    this.onmessage({ data });
    this.dispatchEvent(new Event("message"));
    await new Promise(setImmediate);
  }
  answers(result) {
    return this.says({ reply: JSON.stringify({ result }) });
  }
  async gets(file) {
    while (!this.files.has(file)) await new Promise(setImmediate);
    await new Promise(setImmediate);
    return this.files.get(file);
  }
  async starts() {
    await this.says({ isRunning: true });
    for (const file of FIRST_FILES) await this.gets(file);
    for (const stage of ["python", "ready"]) await this.says({ status: { stage } });
    return this;
  }
};
const { ask, drop, engineStatus, startEngine } = await import("../../js/python/engine.js");
const { Superseded } = await import("../../js/ui/banner.js");
startEngine();
const [quick] = workers;

/** A new worker for long jobs, at work on this one. */
async function running(op, values, options) {
  for (const worker of workers.slice(1)) if (!worker.isEnded) worker.onerror({ message: "" });
  const job = ask(op, values, options);
  job.catch(() => {});
  return { job, long: await workers.at(-1).starts() };
}

async function work(worker, seconds) {
  for (let second = 0; second < seconds; second++) {
    mock.timers.tick(1000);
    if (!worker.isEnded) await worker.says({ isRunning: true });
  }
}

test("the second worker starts after the first result, and nothing is downloaded twice", async () => {
  const [paper, form] = [ask("papers.make", {}), ask("form.calculate", {})];
  await quick.starts();
  assert.equal(workers.length, 1);
  await quick.answers(1);
  const long = await workers[1].starts();
  for (const worker of workers) await worker.says({ wants: "later" });
  for (const worker of workers) await worker.gets("later");
  await long.answers(2);
  assert.deepEqual([await form, await paper], [1, 2]);
  assert.deepEqual(downloads, [...FIRST_FILES, "later"]);
});

test("a paste is quick, but a long table or a workbook is not", async () => {
  const { long } = await running("tables.read", {}, { content: new ArrayBuffer(50_000) });
  quick.asked.length = 0;
  for (const text of ["PK", "12\t5000"]) ask("tables.read", {}, { content: new TextEncoder().encode(text).buffer });
  for (const worker of [quick, long, long]) await worker.answers(0);
  assert.deepEqual([quick.asked.length, long.asked.length], [1, 2]);
});

test("a newer request on a channel settles the older ones, running or waiting", async () => {
  quick.asked.length = 0;
  const [first, waiting, newest] = ["form.a", "form.b", "form.c"].map((op) => ask(op, {}, { channel: "tab" }));
  await Promise.all([first, waiting].map((each) => assert.rejects(each, Superseded)));
  await quick.answers("for a");
  await quick.answers("for c");
  assert.equal(await newest, "for c");
  assert.deepEqual(quick.asked, ["form.a", "form.c"]);
});

test("the form goes first, and dropping one channel leaves the others", async () => {
  const asked = [ask("files.save", {}), ask("reserve.panel", {}, { channel: "tab" }), ask("files.share", {})];
  const form = ask("form.calculate", {}, { channel: "form" });
  drop("tab");
  await assert.rejects(asked[1], Superseded);
  for (const result of [1, 2, 3]) await quick.answers(result);
  assert.deepEqual(await Promise.all([asked[0], form, asked[2]]), [1, 2, 3]);
});

test("a request that misses a file lets the form by, and is asked again once the file is in", async () => {
  quick.asked.length = 0;
  const drawing = ask("drawings.draw", {});
  await quick.says({ reply: '{"needs": "tonmile.reports"}' });
  const form = ask("form.calculate", {}, { channel: "form" });
  await quick.answers(1);
  assert.equal(await form, 1);
  await quick.says({ installed: true });
  await quick.answers(2);
  assert.equal(await drawing, 2);
  assert.deepEqual(quick.asked, ["drawings.draw", "form.calculate", "drawings.draw"]);
});

test("a file that the site no longer has fails only those who wait for it, and says to reload", async () => {
  const refused = assert.rejects(ask("drawings.draw", {}), /old could not be loaded.*reload the page/);
  await quick.says({ reply: '{"needs": "old"}' });
  await quick.says({ wants: "old" });
  await quick.says({ installed: await quick.gets("old") });
  await refused;
  const form = ask("form.calculate", {}, { channel: "form" });
  await quick.answers(3);
  assert.equal(await form, 3);
});

test("dropped jobs that end soon never cost the worker", async () => {
  const { long } = await running("advice.ways", {}, { channel: "tab" });
  for (let pause = 0; pause < 10; pause++) {
    ask("advice.ways", {}, { channel: "tab" }).catch(() => {});
    await work(long, 1);
    await long.answers("too late");
  }
  assert.deepEqual([long.isEnded, long.asked.length], [undefined, 11]);
});

test("a dropped job that holds up another is ended, and a new worker takes the other", async () => {
  const { long } = await running("fleet.begin", {}, { channel: "register" });
  drop("register");
  await work(long, 3);
  const paper = ask("papers.make", {});
  assert.ok(!long.isEnded);
  await work(long, 2);
  assert.ok(long.isEnded);
  await (await workers.at(-1).starts()).answers("made");
  assert.equal(await paper, "made");
});

test("a job may take as long as it gives a pulse, and an idle worker is ended", async () => {
  const { job, long } = await running("fleet.begin", {});
  await work(long, 600);
  await long.answers("read");
  assert.equal(await job, "read");
  mock.timers.tick(60_000);
  assert.ok(!long.isEnded);
  mock.timers.tick(120_000);
  assert.ok(long.isEnded);
});

test("a worker that has held pictures is ended sooner", async () => {
  const { long } = await running("papers.make", { picture: "x".repeat(3e6) });
  await long.answers("made");
  mock.timers.tick(20_000);
  assert.ok(long.isEnded);
});

test("the death of the second worker is said in ten seconds, and leaves the form and the next job working", async () => {
  const { job } = await running("papers.issue", {});
  for (let second = 0; second < 10; second++) mock.timers.tick(1000);
  await assert.rejects(job, /stopped answering/);
  assert.equal(engineStatus().stage, "ready");
  const again = ask("papers.issue", {});
  await (await workers.at(-1).starts()).answers("issued");
  assert.equal(await again, "issued");
});

test("a worker's script that the site no longer has says to reload", async () => {
  workers.at(-1).onerror({ message: "" });
  gone.push("script");
  const paper = ask("papers.make", {});
  workers.at(-1).onerror({});
  await assert.rejects(paper, /reload the page/);
});

test("a long job that waits for a start which fails is told why", async () => {
  startEngine();
  const refused = assert.rejects(ask("papers.make", {}), /WebAssembly/);
  await workers.at(-1).says({ failure: { cause: "wasm" } });
  await refused;
});
