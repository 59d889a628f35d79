// Stores an import ship by ship, remembers its answers, and undoes it.
/** @import { Held, Imported, Undoing } from "../merging/imported.js" */
/** @import { Ship, Whole } from "../ship/record.js" */
/** @import { Values } from "../ui/data.js" */
/** @import { Entry, Job } from "./job.js" */

import { showLatestReport } from "../form/log-grid.js";
import { undoingOf, withImport, withoutImport } from "../merging/imported.js";
import { emptyValues } from "../ship/draft.js";
import { withLogEdit } from "../ship/log-edits.js";
import { draftOf, newId, shipFrom, stamped } from "../ship/record.js";
import { currentVisit, edit, state } from "../ship/state.js";
import { fuelName } from "../store/fuels.js";
import { withLayoutOf } from "../store/layouts.js";
import { change } from "../store/shelf.js";
import { amendCompany, changingShip } from "../store/ships.js";
import { askAbout, batchesOf, fuelsOf, isOpenShip, NEW_SHIP } from "./job.js";

/**
 * @typedef {object} Done One ship's import. `stamp` is hers just after it, and `before` what she was.
 * @property {Entry} entry
 * @property {string} id
 * @property {Undoing} undoing
 * @property {string} [stamp]
 * @property {Ship} [before]
 * @typedef {{done: Done[], changed: Entry[], isStored: boolean}} Outcome Another tab has `changed` some since the preview.
 */

/** @param {Whole} whole @param {(held: Held) => Held} make @param {unknown} cause @returns {Whole} */
function changed({ ship, rows }, make, cause) {
  const { operation: { periods = [], ...operation } = {}, ...fuels } = make(draftOf(ship, "", { rows }));
  const next = { ...ship, operation, particulars: { ...ship.particulars, ...fuels } };
  return { ship: stamped(next, cause, Date.now()), rows: periods };
}

/** @param {Entry} entry @param {Imported} imported @param {Undoing} undoing @returns {[Done, Promise<boolean>]} */
function addShip(entry, imported, undoing) {
  const ship = { ...emptyValues().ship, name: entry.name, imo_number: entry.number };
  const whole = shipFrom({ ...emptyValues(), ship, ...withImport({}, imported) });
  const { id, stamp } = whole.ship;
  return [{ entry, id, undoing, stamp }, change([changingShip(id, true, (old) => (old ? undefined : whole))])];
}

/** It is made only to the ship that it was worked out for. @param {Entry} entry @param {Ship} before @param {Imported} imported @param {Undoing} undoing @returns {[Done, Promise<boolean>]} */
function changeShip(entry, before, imported, undoing) {
  /** @type {Done} */
  const done = { entry, id: before.id, undoing, before };
  const [cause, splice] = [newId(), { at: 0, removed: undoing.periods.gone, added: imported.periods.added }];
  const logEdits = splice.removed.length ? withLogEdit(before.logEdits, splice, Date.now()) : before.logEdits;
  const make = (/** @type {Whole | undefined} */ whole) => {
    done.stamp = undefined;
    if (whole?.ship.stamp !== before.stamp) return undefined;
    const { ship, rows } = changed(whole, (held) => withImport(held, imported), cause);
    done.stamp = ship.stamp;
    return { ship: { ...ship, logEdits }, rows };
  };
  return [done, change([changingShip(before.id, true, make)])];
}

/** Python knows the company's fuels only by name. @param {Job} job @param {Imported} imported @returns {Imported} */
function withWholeFuels(job, imported) {
  const known = imported.fuels.length ? fuelsOf(job) : new Map();
  const whole = (/** @type {Values} */ each) => (each.c_f || each.blend ? each : (known.get(fuelName(each)) ?? each));
  return { ...imported, fuels: imported.fuels.map(whole) };
}

/** @param {Job} job @param {Done[]} done */
function remember(job, done) {
  const answers = done.map(({ id, entry }) => {
    const asked = (entry.shown?.asked ?? []).map(([word, , answer]) => [word, answer]);
    return /** @type {const} */ ([id, Object.fromEntries(asked)]);
  });
  return amendCompany(({ layouts = [], grades = {} }) => ({
    layouts: [job.log, job.notes].reduce(
      (all, file) =>
        file?.headers?.some(Boolean) ? withLayoutOf(all, { index: "eexi", choices: file.choices }, file.headers) : all,
      layouts,
    ),
    grades: { ...grades, ...Object.fromEntries(answers.map(([id, own]) => [id, { ...grades[id], ...own }])) },
  }));
}

/**
 * A ship that is stored stays so if a later one fails, and is in the `outcome`.
 * @param {Job} job @param {Entry[]} entries @param {Outcome} outcome @param {(count: number) => boolean} goesOn hears how many are done
 */
export async function storeImport(job, entries, outcome, goesOn) {
  /** @type {Promise<unknown>} */
  let storing = Promise.resolve();
  try {
    for (const batch of batchesOf(entries)) {
      if (!goesOn(outcome.done.length)) break;
      const [replies] = await Promise.all([askAbout(job, "changes", batch), storing]);
      storing = Promise.all(replies.map((each) => storeShip(job, each, outcome)));
    }
  } finally {
    await storing.finally(() => outcome.done.length && remember(job, outcome.done));
  }
}

/** @param {Job} job @param {Awaited<ReturnType<typeof askAbout>>[0]} asked @param {Outcome} outcome */
async function storeShip(job, { entry, reply, values, whole, against }, outcome) {
  const isOpen = isOpenShip(job, entry);
  if (
    against !== entry.against ||
    (isOpen && values.operation !== state.values.operation) ||
    !(isOpen || whole || entry.target === NEW_SHIP)
  ) {
    outcome.changed.push(entry);
    return;
  }
  const imported = withWholeFuels(job, reply);
  const undoing = undoingOf(values, imported);
  if (isOpen) {
    showLatestReport();
    edit(withImport(state.values, imported));
    outcome.done.push({ entry, id: entry.target, undoing });
    return;
  }
  const [done, storing] = whole ? changeShip(entry, whole.ship, imported, undoing) : addShip(entry, imported, undoing);
  outcome.isStored = (await storing) && outcome.isStored;
  if (done.stamp) outcome.done.push(done);
  else outcome.changed.push(entry);
}

/** A new ship goes again, unless she has been worked on since. @param {Job["open"]} open @param {Done[]} done */
export async function undoImport(open, done) {
  const cause = newId();
  for (const { id, undoing, stamp, before, entry } of done) {
    if (id === open?.id && open.visit === currentVisit()) {
      edit(withoutImport(state.values, undoing));
      continue;
    }
    const undo = (/** @type {Whole | undefined} */ whole) => {
      const isUntouched = whole?.ship.stamp === stamp;
      if (!whole || (entry.target === NEW_SHIP && isUntouched)) return whole && null;
      const { ship, rows } = changed(whole, (held) => withoutImport(held, undoing), cause);
      return { ship: isUntouched ? { ...ship, logEdits: before?.logEdits } : ship, rows };
    };
    await change([changingShip(id, true, undo)]);
  }
}
