import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

// Lowest first. The scripts directly in js/ start the others.
const LAYERS = [
  "ui",
  "python",
  "ship",
  "merging",
  "store",
  "form",
  "saved",
  "results",
  "papers",
  "exchange",
  "logs",
  "register",
  ".",
];

test("a folder imports only from those below it", async () => {
  const absWorkingDir = fileURLToPath(new URL("../js", import.meta.url));
  const entryPoints = ["main.js", "python/worker.js"];
  const { metafile } = await build({
    absWorkingDir,
    entryPoints,
    bundle: true,
    write: false,
    metafile: true,
    outdir: "out",
  });
  const layerOf = (path) => LAYERS.indexOf(path.includes("/") ? path.split("/")[0] : ".");
  const own = Object.entries(metafile.inputs).filter(([path]) => !path.startsWith(".."));
  assert.deepEqual(
    [...new Set(own.map(([path]) => layerOf(path)))].sort((one, other) => one - other),
    [...LAYERS.keys()],
  );
  const upward = own.flatMap(([path, { imports }]) =>
    imports.filter((each) => layerOf(each.path) > layerOf(path)).map((each) => `${path} → ${each.path}`),
  );
  assert.deepEqual(upward, []);
});
