// Starts Python and passes requests to tonmile.bridge. docs/architecture.md describes the protocol.
import { FIRST_FILES, gunzip, unpack } from "./assets.js";

const LIBRARY = PYODIDE.library;
// Pyodide fetches from this address, but is answered from memory: it never reaches the network.
const IN_MEMORY = "https://tonmile.invalid/";
const LOCK = { info: PYODIDE.info, packages: {} };
const PULSE_MS = 1000;

/** @type {any} */
let pyodide;
/** @type {(request: string, content?: unknown) => string} */
let handle;
/** The files that the page has, among them the optional wheels. @type {string[]} */
let files;
/** Who waits for which file. @type {Map<string, {resolve: (bytes: ArrayBuffer | Promise<ArrayBuffer>) => void, reject: (error: unknown) => void}>} */
const awaited = new Map();
const installed = new Set();
let isInstalling = false;

/** @param {string} name @returns {Promise<ArrayBuffer>} */
function arrivalOf(name) {
  return new Promise((resolve, reject) => awaited.set(name, { resolve, reject }));
}

/** @param {string} name */
function askFor(name) {
  postMessage({ wants: name });
  return arrivalOf(name);
}

/** @param {{file: string, bytes?: ArrayBuffer, packed?: Uint8Array<ArrayBuffer>, failure?: unknown}} message */
function takeFile({ file, bytes, packed, failure }) {
  const content = packed ? gunzip(packed) : bytes;
  if (content) awaited.get(file)?.resolve(content);
  else awaited.get(file)?.reject({ failure });
  awaited.delete(file);
}

/** @param {string} cause */
function failing(cause) {
  return (/** @type {unknown} */ error) => Promise.reject({ failure: { cause, detail: String(error) } });
}

/** Pyodide's script leaves what it has on `self`. In WebKit's one file it has run already. @param {ArrayBuffer} script */
async function runtimeOf(script) {
  const scope = /** @type {any} */ (self);
  const address = () => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  if (!scope.pyodideRuntime) await import(address()).catch(failing("script"));
  return scope.pyodideRuntime;
}

/** Pyodide sets itself up while its two files are still on their way. @param {any} runtime @param {Promise<WebAssembly.Module>} compiled @param {Promise<ArrayBuffer>} library */
async function load(runtime, compiled, library) {
  const { fetch } = self;
  const { instantiateStreaming } = WebAssembly;
  self.fetch = async () => new Response("");
  WebAssembly.instantiateStreaming = async (_source, imports) => ({
    module: await compiled,
    instance: await WebAssembly.instantiate(await compiled, imports),
  });
  const loaded = await runtime.loadPyodide({
    indexURL: IN_MEMORY,
    packageBaseUrl: IN_MEMORY,
    lockFileContents: LOCK,
    createPyodideModule: runtime.createPyodideModule,
    env: { PYTHONPATH: LIBRARY },
    fsInit: async (/** @type {unknown} */ fileSystem) => unpack(fileSystem, LIBRARY, await library),
  });
  self.fetch = fetch;
  WebAssembly.instantiateStreaming = instantiateStreaming;
  return loaded;
}

/** Python looks into its buffer of interrupts all the while, which is the one chance to show that a long job is alive. */
function givePulse() {
  let [looks, due] = [0, 0];
  pyodide.setInterruptBuffer({
    get 0() {
      if (++looks % 64 === 0 && Date.now() > due) {
        due = Date.now() + PULSE_MS;
        postMessage({ isRunning: true });
      }
      return 0;
    },
    set 0(_cleared) {},
  });
}

async function start() {
  postMessage({ isRunning: true });
  const [script, wasm, library, ...packages] = FIRST_FILES.map(arrivalOf);
  const compiled = wasm.then((bytes) => WebAssembly.compile(bytes).catch(failing("wasm")));
  // Pyodide would only log a failure of these, and then wait for ever.
  const arrived = Promise.all([compiled, library]).then(() => postMessage({ status: { stage: "python" } }));
  [pyodide] = await Promise.all([script.then(runtimeOf).then((runtime) => load(runtime, compiled, library)), arrived]);
  for (const pack of await Promise.all(packages)) unpack(pyodide.FS, LIBRARY, pack);
  postMessage({ status: { stage: "rules" } });
  handle = pyodide.pyimport("sitecustomize").start();
  postMessage({ status: { stage: "ready" } });
}

/** @param {string} name */
async function addPack(name) {
  unpack(pyodide.FS, LIBRARY, await askFor(name));
  installed.add(name);
  pyodide.pyimport("sys").path_importer_cache.clear();
}

/** Fetches what a request missed: the rest of Tonmile or of the libraries, then any optional wheel. @param {string} name */
async function install(name) {
  if (name.startsWith("tonmile") && !installed.has("later")) await addPack("later");
  else if (!installed.has("more")) await addPack("more");
  else if (files.includes(name) && !installed.has(name)) {
    for (const wheel of unpack(pyodide.FS, "/tmp", await askFor(name))) {
      await pyodide.pyimport("micropip").install.callKwargs(`emfs:${wheel}`, { deps: false });
      pyodide.FS.unlink(wheel);
    }
    installed.add(name);
  } else throw new Error(`No module named ${name}`);
}

/** Other requests are answered meanwhile. All that have missed something are then asked again. @param {string} name */
async function installOnce(name) {
  if (isInstalling) return;
  isInstalling = true;
  try {
    await install(name);
    postMessage({ installed: true });
  } catch (error) {
    report(error, "installed");
  }
  isInstalling = false;
}

/** @param {string} request @param {ArrayBuffer} [content] */
function answer(request, content) {
  const bytes = content && pyodide.toPy(new Uint8Array(content));
  try {
    const reply = handle(request, bytes);
    postMessage({ reply });
    if (reply.startsWith('{"needs"')) installOnce(JSON.parse(reply).needs);
  } finally {
    bytes?.destroy();
  }
}

/** @param {any} error */
function lastLine(error) {
  return String(error?.message ?? error)
    .trim()
    .split("\n")
    .pop();
}

/** @param {any} error @param {"problem" | "installed" | "failure"} key of the message, if the worker can go on */
function report(error, key) {
  const survivable = key !== "failure" && (error.failure || (error.type && error.type !== "MemoryError"));
  const described = error.failure ?? { cause: survivable ? "fault" : "crash", detail: lastLine(error) };
  postMessage({ [survivable ? key : "failure"]: described });
}

self.onmessage = async ({ data: message }) => {
  try {
    if (message.file) takeFile(message);
    else if (message.request) answer(message.request, message.content);
    else {
      files = message.start;
      await start();
      if (message.givesPulse) givePulse();
    }
  } catch (error) {
    report(error, message.start ? "failure" : "problem");
  }
};
