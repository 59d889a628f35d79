// Installs the hosted site for use offline, and offers each new release.

import { onChange } from "./ship/state.js";
import { showBanner } from "./ui/banner.js";
import { _, data } from "./ui/data.js";
import { byId } from "./ui/dom.js";

let ready = false;

function showReadiness() {
  byId("offline").textContent = ready ? _("Ready offline") : "";
}

/** @param {() => void} apply */
function offerUpdate(apply) {
  showBanner("update", "information", [_("A new release of Tonmile is ready. Your ships are kept.")], {
    [_("Update now")]: apply,
  });
}

/** Call it once Python has started, so that it does not compete for the link. */
export async function startOffline() {
  // Absent over plain HTTP, and of no use to the one file.
  if (data.publicUrl !== undefined || !("serviceWorker" in navigator)) return;
  const workers = navigator.serviceWorker;
  const registration = await workers.register("service-worker.js").catch(() => undefined);
  if (!registration) return;
  let controlled = Boolean(workers.controller);
  let accepted = false;

  function offerWaiting() {
    if (!registration?.waiting || !registration.active) return;
    offerUpdate(() => {
      accepted = true;
      if (registration.waiting) registration.waiting.postMessage("update");
      else location.reload();
    });
  }
  const watchInstall = () => registration.installing?.addEventListener("statechange", offerWaiting);
  registration.addEventListener("updatefound", watchInstall);
  watchInstall();
  offerWaiting();
  workers.addEventListener("controllerchange", () => {
    if (accepted) location.reload();
    else if (controlled) offerUpdate(() => location.reload());
    controlled = true;
  });

  (await workers.ready).active?.postMessage("tidy");
  ready = true;
  onChange(showReadiness);
  showReadiness();
}
