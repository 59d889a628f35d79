// Python's files: fetched, checked and unpacked. web/sitebuild/packs.py writes them.
/** @import { Asset } from "../ui/data.js" */
/** @typedef {{onProgress?: (bytes: number) => void, turn?: Promise<unknown>}} Fetching */

export const FIRST_FILES = ["runtime", "wasm", "library", "packages", "core"];

export const STALL_MS = 15_000;
const GONE = [404, 410];

/** @type {Set<AbortController>} */
const underWay = new Set();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let stall;

export class AssetError extends Error {
  /** @param {"missing" | "gone" | "replaced" | "stalled"} cause @param {Asset} asset @param {string} [detail] */
  constructor(cause, asset, detail) {
    super(cause);
    this.failure = { cause, file: isEmbedded(asset) ? "tonmile.html" : asset.url.split("/").pop(), detail };
  }
}

/** In the one file, an address names the element that holds the content in base64. @param {Asset} asset */
function isEmbedded(asset) {
  return asset.url.startsWith("#");
}

/** The script runs before the rest of the page has been read. @param {() => boolean} [isEnough] */
export async function untilRead(isEnough) {
  while (document.readyState === "loading" && !isEnough?.()) {
    await new Promise((done) => {
      new MutationObserver((_changes, watcher) => done(watcher.disconnect())).observe(document.body, {
        childList: true,
      });
      document.addEventListener("DOMContentLoaded", done, { once: true });
    });
  }
}

/** @param {Asset} asset */
async function embedded(asset) {
  const holder = () => document.getElementById(asset.url.slice(1));
  await untilRead(() => Boolean(holder()?.nextElementSibling));
  return holder()?.textContent ?? "";
}

/** @param {Asset} asset */
export async function fetchAsset(asset) {
  return (await fetchPack(asset)).bytes;
}

/** A download begins at once, and is unpacked in its `turn`. @param {Asset} asset @param {Fetching} [how] */
export async function fetchPack(asset, { onProgress, turn } = {}) {
  const chunks = isEmbedded(asset) ? undefined : await download(asset, onProgress);
  await turn;
  try {
    const packed = chunks ? joined(chunks) : decoded(await embedded(asset));
    const check = new DataView(packed.buffer).getUint32(packed.length - 8, true);
    if (packed.length === asset.size && check === asset.check) return { packed, bytes: await gunzip(packed) };
  } catch {
    // Too short, or not gzip.
  }
  throw new AssetError("replaced", asset);
}

/** @param {string} base64 @returns {Uint8Array<ArrayBuffer>} */
export function decoded(base64) {
  const { fromBase64 } = /** @type {any} */ (Uint8Array);
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @param {Uint8Array[]} chunks */
function joined(chunks) {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** @param {ReadableStream<Uint8Array>} stream @param {(bytes: number) => void} [onProgress] */
async function chunksOf(stream, onProgress) {
  const chunks = [];
  const reader = stream.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    onProgress?.(part.value.length);
  }
  return chunks;
}

/** @param {Uint8Array<ArrayBuffer>} packed */
export async function gunzip(packed) {
  const source = new ReadableStream({
    start(controller) {
      controller.enqueue(packed);
      controller.close();
    },
  });
  return joined(await chunksOf(source.pipeThrough(new DecompressionStream("gzip")))).buffer;
}

/** @param {Asset} asset @param {(bytes: number) => void} [onProgress] */
async function download(asset, onProgress) {
  const control = new AbortController();
  underWay.add(control);
  noteProgress();
  let status = 0;
  try {
    const response = await fetch(asset.url, { signal: control.signal });
    status = response.status;
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    return await chunksOf(response.body, (bytes) => {
      noteProgress();
      onProgress?.(bytes);
    });
  } catch (error) {
    if (control.signal.aborted) throw new AssetError("stalled", asset);
    if (GONE.includes(status)) throw new AssetError("gone", asset);
    throw new AssetError("missing", asset, /** @type {Error} */ (error).message);
  } finally {
    underWay.delete(control);
  }
}

/** A worker does not say why its script did not come. @param {string} url */
export async function isGone(url) {
  if (url.startsWith("blob:")) return false;
  const response = await fetch(url, { method: "HEAD", signal: AbortSignal.timeout(STALL_MS) }).catch(() => undefined);
  return GONE.includes(response?.status ?? 0);
}

/** Any progress counts for all, since on a thin link one file waits behind another. */
function noteProgress() {
  clearTimeout(stall);
  stall = setTimeout(() => {
    for (const each of underWay) each.abort();
  }, STALL_MS);
}

/** @param {any} fileSystem Emscripten's @param {string} folder @param {ArrayBuffer} pack @returns {string[]} the paths written */
export function unpack(fileSystem, folder, pack) {
  let offset = 4 + new DataView(pack).getUint32(0, true);
  /** @type {[string, number][]} */
  const index = JSON.parse(new TextDecoder().decode(pack.slice(4, offset)));
  const made = new Set();
  return index.map(([name, size]) => {
    const path = `${folder}/${name}`;
    const parent = path.slice(0, path.lastIndexOf("/"));
    if (!made.has(parent)) fileSystem.mkdirTree(parent);
    made.add(parent);
    fileSystem.writeFile(path, new Uint8Array(pack, offset, size), { canOwn: true });
    offset += size;
    return path;
  });
}
