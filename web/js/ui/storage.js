// The browser's small stores, for what may be lost without harm.

/** It gives nothing where the browser denies that store. @template T @param {"localStorage" | "sessionStorage"} name @param {(storage: Storage) => T} action */
export function ifStorage(name, action) {
  try {
    return action(globalThis[name]);
  } catch {
    return undefined;
  }
}
