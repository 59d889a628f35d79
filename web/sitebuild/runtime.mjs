// Pyodide's two scripts as one. It travels in a pack, so it is compressed and checked whatever the server does.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { loadPyodide } from "pyodide/pyodide.mjs";

self.pyodideRuntime = { createPyodideModule, loadPyodide };
