// Rows of a list as ships that arrive.
/** @import { Arrival } from "../merging/differences.js" */
/** @import { Start } from "../store/edits.js" */
/** @import { List } from "../store/records.js" */
/** @import { Entry } from "./entries.js" */

import { listedIn } from "../merging/listed.js";
import { ask } from "../python/engine.js";
import { emptyValues } from "../ship/draft.js";
import { partAt, within } from "../ship/parts.js";
import { shipFrom } from "../ship/record.js";
import { breather } from "../ui/readiness.js";
import { readingOf } from "./screening.js";

/** More than this are a screening, and not a fleet. */
export const MOST_SHIPS_AT_ONCE = 5000;

/** A row that says nothing of an index is a ship without a calculation. @param {List} list @param {Entry[]} rows @returns {Promise<(Start & {stated: string[]})[]>} */
export async function startsOf(list, rows) {
  const request = { reading: readingOf(list), rows: rows.map(({ row }) => row) };
  /** @type {{values: Record<string, any>, stated: string[]}[]} */
  const found = await ask("fleet.ships", request, { content: list.source, urgent: true });
  const starts = [];
  const breathe = breather();
  for (const [place, { values: all, stated }] of found.entries()) {
    await breathe();
    const values = stated.some((path) => partAt(path) === "calculation")
      ? all
      : { ...emptyValues(), ...within(all, "ship", "log", "yearly") };
    const own = Object.fromEntries(Object.entries(rows[place].own).filter(([, cell]) => cell !== ""));
    starts.push({ values, stated, own, listed: listedIn(values, own), outside: rows[place].status === "out_of_scope" });
  }
  return starts;
}

/** They keep the list's order in the register, which shows the newest first. @param {List} list @param {Entry[]} rows @returns {Promise<Arrival[]>} */
export async function arrivalsOf(list, rows) {
  const [starts, time] = [await startsOf(list, rows), Date.now()];
  return starts.map(({ values, stated, ...more }, place) => ({
    ...shipFrom(values, { ...more, saved: time - place / rows.length }),
    source: "list",
    fault: rows[place].error ?? undefined,
    stated,
  }));
}
