// The worker's files: fetched, checked and unpacked. web/sitebuild/packs.py writes them.
/** @import { Asset } from "./data.js" */

export class AssetError extends Error {
  /** @param {"missing" | "replaced"} cause @param {Asset} asset @param {string} [detail] */
  constructor(cause, asset, detail) {
    super(cause);
    this.failure = { cause, file: asset.url.startsWith("data:") ? "tonmile.html" : asset.url.split("/").pop(), detail };
  }
}

/** @param {Asset} asset @param {(bytes: number) => void} onProgress */
export async function fetchAsset(asset, onProgress) {
  const packed = await download(asset, onProgress);
  const check = new DataView(await packed.slice(-8).arrayBuffer());
  if (packed.size !== asset.size || check.getUint32(0, true) !== asset.check) throw new AssetError("replaced", asset);
  try {
    return await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  } catch {
    throw new AssetError("replaced", asset);
  }
}

/** @param {Asset} asset @param {(bytes: number) => void} onProgress */
async function download(asset, onProgress) {
  const chunks = [];
  try {
    const response = await fetch(asset.url);
    if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value);
      onProgress(part.value.length);
    }
  } catch (error) {
    throw new AssetError("missing", asset, /** @type {Error} */ (error).message);
  }
  return new Blob(chunks);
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
