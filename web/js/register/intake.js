// Files that are opened or dropped: lists, backups, ships' files, case files and those between ship and office, however many.
/** @import { Arrival } from "../merging/differences.js" */
/** @import { Loaded } from "../saved/files.js" */
/** @import { Contents } from "../store/backup-reading.js" */

import { isLetter } from "../exchange/file.js";
import { receiveLetters } from "../exchange/receiving.js";
import { importLogs, previewedFile } from "../logs/import.js";
import { kindOf } from "../logs/job.js";
import { needsReview } from "../merging/offers.js";
import { numberOf } from "../merging/same-ship.js";
import { bringIn, offersFor } from "../saved/bring-in.js";
import { loadCase, showLoaded } from "../saved/files.js";
import { place, showRegister, showShip } from "../saved/places.js";
import { indexOf, mainOf, nameOf, shipFrom, withCalculationsOf } from "../ship/record.js";
import { isBackup, readBackup } from "../store/backup-reading.js";
import { keepPictures } from "../store/pictures.js";
import { change, kept, loadLists } from "../store/shelf.js";
import { amendCompany } from "../store/ships.js";
import { hideBanner, linesOf, report, showBanner } from "../ui/banner.js";
import { _ } from "../ui/data.js";
import { byId, closeDialogs, on, onAction } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { firstOf } from "../ui/words.js";
import { discard } from "./bin.js";
import { chosenList, isFleetList, showUnfiltered, takeList } from "./lists.js";

const intro = () =>
  _(
    "Additions are ticked, and so are fields that are known to have been changed later there than here. No figure of your log is replaced unless you tick it.",
  );

/** @param {Loaded} loaded @returns {Promise<Arrival>} */
async function arrivalOf({ values, pictures = {} }) {
  await keepPictures(pictures);
  return { ...shipFrom(values), source: "file" };
}

/** It is shown, and not kept. If it is a kept ship's, its changes are offered for her. @param {File} file */
async function showCase(file) {
  const loaded = await loadCase(file);
  showLoaded(loaded);
  const [offer] = await offersFor([{ ...shipFrom(loaded.values), source: "file" }]);
  if (!offer.kept || offer.kept.deleted || !numberOf(offer.kept) || !needsReview(offer)) return;
  await bringIn([offer], {
    title: _("This file is about a ship that you keep"),
    intro: `${intro()} ${_("Cancel to look at the file by itself.")}`,
    async afterwards([id]) {
      if (offer.choice === "skip") return;
      showShip(id);
      await keepPictures(loaded.pictures ?? {});
    },
  });
}

/** The EEDI and the EEXI of one hull come as two case files. @param {Arrival[]} arrivals @param {Arrival} next */
function withCaseFile(arrivals, next) {
  const [calculation] = next.ship.calculations;
  const isOnlyIndex = calculation && !next.rows.length && !next.ship.overrides?.length && !next.ship.operation;
  const hull =
    isOnlyIndex &&
    numberOf(next.ship) &&
    arrivals.find(({ ship }) => numberOf(ship) === numberOf(next.ship) && !mainOf(ship, indexOf(calculation)));
  return hull
    ? arrivals.map((each) => (each === hull ? { ...hull, ship: withCalculationsOf(hull.ship, next.ship) } : each))
    : [...arrivals, next];
}

/** Nothing that is kept is replaced, and a list that was deleted since comes back. @param {Contents} contents */
function restoreOthers({ lists, company }) {
  const restored = lists.map((list) => ({
    ids: [list.id],
    apply: (/** @type {typeof list} */ old) => ({
      [list.id]: old ? { ...old, deleted: list.deleted && old.deleted, older: old.older ?? list.older } : list,
    }),
  }));
  const merged =
    company &&
    amendCompany((own) => ({
      letterhead: {
        ...company.letterhead,
        ...Object.fromEntries(Object.entries(own.letterhead ?? {}).filter(([, value]) => value)),
      },
      words: { ...company.words, ...own.words },
      grades: { ...company.grades, ...own.grades },
      layouts: [
        ...(own.layouts ?? []),
        ...(company.layouts ?? []).filter(
          ({ headers }) => !own.layouts?.some((each) => each.headers.join() === headers.join()),
        ),
      ],
    }));
  return Promise.all([change(restored), merged]);
}

