// The firm's letterhead, which is entered once and kept apart from any ship.
/** @import { Company } from "../store/records.js" */

import { refreshTab } from "../results/results.js";
import { siteAddress } from "../saved/files.js";
import { amendCompany, company } from "../store/ships.js";
import { linesOf } from "../ui/banner.js";
import { all, byId, controlById, on, onAction, show, showDialog } from "../ui/dom.js";
import { imageAddress } from "../ui/images.js";

const LOGO_LENGTH = 300_000;

/** What a document takes from its author. */
export function author() {
  const { firm, address, logo } = company().letterhead ?? {};
  return { firm, address, logo, base: siteAddress() };
}

/** @param {Company["letterhead"]} changes */
function keep(changes) {
  amendCompany(({ letterhead }) => ({ letterhead: { ...letterhead, ...changes } }));
  showLogo();
  refreshTab();
}

function showLogo() {
  const { logo } = author();
  show(byId("letterhead-logo"), Boolean(logo));
  if (logo) all("#letterhead-logo img")[0].setAttribute("src", logo);
  byId("letterhead-problem").textContent = "";
}

export function startLetterhead() {
  onAction("letterhead", () => {
    controlById("letterhead-firm").value = author().firm ?? "";
    controlById("letterhead-address").value = author().address ?? "";
    showLogo();
    showDialog("letterhead-dialog");
  });
  on("input", "#letterhead-dialog [data-key]", ({ dataset, value }) => keep({ [dataset.key]: value }));
  on("change", "#letterhead-file", async (input) => {
    try {
      if (input.files[0]) keep({ logo: await imageAddress(input.files[0], LOGO_LENGTH) });
    } catch (error) {
      byId("letterhead-problem").textContent = linesOf(error).join(" ");
    }
    input.value = "";
  });
  onAction("remove-logo", () => keep({ logo: undefined }));
}
