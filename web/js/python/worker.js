// Starts Python and passes requests to tonmile.bridge. docs/architecture.md describes the protocol.
/** @import { Asset } from "../ui/data.js" */
import { AssetError, fetchAsset, unpack } from "./assets.js";

const LIBRARY = PYODIDE.library;
// Pyodide fetches from this address, but is answered from memory: it never reaches the network.
const IN_MEMORY = "https://tonmile.invalid/";
const LOCK = { info: PYODIDE.info, packages: {} };

/** @type {Record<string, Asset>} */
let assets;
/** @type {any} */
let pyodide;
/** @type {(request: string, content?: unknown) => string} */
let handle;
/** @type {(packs: ArrayBuffer[]) => void} */
let receivePackages;
/** The page unpacks these on its own thread while Python starts here. @type {Promise<ArrayBuffer[]>} */
const packages = new Promise((resolve) => {
  receivePackages = resolve;
});
const installed = new Set();
let isInstalling = false;

/** @param {string[]} names @param {boolean} [starting] */
function fetchAll(names, starting = false) {
  const total = names.reduce((sum, name) => sum + assets[name].size, 0);
  let arrived = 0;
  let quietUntil = 0;
  /** @param {number} bytes */
  function onProgress(bytes) {
    arrived += bytes;
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + 200;
    postMessage(starting ? { status: { stage: "download", share: arrived / total } } : {});
  }
  const files = names.map((name) => fetchAsset(assets[name], onProgress));
  postMessage({ fetching: assets[names[0]].base64 === undefined });
  Promise.allSettled(files).then(() => postMessage({ fetching: false }));
  return files;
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

async function start() {
  postMessage({ status: { stage: "download", share: 0 } });
  const [script, wasm, library] = fetchAll(["runtime", "wasm", "library"], true);
  const [runtime, module, standard] = await Promise.all([
    script.then(runtimeOf),
    // Pyodide only logs a module that does not compile, and then waits for ever.
    wasm.then((bytes) => WebAssembly.compile(bytes).catch(failing("wasm"))),
    library,
  ]);
  postMessage({ status: { stage: "python" } });
  const { fetch } = self;
  const { instantiateStreaming } = WebAssembly;
  self.fetch = async () => new Response("");
  WebAssembly.instantiateStreaming = async (_source, imports) => ({
    module,
    instance: await WebAssembly.instantiate(module, imports),
  });
  pyodide = await runtime.loadPyodide({
    indexURL: IN_MEMORY,
    packageBaseUrl: IN_MEMORY,
    lockFileContents: LOCK,
    createPyodideModule: runtime.createPyodideModule,
    env: { PYTHONPATH: LIBRARY },
    fsInit: async (/** @type {unknown} */ fileSystem) => unpack(fileSystem, LIBRARY, standard),
  });
  self.fetch = fetch;
  WebAssembly.instantiateStreaming = instantiateStreaming;
  for (const pack of await packages) unpack(pyodide.FS, LIBRARY, pack);
  pyodide.pyimport("sys").path_importer_cache.clear();
  postMessage({ status: { stage: "rules" } });
  handle = pyodide.pyimport("tonmile.bridge").handle;
  pyodide.pyimport("tonmile.bridge.form");
  const collector = pyodide.pyimport("gc");
  collector.freeze();
  collector.set_threshold(50_000);
  collector.enable();
  postMessage({ status: { stage: "ready" } });
}

/** @param {string} name */
async function addPack(name) {
  unpack(pyodide.FS, LIBRARY, await fetchAll([name])[0]);
  installed.add(name);
  pyodide.pyimport("sys").path_importer_cache.clear();
}

/** Fetches what a request missed: the rest of Tonmile or of the libraries, then any optional wheel. @param {string} name */
async function install(name) {
  if (name.startsWith("tonmile") && !installed.has("later")) await addPack("later");
  else if (!installed.has("more")) {
    await addPack("more");
    pyodide.pyimport("sitecustomize").start_event_loop();
  } else if (name in assets && !installed.has(name)) {
    const [wheel] = unpack(pyodide.FS, "/tmp", await fetchAll([name])[0]);
    await pyodide.pyimport("micropip").install.callKwargs(`emfs:${wheel}`, { deps: false });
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
  const survivable = key !== "failure" && (error instanceof AssetError || (error.type && error.type !== "MemoryError"));
  const described = error.failure ?? { cause: survivable ? "fault" : "crash", detail: lastLine(error) };
  postMessage({ [survivable ? key : "failure"]: described });
}

self.onmessage = async ({ data: message }) => {
  try {
    if (message.packages) receivePackages(message.packages);
    else if (message.assets) {
      assets = message.assets;
      await start();
    } else answer(message.request, message.content);
  } catch (error) {
    report(error, message.assets ? "failure" : "problem");
  }
};
