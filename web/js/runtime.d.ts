// The build makes runtime.js from the Pyodide package.
export function loadPyodide(options: object): Promise<unknown>;
export const createPyodideModule: unknown;
