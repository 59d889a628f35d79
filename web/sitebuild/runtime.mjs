// Pyodide's two scripts as one. It travels in a pack, so it is compressed and checked whatever the server does.
export { default as createPyodideModule } from "pyodide/pyodide.asm.mjs";
export { loadPyodide } from "pyodide/pyodide.mjs";
