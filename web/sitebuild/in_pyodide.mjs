// Runs a Python script in Pyodide, with each folder mounted under its argument's number: /0, /1 and so on.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [script, ...folders] = process.argv.slice(2);
const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
for (const [number, folder] of folders.entries()) pyodide.mountNodeFS(`/${number}`, folder);
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(String(error));
  process.exit(1);
}
