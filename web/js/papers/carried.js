// What carrying measures or details would change in another ship. It needs no browser.
/** @import { Change } from "../merging/differences.js" */
/** @import { Values } from "../ui/data.js" */

import { valueAt } from "../ship/draft.js";
import { filled, isSame } from "../ship/patches.js";
import { _, data } from "../ui/data.js";

/** What a company has the same for all its ships, by the tab that offers it. @type {Record<string, RegExp>} */
const SHARED = { dcs: /^(company|flag_state|method|technologies)$/, seemp: /^(responsible|first_year|\w+_text)$/ };

/** @param {Values} values @param {string} group @returns {string[]} the paths that are filled in and can be carried */
export function sharedPaths(values, group) {
  const keys = Object.keys(data.fields[group].fields ?? {}).filter((key) => SHARED[group].test(key));
  return keys.map((key) => `${group}.${key}`).filter((path) => filled(valueAt(values, path)));
}

/** @param {Values} row */
function nameOf(row) {
  return String(row.name ?? "")
    .trim()
    .toLowerCase();
}

/** What she has of her own is shown, and is not ticked. @param {string} path @param {unknown} before @param {unknown} after @param {string} [note] @returns {Change[]} */
function changeAt(path, before, after, note) {
  if (isSame(before, after)) return [];
  return [{ kind: "field", id: "", path, before, after, shown: [before, after], ticked: !filled(before), note }];
}

/** New rows come as one change, since any of them could otherwise leave a hole in the list. @param {string} path @param {Values[] | undefined} before @param {Values[]} rows @returns {Change[]} */
function added(path, before, rows) {
  const after = [...(before ?? []), ...rows];
  const names = (before ?? []).flatMap(({ name }) => name || []).join(", ");
  const note = names ? _("She also keeps: {names}.", { names }) : undefined;
  return rows.length
    ? [{ kind: "field", id: "", path, before, after, shown: [undefined, rows], ticked: true, note }]
    : [];
}

/**
 * A measure is known by its name or, once that has changed, by its effect and its start.
 * Whether it is a corrective action is each ship's own affair.
 * @param {Values} from the ship that gives @param {Values} to @param {string[]} paths of fields and of measures
 * @returns {Change[]}
 */
export function carried(from, to, paths) {
  const isMeasure = (/** @type {string} */ path) => path.startsWith("seemp.measures.");
  const measures = paths.filter(isMeasure).map((path) => ({ ...valueAt(from, path), corrective: undefined }));
  /** @type {Values[][]} */
  const [own, fuels] = [to.seemp?.measures ?? [], to.own_fuels ?? []];
  const inUse = new Set((from.seemp?.measures ?? []).map(nameOf).filter(Boolean));
  /** @param {Values} measure */
  function placeOf(measure) {
    const named = own.findIndex((each) => nameOf(measure) && nameOf(each) === nameOf(measure));
    const isAlike = (/** @type {Values} */ each) =>
      !inUse.has(nameOf(each)) &&
      (each.effect ?? "saving") === (measure.effect ?? "saving") &&
      isSame(each.start, measure.start);
    return named < 0 ? own.findIndex(isAlike) : named;
  }
  const room = (data.fields.seemp.fields?.measures.most ?? 0) - own.length;
  const needed = (from.own_fuels ?? []).filter(
    (/** @type {Values} */ fuel) =>
      measures.some((each) => each.effect === "fuel" && each.fuel === fuel.name?.trim()) &&
      !fuels.some((each) => each.name?.trim() === fuel.name?.trim()),
  );
  // The list as a whole goes first, while it is still as it was shown.
  return [
    ...added("own_fuels", to.own_fuels, needed),
    ...added("seemp.measures", to.seemp?.measures, measures.filter((each) => placeOf(each) < 0).slice(0, room)),
    ...measures.flatMap((measure) => {
      const [place, note] = [
        placeOf(measure),
        _("She has her own measure with this name, or with this effect and start."),
      ];
      const after = { ...measure, corrective: own[place]?.corrective };
      return place < 0 ? [] : changeAt(`seemp.measures.${place}`, own[place], after, note);
    }),
    ...paths.flatMap((path) => (isMeasure(path) ? [] : changeAt(path, valueAt(to, path), valueAt(from, path)))),
  ];
}
