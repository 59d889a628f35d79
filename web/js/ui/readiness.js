// <html data-state>, which scripts that drive the page may rely on.

/** @type {"loading" | "ready" | "failed"} */
let pageState = "loading";
let pendingChanges = 0;

/** @param {"loading" | "ready" | "failed"} value */
export function setPageState(value) {
  pageState = value;
  document.documentElement.dataset.state = value === "ready" && pendingChanges ? "loading" : value;
}

/** The page is not `ready` while something is on its way that will change the ship. @param {Promise<unknown>} change */
export async function whileBusy(change) {
  pendingChanges++;
  setPageState(pageState);
  await change;
  pendingChanges--;
  setPageState(pageState);
}
