// The import of logs and bunker notes, from choosing the files to the message that can undo it.
/** @import { Entry, Job } from "./job.js" */
/** @import { Outcome } from "./storing.js" */

import { isLetter } from "../exchange/file.js";
import { receiveLetters } from "../exchange/receiving.js";
import { onLogPasted } from "../form/grid.js";
import { ask, drop } from "../python/engine.js";
import { place } from "../saved/places.js";
import { withValue } from "../ship/draft.js";
import { currentVisit } from "../ship/state.js";
import { fuelName } from "../store/fuels.js";
import { hideBanner, linesOf, report, Superseded, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { all, byId, closeDialogs, on, onAction, setText } from "../ui/dom.js";
import { pauseInTyping, showLateDialog } from "../ui/late-dialog.js";
import { whileBusy } from "../ui/readiness.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { corrected } from "../ui/table-reading.js";
import { firstOf } from "../ui/words.js";
import { importYears } from "./earlier-years.js";
import { askAbout, batchesOf, fuelsOf, NEW_SHIP, newJob, survey, taken } from "./job.js";
import {
  clearPreview,
  readyEntries,
  showEntry,
  showOutcome,
  showProgress,
  showSurvey,
  targetOptions,
} from "./preview.js";
import { storeImport, undoImport } from "./storing.js";

/** @type {Job | undefined} */
let job;
/** Further logs that were chosen with it. Each gets its own preview afterwards. @type {Blob[]} */
let waiting = [];
/** The lists of earlier years whose letters have been imported. @type {WeakSet<Blob>} */
const yearsTaken = new WeakSet();
/** Counts the runs, since a newer one takes over from the one under way. */
let runs = 0;
let [isSurveyDue, isAddingFile, isStoring, badNotes] = [false, false, false, 0];

/** @param {Promise<unknown>} work */
function busyWith(work) {
  return whileBusy(work.catch((error) => report(error, _("Nothing was imported."))));
}

/** Works out whatever is not shown yet. @param {Job} own */
async function refresh(own) {
  const run = ++runs;
  const isOver = () => run !== runs || job !== own;
  if (isSurveyDue) {
    showProgress(_("Reading the columns…"));
    const found = await survey(own);
    if (isOver()) return;
    [isSurveyDue, badNotes] = [false, found.badNoteCount];
    showSurvey(own, found);
  }
  const due = own.entries.filter(({ target, shown }) => target && !shown);
  let count = 0;
  for (const batch of batchesOf(due)) {
    showProgress(_("Reading ship {number} of {count}…", { number: count + 1, count: due.length }), count, due.length);
    const replies = await askAbout(own, "preview", batch);
    if (isOver()) return;
    for (const { entry, reply, against } of replies) showEntry(own, Object.assign(entry, { shown: reply, against }));
    count += batch.length;
  }
  showOutcome(own, badNotes, (file, row) =>
    answer(() => delete own[file]?.mended[row], file === "notes" ? undefined : own.entries),
  );
}

/** Takes an answer. Without the `entries` that it affects, the files are read again. @param {(own: Job) => unknown} give @param {Entry[]} [entries] */
function answer(give, entries) {
  if (!job || isStoring) return;
  give(job);
  isSurveyDue ||= !entries;
  for (const entry of entries ?? []) entry.shown = undefined;
  busyWith(refresh(job));
}

/** Its ships and letters come first, and then its totals with the other files. @param {Blob} source @param {Blob[]} sources @param {string[]} columns */
function takeYears(source, sources, columns) {
  return importYears(source, (hasTotals) => {
    const next = sources.filter((each) => each !== source || hasTotals);
    yearsTaken.add(source);
    if (next.length) busyWith(importLogs(next, columns));
  });
}

/** One log and one file of notes go together, and any others wait. @param {Job} own @param {Blob[]} sources */
async function addFiles(own, sources) {
  for (const source of sources) {
    const file = await taken(own, source).catch((error) => {
      if (error instanceof Superseded || !(source instanceof File)) throw error;
      throw new Error([_("“{name}” could not be opened.", { name: source.name }), ...linesOf(error)].join(" "));
    });
    if (file.kind === "years" && !yearsTaken.has(source) && job === own) return takeYears(source, sources, own.columns);
    const slot = file.kind === "notes" || (isAddingFile && own.log && file.kind !== "log") ? "notes" : "log";
    if (own[slot]) waiting.push(source);
    else own[slot] = file;
  }
  isSurveyDue = true;
  if (job === own) await refresh(own);
}

/** @param {Blob[]} sources @param {string[]} [columns] those of the grid that they were pasted into */
export async function importLogs(sources, columns) {
  const files = sources.filter((each) => each instanceof File);
  if (files.length && (await Promise.all(files.map(isLetter))).every(Boolean)) return receiveLetters(files);
  const own = newJob(columns);
  hideBanner("request");
  await pauseInTyping();
  if (own.open && (own.open.visit !== currentVisit() || place.view !== "ship")) own.open = undefined;
  clearPreview();
  showProgress(_("Reading the file…"));
  showLateDialog("log");
  [job, waiting, isAddingFile] = [own, [], false];
  await addFiles(own, sources);
}

/** The file that the preview shows. */
export function previewedFile() {
  return job?.log?.source instanceof File ? job.log.source : undefined;
}

/** @param {Job} own @param {Outcome} outcome @param {string[]} trouble */
function tellOf(own, { done, changed, isStored }, trouble) {
  /** @param {"added" | "gone" | "notes" | "badRows"} key */
  const sum = (key) => done.reduce((total, { entry }) => total + (entry.shown?.[key] ?? 0), 0);
  const names = (/** @type {Entry[]} */ entries) => ({
    names: firstOf(
      entries.map(({ title }) => title || _("Unnamed ship")),
      8,
    ),
  });
  const added = done.flatMap(({ entry }) => (entry.target === NEW_SHIP ? entry : []));
  const stored = new Set([...done.map(({ entry }) => entry), ...changed]);
  const missed = own.entries.filter(
    (each) => each.target && !stored.has(each) && (each.shown?.changes !== false || each.shown.isOpen),
  );
  const counts = { added: sum("added"), gone: sum("gone"), notes: sum("notes"), ships: done.length };
  const lines = [
    isStored
      ? own.log
        ? _("Reports imported: {added}. They replace: {gone}. Bunker notes: {notes}. Ships: {ships}.", counts)
        : _("Bunker notes imported: {notes}. Reports whose fuel they change: {gone}. Ships: {ships}.", counts)
      : _("The changes show here, but the browser has not saved them yet."),
    sum("badRows") + badNotes && _("Bad rows that were left out: {count}.", { count: sum("badRows") + badNotes }),
    added.length &&
      _("These new ships need their type and size. Import your list of ships, or open each: {names}.", names(added)),
    changed.length && _("These ships changed after the preview, and were not imported: {names}.", names(changed)),
    missed.length && _("Not imported: {names}.", names(missed)),
    ...trouble,
  ].flatMap((each) => each || []);
  const { open } = own;
  const undo = async () => {
    showBanner("changes", "information", [_("Saving…")]);
    await whileBusy(undoImport(open, done));
    showBanner("changes", "information", [_("Undone. Anything that you have changed since then stays.")]);
  };
  const isWhole = isStored && !changed.length && !missed.length && !trouble.length;
  showBanner("changes", isWhole ? "information" : "warning", lines, done.length ? { [_("Undo")]: undo } : {});
}

/** Closing the dialog stops it after the ships in hand. @param {Job} own */
async function use(own) {
  /** @type {[Entry[], Outcome]} */
  const [entries, outcome] = [readyEntries(own), { done: [], changed: [], isStored: true }];
  const goesOn = (/** @type {number} */ count) => {
    if (job === own)
      showProgress(
        _("Importing ship {number} of {count}…", { number: count + 1, count: entries.length }),
        count,
        entries.length,
      );
    return job === own;
  };
  navigator.storage?.persist?.().catch(() => {});
  [isStoring, byId("log-body").inert] = [true, true];
  const trouble = await storeImport(own, entries, outcome, goesOn).then(() => [], linesOf);
  [isStoring, byId("log-body").inert] = [false, false];
  const next = job === own && waiting.length ? [...waiting, ...(own.notes && own.log ? [own.notes.source] : [])] : [];
  if (job === own) closeDialogs();
  tellOf(own, outcome, trouble);
  if (next.length) await new Promise((resolve) => setTimeout(resolve)).then(() => importLogs(next));
}

/** @param {Job} own */
async function makeFuel(own) {
  const typed = /** @type {HTMLInputElement[]} */ (all("[data-new-fuel]")).filter(({ value }) => value.trim());
  const isBlend = typed.some(({ dataset, tagName }) => tagName === "INPUT" && dataset.newFuel?.startsWith("blend"));
  const values = typed
    .filter(({ dataset }) => isBlend || !dataset.newFuel?.startsWith("blend"))
    .reduce((fuel, { dataset, value }) => withValue(fuel, dataset.newFuel ?? "", value), {});
  const names = [...fuelsOf(own).keys()].filter((name) => !own.fuels.has(name));
  const { problems, said } = await ask("logs.check_fuel", { values, taken: names });
  setText(byId("new-fuel-said"), said ?? problems.join(" "));
  byId("new-fuel-said").className = said ? "" : "wrong";
  byId("new-fuel-said").scrollIntoView({ block: "nearest" });
  if (!said) return;
  byId("new-fuel").removeAttribute("open");
  answer(() => own.fuels.set(fuelName(values), values));
}

/** @param {HTMLElement} inside */
function entryAt(inside) {
  return job?.entries[Number(/** @type {HTMLElement | null} */ (inside.closest("[data-entry]"))?.dataset.entry)];
}

/** @param {HTMLElement} inside @returns {"log" | "notes"} */
function fileAt(inside) {
  return /** @type {HTMLElement} */ (inside.closest("[data-file]")).dataset.file === "notes" ? "notes" : "log";
}

/** Two ships of a file cannot go into one. @param {Job} own @param {Entry} entry @param {string} target */
function chooseTarget(own, entry, target) {
  const ousted = own.entries.filter(
    (each) => each !== entry && target && target !== NEW_SHIP && each.target === target,
  );
  for (const each of [...ousted, entry]) {
    Object.assign(each, { target: each === entry ? target : "", shown: undefined });
    own.targets.set(each.title, each.target);
    showEntry(own, each);
  }
}

function startAnswers() {
  on("change", "#log-dialog [data-choice]", (select) =>
    answer((own) => {
      const file = own[fileAt(select)];
      if (file) file.choices = corrected(file.choices, select);
    }),
  );
  on("change", "#log-grades select", ({ dataset: { word }, value }) =>
    answer(
      (own) => {
        own.grades[word] = value;
        for (const grades of own.ownGrades.values()) delete grades[word];
      },
      job?.entries.filter(({ shown }) => !shown || shown.asked?.some(([each]) => each === word)),
    ),
  );
  on("change", "#log-ships .grades select", (select) => {
    const entry = entryAt(select);
    if (!entry) return;
    answer(
      (own) =>
        own.ownGrades.set(entry.title, { ...own.ownGrades.get(entry.title), [select.dataset.word]: select.value }),
      [entry],
    );
  });
  on("focusin", "#log-ships .target", (select) => {
    const entry = entryAt(select);
    const options = job && entry ? targetOptions(job, entry, true) : [];
    if (options.length > select.length) select.replaceChildren(...options);
  });
  on("change", "#log-ships .target", (select) => {
    const entry = entryAt(select);
    if (entry) answer((own) => chooseTarget(own, entry, select.value), []);
  });
  onAction("log-all-ships", () =>
    answer((own) => {
      for (const entry of own.entries.filter(({ target }) => !target)) chooseTarget(own, entry, entry.found);
    }, []),
  );
  on("change", ".bad-rows input", (input) => {
    const [{ row, column }, entry] = [input.dataset, entryAt(input)];
    answer((own) => {
      const { mended = {} } = own[fileAt(input)] ?? {};
      mended[row] = { ...mended[row], [column]: input.value };
    }, entry && [entry]);
  });
  onAction("leave-row-out", ({ row }, link) => {
    const entry = entryAt(link);
    if (entry) answer((own) => own.log?.leftOut.push(row), [entry]);
  });
  on("change", "#log-left-out input", ({ value }) => {
    const leftOut = value.split(/[,;]|(?<=\d) +/).flatMap((/** @type {string} */ each) => each.trim() || []);
    answer((own) => own.log && Object.assign(own.log, { leftOut }), job?.entries);
  });
  on("change", "#log-corrections input", ({ checked }) =>
    answer((own) => Object.assign(own, { hasCorrections: checked }), job?.entries),
  );
  on("toggle", "#new-fuel", () => {
    for (const select of /** @type {HTMLSelectElement[]} */ (all("#new-fuel select:not([data-set])")))
      select.value = select.dataset.set = select.dataset.initial ?? "";
  });
  onSlowAction("make-fuel", async () => job && busyWith(makeFuel(job)));
}

export function startLogImport() {
  startAnswers();
  onLogPasted((table, columns) => importLogs([table], columns));
  onAction("import-log", () => byId("log-files").click());
  onAction("add-log-file", () => byId("log-files").click());
  on("change", "#log-files", (input) => {
    const files = [...input.files];
    isAddingFile = byId("log-dialog").hasAttribute("open");
    if (files.length) busyWith(job && isAddingFile ? addFiles(job, files) : importLogs(files));
    input.value = "";
  });
  onAction("use-log", () => job && !isStoring && whileBusy(use(job).catch(report)));
  document.addEventListener(
    "close",
    ({ target }) => {
      if (!job || target !== byId("log-dialog") || byId("log-dialog").hasAttribute("open")) return;
      job = undefined;
      if (!isStoring) drop("log");
    },
    { capture: true },
  );
}
