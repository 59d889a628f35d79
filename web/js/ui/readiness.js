// <html data-state>, which scripts that drive the page may rely on.

/** @type {"loading" | "ready" | "failed"} */
let pageState = "loading";
let pendingChanges = 0;
// Marking every keystroke's wait would have the whole result painted twice.
const SLOW_MS = 300;
let slow = 0;

/** @param {"loading" | "ready" | "failed"} value */
export function setPageState(value) {
  pageState = value;
  const { dataset, classList } = document.documentElement;
  dataset.state = value === "ready" && pendingChanges ? "loading" : value;
  if (dataset.state === "loading") {
    slow ||= window.setTimeout(() => classList.add("slow"), SLOW_MS);
    return;
  }
  clearTimeout(slow);
  slow = 0;
  classList.toggle("slow", false);
}

/** The page is not `ready` while something is on its way that will change the ship. @param {Promise<unknown>} change */
export async function whileBusy(change) {
  pendingChanges++;
  setPageState(pageState);
  await change;
  pendingChanges--;
  setPageState(pageState);
}
