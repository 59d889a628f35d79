// <html data-state>, which scripts that drive the page may rely on.

/** @type {"loading" | "ready" | "failed"} */
let pageState = "loading";
let pendingChanges = 0;
// Marking every keystroke's wait would have the whole result painted twice.
const SLOW_MS = 300;
const BREATH_MS = 30;
let slow = 0;
/** @type {(() => void)[]} */
const waiting = [];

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
  for (const resume of waiting.splice(0)) resume();
}

/** The changes on a button of an answer that is being replaced count only if the next answer offers them too. @param {string} changes its `data-changes` */
export async function isStillOffered(changes) {
  const { dataset } = document.documentElement;
  if (dataset.state === "loading") await new Promise((resume) => waiting.push(() => resume(null)));
  const offers = [...document.querySelectorAll("[data-changes]")].filter((each) => !each.closest("[inert]"));
  return dataset.state === "ready" && offers.some((each) => each.getAttribute("data-changes") === changes);
}

/** The page is not `ready` while something is on its way that will change the ship. @param {Promise<unknown>} change */
export async function whileBusy(change) {
  pendingChanges++;
  setPageState(pageState);
  try {
    await change;
  } finally {
    pendingChanges--;
    setPageState(pageState);
  }
}

/** For a long loop: awaiting what this gives lets the page answer a click now and then. */
export function breather() {
  let due = performance.now() + BREATH_MS;
  return async () => {
    if (performance.now() < due) return;
    await new Promise((done) => setTimeout(done));
    due = performance.now() + BREATH_MS;
  };
}
