// Draws the preview of an import: how the files are read, the grades that are asked for, and each ship's totals.
/** @import { Entry, Job, Survey } from "./job.js" */

import { nameIn, nameOf } from "../ship/record.js";
import { state } from "../ship/state.js";
import { kept } from "../store/shelf.js";
import { keptShips } from "../store/ships.js";
import { _ } from "../ui/data.js";
import { all, button, byId, controlById, element, setText, show } from "../ui/dom.js";
import { showReading } from "../ui/table-reading.js";
import { NEW_SHIP } from "./job.js";

// With more ships than this, each is folded unless it needs an answer.
const FEW_SHIPS = 3;
const MOST_WORDS = 30;

/** The key and the name of each fuel that a word can mean. @type {string[][]} */
let fuels = [];

/** @param {string} text @param {number} [done] @param {number} [total] */
export function showProgress(text, done, total) {
  setText(byId("log-counts"), text);
  if (total) Object.assign(byId("log-progress"), { max: total, value: done });
  else byId("log-progress").removeAttribute("value");
  show(byId("log-progress"), true);
  byId("log-dialog").dataset.state = "running";
  controlById("use-log").disabled = true;
}

export function clearPreview() {
  for (const id of ["log-ships", "log-unread", "log-grades", "bad-notes", "log-mended", "new-fuel-said"])
    byId(id).replaceChildren();
  for (const id of [
    "log-columns",
    "notes-columns",
    "log-refusal",
    "log-answers",
    "log-as-list",
    "log-all-ships",
    "add-log-file",
  ])
    show(byId(id), false);
  for (const folded of all("#log-dialog details")) Object.assign(folded, { open: false }).dataset.asked = "";
  setText(byId("use-log"), _("Import"));
}

/** The columns are unfolded while they have a question. @param {Job} job @param {Survey} found */
export function showSurvey(job, found) {
  fuels = found.fuels;
  for (const file of /** @type {const} */ (["log", "notes"])) {
    const [holder, table, name] = [byId(`${file}-columns`), found[file], job[file]?.name];
    show(holder, Boolean(table && job[file]));
    if (!table) continue;
    setText(all("summary", holder)[0], name ? _("The columns of “{name}”", { name }) : _("The pasted columns"));
    showReading(byId(`${file}-reading`), table.reading);
    if (table.isOpen || holder.dataset.asked) holder.toggleAttribute("open", table.isOpen);
    holder.dataset.asked = table.isOpen ? "yes" : "";
  }
  byId("bad-notes").innerHTML = found.badNotes;
  byId("log-unread").replaceChildren(...found.unread.map((text) => element("li", {}, text)));
  setText(byId("log-refusal"), found.refusal);
  show(byId("log-refusal"), Boolean(found.refusal));
  show(byId("log-answers"), job.entries.length > 0);
  show(byId("log-left-out"), Boolean(job.log));
  show(byId("log-as-list"), Boolean(job.log?.name && job.log.kind !== "log" && found.log?.isOpen));
  show(byId("add-log-file"), !job.log || !found.notes);
  setText(byId("add-log-file"), job.log ? _("Add bunker notes") : _("Add the log"));
  byId("log-ships").replaceChildren(...job.entries.map((entry, place) => foldOf(job, entry, place)));
}

/** @param {Job} job @param {string} id */
function targetName(job, id) {
  if (id === NEW_SHIP) return _("Add as a new ship");
  if (!id) return _("Leave out");
  return id === job.open?.id ? _("This ship: {name}", { name: nameIn(state.values) }) : nameOf(kept(id));
}

/** A large fleet's ships are listed only once the list is used. @param {Job} job @param {Entry} entry @param {boolean} isWhole */
export function targetOptions(job, entry, isWhole) {
  const others = isWhole ? keptShips().sort((one, other) => nameOf(one).localeCompare(nameOf(other))) : [];
  const ids = new Set([entry.target, entry.found, job.open?.id ?? "", "", NEW_SHIP, ...others.map(({ id }) => id)]);
  return [...ids].map((id) => element("option", { value: id, selected: id === entry.target }, targetName(job, id)));
}

