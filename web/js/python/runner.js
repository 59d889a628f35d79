// One worker and its queue. Python cannot be interrupted, so it is sent one request at a time.
/** @import { Status } from "./engine.js" */
/** @import { Failure } from "./failures.js" */

import { Refusal, Superseded } from "../ui/banner.js";
import { STALL_MS } from "./assets.js";
import { describe } from "./failures.js";
import { launch } from "./launch.js";

/**
 * @typedef {object} Job
 * @property {string} request
 * @property {ArrayBuffer} [content]
 * @property {string} [channel]
 * @property {boolean} [isDropped]
 * @property {(result: any) => void} resolve
 * @property {(error: Error) => void} reject
 * @typedef {object} Message
 * @property {Status} [status]
 * @property {string} [reply]
 * @property {Failure} [problem]
 * @property {Failure} [failure]
 * @property {true | Failure} [installed]
 * @typedef {object} Role
 * @property {() => boolean} [mayStart] it takes long jobs, and starts and ends by itself
 * @property {(status: Status) => void} [onStatus]
 * @property {() => void} [onIdle]
 */

// Silence for this long means that the worker is stuck or dead. That of long jobs gives a pulse as it works.
const SILENCE_MS = { start: 180_000, quick: 30_000, laterStart: 30_000, long: 8000, lastChance: 2000 };
// A dropped job may hold up another for about as long as a new worker would, and run on for longer if nothing waits.
const DROPPED_MS = { inTheWay: 2000, alone: 10_000 };
// Python's memory never shrinks, so a worker that has held pictures or a long list is ended sooner.
const IDLE_MS = { usual: 180_000, swollen: 20_000 };
const SWELLING_BYTES = 2_000_000;

export class Runner {
  /** @type {Job[]} */
  #waiting = [];
  /** Those that wait for a file, while others go on. @type {Job[]} */
  #parked = [];
  /** @type {Job | undefined} */
  #running;
  /** @type {ReturnType<typeof launch> | undefined} */
  #worker;
  #isReady = false;
  #isSwollen = false;
  /** How long its last start took, downloads aside. */
  #startMs = 0;
  #watchdog = 0;
  /** When the worker is to be ended, unless that changes. */
  #ending = { afterMs: 0, timer: 0 };
  #role;

  /** @param {Role} role */
  constructor(role) {
    this.#role = role;
  }