/** @param {File[]} files */
async function receive(files) {
  const areLetters = await Promise.all(files.map(isLetter));
  if (!areLetters.includes(true)) return receiveOthers(files);
  const [letters, others] = [true, false].map((is) => files.filter((_file, place) => areLetters[place] === is));
  return receiveLetters(letters, others.length ? [afterwards(others)] : []);
}

/** @param {File[]} files */
function afterwards(files) {
  return _("Import these afterwards, by themselves: {names}.", { names: files.map(({ name }) => name).join(", ") });
}

/** @param {File[]} files */
async function receiveOthers(files) {
  const isAlone = files.length === 1 && place.view === "ship";
  /** @type {{faults: string[], arrivals: Arrival[], backups: Contents[]}} */
  let { faults, arrivals, backups } = { faults: [], arrivals: [], backups: [] };
  /** @type {File[]} */
  const logs = [];
  for (const file of files) {
    try {
      if (await isFleetList(file)) {
        const isInOperation = place.view === "ship" && place.tab === "operation";
        if ((isAlone && isInOperation) || ["log", "notes"].includes(await kindOf(file))) logs.push(file);
        else await takeList(file);
      } else if (await isBackup(file)) {
        showBanner("changes", "information", [_("Reading “{name}”…", { name: file.name })]);
        const contents = await readBackup(file).finally(() => hideBanner("changes"));
        backups.push(contents);
        arrivals.push(
          ...contents.wholes.map((whole) => Object.assign(whole, { source: /** @type {const} */ ("backup") })),
        );
      } else if (isAlone) return await showCase(file);
      else arrivals = withCaseFile(arrivals, await arrivalOf(await loadCase(file)));
    } catch (error) {
      faults.push(_("“{name}” could not be opened.", { name: file.name }), ...linesOf(error));
    }
  }
  closeDialogs();
  const sayFaults = () => faults.length && showBanner("request", "error", faults);
  sayFaults();
  if (!arrivals.length && !backups.length) return logs.length ? importLogs(logs) : undefined;
  if (logs.length) {
    faults.push(afterwards(logs));
    sayFaults();
  }
  await loadLists();
  // Of two files with one ship, the newer counts.
  const newest = new Map(
    arrivals.sort((one, other) => one.ship.saved - other.ship.saved).map((each) => [each.ship.id, each]),
  );
  const lists = backups.flatMap((each) => each.lists).filter(({ id }) => !kept(id)).length;
  const repeated = [
    ...new Set(arrivals.filter((each) => newest.get(each.ship.id) !== each).map(({ ship }) => nameOf(ship))),
  ];
  const again = repeated.length
    ? [
        _("Several files have the same ship, and only the newest is taken: {names}. Open the others one at a time.", {
          names: firstOf(repeated, 8),
        }),
      ]
    : [];
  const isOneShip = isAlone && newest.size === 1 && !backups[0].company;
  await bringIn(await offersFor([...newest.values()]), {
    title: files.length === 1 ? _("Import “{name}”", { name: files[0].name }) : _("Import the files"),
    intro: [intro(), ...again].join(" "),
    said: [...(lists ? [_("Lists added: {count}.", { count: lists })] : []), ...again],
    afterwards([id]) {
      if (isOneShip && kept(id) && !kept(id).deleted) showShip(id);
      else showUnfiltered();
      sayFaults();
      return Promise.all(backups.map(restoreOthers));
    },
  });
}

export function startIntake() {
  onAction("choose-files", () => byId("more-files").click());
  onAction("log-as-list", () => {
    const file = previewedFile();
    closeDialogs();
    if (file) whileBusy(takeList(file).catch(report));
  });
  onAction("list-as-log", () => {
    const list = chosenList();
    if (!list) return;
    if (list.arriving) discard([{ id: list.id }]);
    showRegister();
    whileBusy(importLogs([new File([list.source], list.name)]).catch(report));
  });
  on("change", "#open-file, #more-files", (input) => {
    if (input.files.length) whileBusy(receive([...input.files]).catch(report));
    input.value = "";
  });
  on("dragover", "html", (_page, event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  on("drop", "html", (_page, event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    whileBusy(receive([...event.dataTransfer.files]).catch(report));
  });
}
