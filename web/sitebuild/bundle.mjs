// Prints the page's scripts, each joined with its imports, as JSON by file name. The argument defines constants.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const common = { absWorkingDir: fileURLToPath(new URL("..", import.meta.url)), write: false, outdir: "." };
const modules = { ...common, bundle: true, minify: true, format: "esm", target: "es2022", charset: "utf8" };
const builds = await Promise.all([
  build({ ...common, entryPoints: { probe: "js/probe.js" }, minify: true, target: "es5" }),
  build({
    ...modules,
    entryPoints: { main: "js/main.js", worker: "js/python/worker.js" },
    define: JSON.parse(process.argv[2]),
  }),
  // Pyodide imports these only when it runs under Node.
  build({ ...modules, entryPoints: { runtime: "sitebuild/runtime.mjs" }, external: ["node:*", "ws"] }),
]);
const files = builds.flatMap((each) => each.outputFiles);
process.stdout.write(
  JSON.stringify(Object.fromEntries(files.map(({ path, text }) => [path.split(/[\\/]/).pop(), text]))),
);
