// The list of the form's sections, with what each still lacks, and the menu of all that can be added.

import { onChange } from "../ship/state.js";
import { _ } from "../ui/data.js";
import { all, byId, controlById, element, folded, on, onAction, setText, show } from "../ui/dom.js";

export function syncOutline() {
  for (const entry of all("#outline [data-section]")) show(entry, !byId(`section-${entry.dataset.section}`).hidden);
}

/** @param {{level: string, place: HTMLElement | null}[]} messages */
export function showLacks(messages) {
  for (const entry of all("#outline [data-section]")) {
    const section = byId(`section-${entry.dataset.section}`);
    const levels = messages.filter(({ place }) => section.contains(place)).map(({ level }) => level);
    const level = ["error", "missing", "warning"].find((each) => levels.includes(each));
    const count = levels.filter((each) => each === level).length;
    const words = { error: _("to correct"), missing: _("still needed"), warning: _("to check") };
    const [badge, unseen] = all("span", entry);
    badge.className = `badge ${level ?? ""}`;
    setText(badge, level ? String(count) : "");
    setText(unseen, level ? words[/** @type {"error"} */ (level)] : "");
    entry.title = level ? `${count} ${unseen.textContent}` : "";
  }
}

/** Each of the form's own buttons under "Add…", with the part that it belongs to. */
function showAddable() {
  const words = folded(controlById("add-search").value).split(/\s+/);
  const chips = all("#form .add > button:not([hidden])").filter((chip) => !chip.closest("[hidden]"));
  const entries = chips.flatMap((chip) => {
    const holder = /** @type {HTMLElement} */ (chip.closest("fieldset, section"));
    const where = all("legend, h2", holder)[0].textContent ?? "";
    const help = document.getElementById(`h-${chip.dataset.path}`)?.textContent;
    if (!words.every((word) => folded(`${chip.textContent} ${where} ${help ?? ""}`).includes(word))) return [];
    const entry = element("button", { type: "button" }, chip.textContent ?? "", element("small", {}, where));
    Object.assign(entry.dataset, chip.dataset);
    return [entry];
  });
  byId("addable").replaceChildren(
    ...(entries.length ? entries : [element("p", {}, _("Nothing of that name can be added to this ship."))]),
  );
}

export function startOutline() {
  onChange(syncOutline);
  onAction("to-section", ({ section }) => {
    const title = byId(`title-${section}`);
    title.tabIndex = -1;
    title.focus({ preventScroll: true });
    byId(`section-${section}`).scrollIntoView({ block: "start" });
  });
  on("toggle", "#add-anything", (menu) => {
    if (!menu.open) return;
    Object.assign(controlById("add-search"), { value: "" }).focus();
    showAddable();
  });
  on("input", "#add-search", showAddable);
  on("keydown", "#add-search", (_box, event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    all("#addable button")[0]?.click();
  });
}