/** @param {Job} job @param {Entry} entry @param {number} place */
function foldOf(job, entry, place) {
  const select = element(
    "select",
    { className: "target" },
    ...targetOptions(job, entry, job.entries.length <= FEW_SHIPS),
  );
  const fold = element(
    "details",
    { open: job.entries.length <= FEW_SHIPS || entry.target === job.open?.id },
    element("summary", {}, element("b"), element("span"), element("span", { className: "tag" })),
    element("div", { className: "mapping" }, element("label", {}, element("span", {}, _("Import into")), select)),
    element("div", { className: "mapping grades" }),
    element("div", { className: "found" }),
  );
  fold.dataset.entry = String(place);
  drawHead(fold, job, entry);
  return fold;
}

/** @param {HTMLElement} fold @param {Job} job @param {Entry} entry */
function drawHead(fold, job, { title, name, target, shown }) {
  const [bold, totals, tag] = all("summary > *", fold);
  const hers = target && target !== NEW_SHIP && !name && (kept(target) ? nameOf(kept(target)) : nameIn(state.values));
  setText(bold, [hers, title].filter(Boolean).join(" · ") || _("A ship that the file does not name"));
  setText(totals, (target && shown?.headline) || "");
  const tags = [
    target === NEW_SHIP && _("New ship"),
    !target && (job.entries.length === 1 ? _("Choose the ship") : _("Left out")),
    target && (shown?.isOpen || shown?.error) && _("Needs an answer"),
    target && shown?.badRows && _("Bad rows: {count}", { count: shown.badRows }),
    target && shown?.isUnbalanced && _("The fuel does not balance"),
  ];
  setText(tag, tags.filter(Boolean).join(" · "));
}

/** @param {string} word @param {string} title @param {string} answer @param {string} blank @param {string[]} [own] */
function gradeLine(word, title, answer, blank, own = []) {
  const choices = new Map(
    /** @type {[string, string][]} */ ([["", blank], ...fuels, ...own.map((each) => [each, each])]),
  );
  const options = [...choices].map(([value, text]) => element("option", { value, selected: value === answer }, text));
  const select = element("select", {}, ...options);
  select.dataset.word = word;
  return element(
    "label",
    { className: answer || blank !== _("Choose…") ? "" : "asked" },
    element("span", {}, title),
    select,
  );
}

/** @param {HTMLElement} holder @param {HTMLElement[]} lines */
function replaceLines(holder, lines) {
  const word =
    holder.contains(document.activeElement) && /** @type {HTMLElement} */ (document.activeElement).dataset.word;
  holder.replaceChildren(...lines);
  all("select", holder)
    .find(({ dataset }) => dataset.word === word)
    ?.focus();
}

/** @param {Job} job @param {Entry} entry */
export function showEntry(job, entry) {
  const fold = /** @type {HTMLElement} */ (byId("log-ships").children[job.entries.indexOf(entry)]);
  const shown = entry.target ? entry.shown : undefined;
  drawHead(fold, job, entry);
  all(".target", fold)[0].replaceChildren(...targetOptions(job, entry, job.entries.length <= FEW_SHIPS));
  const asked = (shown?.asked ?? []).slice(0, MOST_WORDS);
  replaceLines(
    all(".grades", fold)[0],
    asked.map(([word, title, answer]) => gradeLine(word, title, answer, _("Choose…"), shown?.fuels)),
  );
  const [found] = all(".found", fold);
  if (shown?.error) found.replaceChildren(element("p", { className: "remark warning" }, shown.error));
  else found.innerHTML = shown?.markup ?? "";
}

