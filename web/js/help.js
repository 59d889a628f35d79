// The manual.
import { fetchAsset } from "./python/assets.js";
import { _, data, language } from "./ui/data.js";
import { all, byId, element, onAction, showDialog } from "./ui/dom.js";

/** @type {Record<string, string> | undefined} */
let pages;

/** @param {string} name */
async function showPage(name) {
  if (!all("#help-dialog[open]").length) showDialog("help-dialog");
  const place = byId("help-page");
  for (const entry of all("#help-dialog nav [data-page]")) entry.ariaCurrent = String(entry.dataset.page === name);
  try {
    pages ??= JSON.parse(new TextDecoder().decode(await fetchAsset(data.assets.manual)));
  } catch {
    place.textContent = _("The manual could not be loaded. Check the connection, and try again.");
    return;
  }
  const translated = pages?.[`${language()}/${name}`];
  place.innerHTML = translated ?? pages?.[name] ?? "";
  place.lang = translated ? language() : "en";
  if (place.lang !== language()) {
    place.prepend(element("p", { className: "remark", lang: language() }, _("This page is in English only.")));
  }
  place.scrollTop = 0;
}

export function startHelp() {
  onAction("help", ({ page }) => showPage(page));
}
