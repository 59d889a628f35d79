// A list of ships with their earlier years. Its letters go through the preview of changes, and its totals are a log.
/** @import { Arrival } from "../merging/differences.js" */

import { listedIn } from "../merging/listed.js";
import { ask } from "../python/engine.js";
import { bringIn, offersFor } from "../saved/bring-in.js";
import { emptyValues } from "../ship/draft.js";
import { patched } from "../ship/patches.js";
import { shipFrom } from "../ship/record.js";
import { _, data } from "../ui/data.js";
import { closeDialogs } from "../ui/dom.js";
import { firstOf } from "../ui/words.js";

const MOST_SAID = 6;

/** @param {Record<string, string>} said by path @returns {Arrival} */
function arrivalOf(said) {
  const values = patched(
    emptyValues(),
    Object.entries(said).map(([path, after]) => ({ path, after })),
  );
  return { ...shipFrom(values, { listed: listedIn(values) }), source: "list", stated: Object.keys(said) };
}

/** @param {Blob} source @param {(hasTotals: boolean) => unknown} goOn follows once the ships are there */
export async function importYears(source, goOn) {
  const name = source instanceof File ? source.name : "";
  const content = await source.slice(0, data.mostLogBytes + 1).arrayBuffer();
  /** @type {{ships: Record<string, string>[], left_out: string[], unread: string[], has_totals: boolean}} */
  const { ships, left_out: faults, unread, has_totals } = await ask("years.read", { name }, { content, urgent: true });
  const more = faults.length > MOST_SAID ? [_("And {count} more.", { count: faults.length - MOST_SAID })] : [];
  const columns = _("Columns that are not read: {names}. A list with each ship's type and size can bring more.", {
    names: firstOf(unread, MOST_SAID),
  });
  const said = [...faults.slice(0, MOST_SAID), ...more, ...(unread.length ? [columns] : [])];
  closeDialogs();
  await bringIn(await offersFor(ships.map(arrivalOf)), {
    title: _("Import the earlier years"),
    intro: [_("A figure that you entered yourself is not ticked. An empty cell changes nothing."), ...said].join(" "),
    said,
    afterwards: () => setTimeout(goOn, 0, has_totals),
  });
}