  get isStarted() {
    return Boolean(this.#worker);
  }

  get isIdle() {
    return this.#isReady && !this.#running && !this.#waiting.length;
  }

  start() {
    this.#end();
    this.#role.onStatus?.({ stage: "download", share: 0 });
    this.#worker = launch((message) => this.#receive(message), Boolean(this.#role.mayStart));
    return this.#worker.headStart;
  }

  /** @param {Job} job @param {boolean} [isUrgent] */
  add(job, isUrgent) {
    this.#waiting.splice(isUrgent ? 0 : this.#waiting.length, 0, job);
    this.goOn();
  }

  /** @param {string} channel */
  drop(channel) {
    for (const job of this.#jobs().filter((each) => each.channel === channel)) {
      Object.assign(job, { isDropped: true, request: "", content: undefined }).reject(new Superseded());
    }
    [this.#waiting, this.#parked] = [this.#waiting, this.#parked].map((jobs) => jobs.filter((job) => !job.isDropped));
    this.#planEnd();
  }

  /** @param {string} [cause] */
  rejectAll(cause) {
    for (const job of this.#jobs()) job.reject(new Error(cause));
    [this.#running, this.#waiting, this.#parked] = [undefined, [], []];
  }

  goOn() {
    if (!this.#worker && this.#waiting.length && this.#role.mayStart?.()) this.start();
    if (this.#isReady && !this.#running && this.#waiting.length) {
      this.#running = this.#waiting.splice(0, 1)[0];
      const { request, content } = this.#running;
      this.#isSwollen ||= request.length + (content?.byteLength ?? 0) > SWELLING_BYTES;
      this.#worker?.send({ request, content });
      this.#watch();
    }
    this.#planEnd();
    if (this.isIdle) this.#role.onIdle?.();
  }

  #jobs() {
    return [...(this.#running ? [this.#running] : []), ...this.#parked, ...this.#waiting];
  }

  /** @param {Message} message */
  #receive({ status, reply, problem, failure, installed }) {
    if (failure) return this.#fail(failure);
    if (status?.stage === "python") this.#startMs = -performance.now();
    if (status?.stage === "ready") [this.#isReady, this.#startMs] = [true, this.#startMs + performance.now()];
    if (status) this.#role.onStatus?.(status);
    if (installed === true)
      this.#waiting.splice(this.#waiting[0]?.channel === "form" ? 1 : 0, 0, ...this.#parked.splice(0));
    else if (installed) for (const job of this.#parked.splice(0)) job.reject(new Error(describe(installed)));
    if (reply || problem) this.#settle(reply, problem);
    this.#watch();
    // After those who waited for this reply, since they may replace what is queued.
    queueMicrotask(() => this.goOn());
  }

  /** @param {string} [reply] @param {Failure} [problem] */
  #settle(reply = "{}", problem) {
    const job = this.#running;
    this.#running = undefined;
    this.#isSwollen ||= reply.length > SWELLING_BYTES;
    this.#endAfter(0);
    if (!job || job.isDropped) return;
    const { result, refused, needs } = JSON.parse(reply);
    if (problem) job.reject(new Error(describe(problem)));
    else if (refused) job.reject(new Refusal(refused));
    else if (needs) this.#parked.push(job);
    else job.resolve(result);
  }

  /** A download watches itself. */
  #watch() {
    clearTimeout(this.#watchdog);
    const worker = this.#worker;
    if (!worker) return;
    if (!this.#running && (worker.isFetching() || (this.#isReady && !this.#parked.length))) return;
    /** @param {number} milliseconds @param {() => void} then */
    const wait = (milliseconds, then) => {
      this.#watchdog = window.setTimeout(then, milliseconds);
    };
    const giveUp = () => this.#fail({ cause: "silent" });
    if (!worker.hasSpoken()) wait(STALL_MS, () => this.#fail({ cause: "stalled" }));
    else if (!this.#role.mayStart) wait(this.#isReady ? SILENCE_MS.quick : SILENCE_MS.start, giveUp);
    else if (!this.#isReady) wait(SILENCE_MS.laterStart, giveUp);
    // When a computer wakes from sleep, the timer may come before the next pulse.
    else wait(SILENCE_MS.long, () => wait(SILENCE_MS.lastChance, giveUp));
  }

  #planEnd() {
    if (!this.#role.mayStart || !this.#isReady) return;
    if (this.#running?.isDropped) {
      const inTheWay = Math.max(DROPPED_MS.inTheWay, this.#startMs);
      this.#endAfter(this.#jobs().length > 1 ? inTheWay : DROPPED_MS.alone);
    } else if (this.#jobs().length) this.#endAfter(0);
    else this.#endAfter(this.#isSwollen ? IDLE_MS.swollen : IDLE_MS.usual);
  }

  /** The same plan again keeps its time. @param {number} afterMs or 0 for never */
  #endAfter(afterMs) {
    if (afterMs === this.#ending.afterMs) return;
    clearTimeout(this.#ending.timer);
    const end = () => {
      this.#end();
      this.goOn();
    };
    this.#ending = { afterMs, timer: afterMs && window.setTimeout(end, afterMs) };
  }

  /** Whatever is still wanted waits for the next worker. */
  #end() {
    this.#worker?.end();
    clearTimeout(this.#watchdog);
    this.#endAfter(0);
    this.#waiting = this.#jobs().filter((job) => !job.isDropped);
    [this.#worker, this.#running, this.#parked] = [undefined, undefined, []];
    [this.#isReady, this.#isSwollen] = [false, false];
  }

  /** @param {Failure} failure */
  #fail(failure) {
    const cause = describe(failure);
    this.#end();
    this.rejectAll(cause);
    this.#role.onStatus?.({ stage: "failed", cause });
  }
}
