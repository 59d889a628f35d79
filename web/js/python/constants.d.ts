/** Defined by web/sitebuild/scripts.py: the standard library's folder, and the head of Pyodide's lock file. */
declare const PYODIDE: { library: string; info: Record<string, string> };