/** A word that several ships share gets one answer for all. @param {Entry[]} entries */
function showGradesForAll(entries) {
  /** @type {Map<string, string[][]>} */
  const words = new Map();
  for (const asked of entries.flatMap(({ shown }) => shown?.asked ?? []))
    words.set(asked[0], [...(words.get(asked[0]) ?? []), asked]);
  const shared = [...words].filter(([, asked]) => asked.length > 1).slice(0, MOST_WORDS);
  const lines = shared.map(([word, asked]) => {
    const answers = new Set(asked.map(([, , answer]) => answer));
    const title = _("{name}, for all ships", { name: asked[0][1] });
    const blank = answers.has("") ? _("Choose…") : _("Each ship has her own answer");
    return gradeLine(word, title, answers.size === 1 ? asked[0][2] : "", blank);
  });
  replaceLines(byId("log-grades"), lines);
}

/** @param {Job} job @param {(file: "log" | "notes", row: string) => unknown} unmend */
function showAnswers(job, unmend) {
  const mended = /** @type {const} */ (["log", "notes"]).flatMap((file) =>
    Object.entries(job[file]?.mended ?? {}).map(([row, cells]) => {
      const label = _("Row {row} is read as “{text}”. Undo", { row, text: Object.values(cells).join(", ") });
      return Object.assign(
        button(label, () => unmend(file, row)),
        { className: "link" },
      );
    }),
  );
  byId("log-mended").replaceChildren(...mended);
  const [[rows], [box]] = [all("#log-left-out input"), all("#log-corrections input")];
  Object.assign(rows, { value: job.log?.leftOut.join(", ") ?? "" });
  Object.assign(box, { checked: job.hasCorrections });
  show(byId("log-corrections"), job.hasCorrections || job.entries.some(({ shown }) => shown?.hasNegatives));
}

/** Those that can be imported now, and would change something. @param {Job} job */
export function readyEntries(job) {
  return job.entries.filter(({ target, shown }) => target && shown?.changes && !shown.isOpen);
}

/** Once every ship has been worked out. @param {Job} job @param {number} badNotes @param {Parameters<typeof showAnswers>[1]} unmend */
export function showOutcome(job, badNotes, unmend) {
  const [taken, ready] = [job.entries.filter(({ target }) => target), readyEntries(job)];
  showGradesForAll(taken);
  showAnswers(job, unmend);
  /** @param {"added" | "gone" | "same" | "notes" | "badRows"} key */
  const sum = (key) => taken.reduce((total, { shown }) => total + (shown?.isOpen ? 0 : (shown?.[key] ?? 0)), 0);
  const waiting = taken.filter(({ shown }) => shown?.isOpen || shown?.error);
  const [counts, bad] = [{ added: sum("added"), gone: sum("gone"), same: sum("same") }, sum("badRows") + badNotes];
  const lines = [
    !job.entries.length && _("Answer the questions about the columns, or correct the file."),
    job.entries.length && !taken.length && _("Choose the ship that the reports go into."),
    job.log &&
      waiting.length < taken.length &&
      _("Reports to import: {added}. They replace: {gone}. Already here: {same}.", counts),
    sum("notes") && _("Bunker notes: {count}", { count: sum("notes") }),
    !job.log && taken.length && !waiting.length && !ready.length && _("All of these bunker notes are already here."),
    waiting.length && _("Ships that need an answer first: {count}.", { count: waiting.length }),
  ];
  setText(byId("log-counts"), lines.filter(Boolean).join(" "));
  const label = waiting.length && ready.length ? _("Import the other ships") : _("Import");
  setText(byId("use-log"), bad ? _("{action}, without the bad rows ({count})", { action: label, count: bad }) : label);
  controlById("use-log").disabled = !ready.length;
  show(byId("log-all-ships"), Boolean(job.open) && job.entries.some(({ target, found }) => !target && found));
  show(byId("log-progress"), false);
  byId("log-dialog").dataset.state = "done";
}
