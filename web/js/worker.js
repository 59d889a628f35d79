// Starts Python and passes requests to tonmile.bridge. docs/architecture.md describes the protocol.
/** @import { Asset } from "./data.js" */
import { AssetError, fetchAsset, unpack } from "./assets.js";

const LIBRARY = "/lib/python3.14";
// Pyodide fetches from this address, but is answered from memory: it never reaches the network.
const IN_MEMORY = "https://tonmile.invalid/";
const LOCK = {
  info: { abi_version: "2026_0", arch: "wasm32", platform: "emscripten_5_0_3", python: "3.14.2" },
  packages: {},
};

/** @type {Record<string, Asset>} */
let assets;
/** @type {any} */
let pyodide;
/** @type {(request: string, content?: unknown) => string} */
let handle;
const installed = new Set();

/** @param {string[]} names @param {boolean} [starting] */
function fetchAll(names, starting = false) {
  const total = names.reduce((sum, name) => sum + assets[name].size, 0);
  let arrived = 0;
  /** @param {number} bytes */
  function onProgress(bytes) {
    arrived += bytes;
    postMessage(starting ? { status: { stage: "download", share: arrived / total } } : {});
  }
  return Promise.all(names.map((name) => fetchAsset(assets[name], onProgress)));
}

async function start() {
  const [runtime, [wasm, ...packs]] = await Promise.all([
    import("./runtime.js").catch((error) => Promise.reject({ failure: { cause: "script", detail: String(error) } })),
    fetchAll(["wasm", "python", "core"], true),
  ]);
  postMessage({ status: { stage: "python" } });
  // Pyodide only logs a module that does not compile, and then waits for ever.
  const module = await WebAssembly.compile(wasm).catch((error) =>
    Promise.reject({ failure: { cause: "wasm", detail: String(error) } }),
  );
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
    env: { PYTHONPATH: LIBRARY, PYDANTIC_DISABLE_PLUGINS: "1" },
    fsInit: async (/** @type {unknown} */ fileSystem) => packs.map((pack) => unpack(fileSystem, LIBRARY, pack)),
  });
  self.fetch = fetch;
  WebAssembly.instantiateStreaming = instantiateStreaming;
  postMessage({ status: { stage: "rules" } });
  handle = pyodide.pyimport("tonmile.bridge").handle;
  pyodide.pyimport("tonmile.bridge.form");
  postMessage({ status: { stage: "ready" } });
}

/** Fetches what a request missed: the rest of the standard library, then any optional wheel. @param {string} name */
async function install(name) {
  if (!installed.has("more")) {
    unpack(pyodide.FS, LIBRARY, (await fetchAll(["more"]))[0]);
    installed.add("more");
    pyodide.pyimport("importlib").invalidate_caches();
  } else if (name in assets && !installed.has(name)) {
    const [wheel] = unpack(pyodide.FS, "/tmp", (await fetchAll([name]))[0]);
    await pyodide.pyimport("micropip").install.callKwargs(`emfs:${wheel}`, { deps: false });
    installed.add(name);
  } else throw new Error(`No module named ${name}`);
}

/** @param {string} request @param {ArrayBuffer} [content] */
async function answer(request, content) {
  const bytes = content && pyodide.toPy(new Uint8Array(content));
  try {
    for (;;) {
      const reply = handle(request, bytes);
      if (!reply.startsWith('{"needs"')) return reply;
      await install(JSON.parse(reply).needs);
    }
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

self.onmessage = async ({ data: message }) => {
  try {
    if (message.assets) {
      assets = message.assets;
      await start();
    } else postMessage({ reply: await answer(message.request, message.content) });
  } catch (/** @type {any} */ error) {
    const survivable = !message.assets && (error instanceof AssetError || (error.type && error.type !== "MemoryError"));
    const described = error.failure ?? { cause: survivable ? "fault" : "crash", detail: lastLine(error) };
    postMessage(survivable ? { problem: described } : { failure: described });
  }
};
