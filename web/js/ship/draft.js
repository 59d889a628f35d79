// The form's values. They are never changed in place, and they keep the branches that no longer apply.
/** @import { Field, Fields, Values } from "../ui/data.js" */

import { data } from "../ui/data.js";
import { holds, isPresent } from "./predicates.js";

// A field's predicate may rest on another's, so they are settled in passes. The longest chain is shorter than this.
const MOST_PASSES = 8;
const OF_THE_ISSUE = ["revision", "date", "revision_note"].map((key) => `technical_file.${key}`);

/** @returns {Values} */
export function emptyValues() {
  return { ...startingChoices(data.fields), main_engines: [{}], auxiliary_engines: [{}] };
}

/** They are written out, so that a later release cannot change what a draft means. @param {Fields} fields @returns {Values} */
function startingChoices(fields) {
  const found = Object.entries(fields).map(([key, field]) => {
    const inner = field.fixed && startingChoices(field.fields ?? {});
    return [key, inner && Object.keys(inner).length ? inner : !field.needed && field.initial];
  });
  return Object.fromEntries(found.filter(([, value]) => value));
}

/**
 * The draft after an edit. A figure keeps the meaning that it was typed with: the choice beside it stays as it was
 * shown, and each option of that choice has figures of its own, set aside under `key@option`. A curve holds each
 * speed with its power, so it serves as the start for another option that takes a curve and has none yet. A tank's
 * curve that a trial corrects does not, since it would then pass for the ship's own.
 * @param {Values} values @param {Values} active @param {Record<string, unknown>} changes by path; null removes
 */
export function withChanges(values, active, changes) {
  let next = values;
  for (const [group, { fixed, fields = {} }] of Object.entries(data.fields)) {
    for (const [key, { perChoice, kind, when }] of fixed ? Object.entries(fields) : []) {
      if (!perChoice) continue;
      const [typed, choice] = [values[group] ?? {}, `${group}.${perChoice}`];
      const [before, after] = [typed[perChoice] ?? active[group]?.[perChoice], changes[choice]];
      const filled = Object.keys(typed).length > 0 || Object.keys(changes).some((path) => path.startsWith(`${group}.`));
      if (before && filled) next = withValue(next, choice, before);
      if (!before || after === undefined || after === before) continue;
      const isPrediction = active[group]?.trial || active[group]?.trial_points;
      const isShared = kind === "table" && !isPrediction && holds(when, active, { [perChoice]: after });
      next = withValue(next, `${group}.${key}@${before}`, typed[key]);
      next = withValue(next, `${group}.${key}`, typed[`${key}@${after}`] ?? (isShared ? typed[key] : undefined));
      next = withValue(next, `${group}.${key}@${after}`, undefined);
    }
  }
  for (const [path, value] of Object.entries(changes)) next = withValue(next, path, value ?? undefined);
  return withCards(withRenamed(values, next, changes), changes);
}

/** A ship that needs engines or motors has a card for one, and a card takes its maker's row with it. @param {Values} values @param {Record<string, unknown>} changes */
function withCards(values, changes) {
  let next = values;
  for (const [key, { beside, needed }] of Object.entries(data.fields)) {
    if (!beside) continue;
    const own = Object.keys(changes).filter((path) => path.startsWith(key));
    if (!own.length && needed && !next[key]?.length && holds(needed, next, next)) next = withValue(next, key, [{}]);
    for (const path of own.filter((each) => changes[each] == null && isIndex(each.slice(key.length + 1)))) {
      const row = beside + path.slice(key.length);
      if (valueAt(next, row)) next = withValue(next, row, undefined);
    }
  }
  return next;
}

/**
 * Whatever has chosen a row by its name follows a change of that name. While the name is empty or taken, they keep the
 * last good one, which waits under `name@chosen`.
 * @param {Values} before @param {Values} values @param {Record<string, unknown>} changes
 */
function withRenamed(before, values, changes) {
  let next = values;
  for (const [, list, row] of Object.keys(changes).flatMap((path) => [...path.matchAll(/^(\w+)\.(\d+)\.name$/g)])) {
    const choosers = [...choosersOf(list, data.fields, values, "")];
    const [was, name] = [before[list]?.[row] ?? {}, values[list][row].name?.trim()];
    const old = was["name@chosen"] ?? was.name?.trim();
    if (!choosers.length || !old) continue;
    const taken = [
      ...[...new Set(choosers.map(({ field }) => field))].flatMap(({ choices = [] }) => choices.map(([key]) => key)),
      ...values[list].map(
        (/** @type {Values} */ each, /** @type {number} */ n) => String(n) !== row && each.name?.trim(),
      ),
    ];
    if (taken.includes(old)) continue;
    const usable = name && !taken.includes(name);
    next = withValue(next, `${list}.${row}.name@chosen`, usable ? undefined : old);
    for (const { path } of usable ? choosers : []) if (valueAt(next, path) === old) next = withValue(next, path, name);
  }
  return next;
}

/** @param {string} list @param {Fields} fields @param {Values} values @param {string} prefix @returns {Generator<{path: string, field: Field}>} */
function* choosersOf(list, fields, values, prefix) {
  for (const [key, field] of Object.entries(fields)) {
    const [path, inner] = [prefix + key, field.fields ?? {}];
    if (field.moreChoices === list) yield { path, field };
    else if (field.kind === "group" && values[key]) yield* choosersOf(list, inner, values[key], `${path}.`);
    else if (["cards", "table"].includes(field.kind) || field.elsewhere) {
      for (const [n, row] of (values[key] ?? []).entries()) yield* choosersOf(list, inner, row, `${path}.${n}.`);
    }
  }
}

/** @param {Values} values @param {string} path @returns {any} */
export function valueAt(values, path) {
  return path.split(".").reduce((node, key) => node?.[key], values);
}

/** @param {string} path */
export function fieldAt(path) {
  /** @type {Field | undefined} */
  let field = { kind: "group", fields: data.fields };
  for (const key of path.split(".")) if (!isIndex(key)) field = field?.fields?.[key];
  return field;
}

/** The field that a key of a draft belongs to, though its value may be set aside. @param {string} key */
export function fieldKey(key) {
  return key.split("@")[0];
}

/** @param {string} key */
function isIndex(key) {
  return /^\d+$/.test(key);
}

/** A copy with one value replaced. `undefined` removes a key or a row. @param {any} node @param {string} path @param {unknown} value @returns {any} */
export function withValue(node, path, value) {
  const [key, ...rest] = path.split(".");
  const inner = rest.length ? withValue(node?.[key], rest.join("."), value) : value;
  if (!isIndex(key)) return { ...node, [key]: inner };
  const rows = [...(node ?? [])];
  while (rows.length < Number(key)) rows.push({});
  rows.splice(Number(key), 1, ...(inner === undefined ? [] : [inner]));
  return rows;
}

/** No undo takes back an entry of the record, or a revision with its name and date. @param {Values} values @param {Values} present */
export function withHistoryOf(values, present) {
  const lasting = Object.keys(data.fields).filter((key) => data.fields[key].lasting && present[key]?.length);
  const hasIssued = (present.revisions?.length ?? 0) > (values.revisions?.length ?? 0);
  return [...lasting, ...(hasIssued ? OF_THE_ISSUE : [])].reduce(
    (next, path) => withValue(next, path, valueAt(present, path)),
    values,
  );
}

/** Only what applies to this ship, with each choice as the form shows it. @param {Values} values @returns {Values} */
export function activeValues(values) {
  let active = prune(data.fields, values, null, {});
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = prune(data.fields, values, active, active);
    if (isIdentical(next, active)) break;
    active = next;
  }
  return active;
}

/** @param {any} one @param {any} other @returns {boolean} */
function isIdentical(one, other) {
  if (one === other || typeof one !== "object" || typeof other !== "object") return one === other;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isIdentical(one[key], other[key]));
}

/** @param {Fields} fields @param {Values} typed @param {Values | null} top @param {Values} beside @returns {Values} */
function prune(fields, typed, top, beside) {
  /** @type {Values} */
  const node = {};
  for (const [key, field] of Object.entries(fields)) {
    if (top && !holds(field.when, top, beside)) continue;
    const inner = field.fields ?? {};
    let value = typed[key];
    if (field.kind === "choice") value = choice(field, value, top, beside);
    else if (field.kind === "table") value = filledRows(value ?? []);
    else if (field.kind === "group" && (value || field.fixed))
      value = prune(inner, value ?? {}, top, beside[key] ?? {});
    else if (field.kind === "cards") {
      value = /** @type {Values[]} */ (value ?? []).map((row, n) => prune(inner, row, top, beside[key]?.[n] ?? {}));
    }
    if (isPresent(value) && !(field.optional && !Object.keys(value).length)) node[key] = value;
  }
  return node;
}

/**
 * A choice that does not apply gives way to the first that does. One that is needed and was made is asked again.
 * @param {Field} field @param {string | undefined} typed @param {Values | null} top @param {Values} beside
 */
function choice(field, typed, top, beside) {
  const value = typed ?? field.initial;
  const choices = field.choices ?? [];
  if (!top || holds(choices.find(([key]) => key === value)?.[1], top, beside)) return value;
  if (typed && field.needed) return undefined;
  return choices.find(([, when]) => holds(when, top, beside))?.[0];
}

/** Without the blank rows at the end. @param {Values[]} rows */
export function filledRows(rows) {
  let count = rows.length;
  while (count && !Object.values(rows[count - 1]).some(isPresent)) count--;
  return count === rows.length ? rows : rows.slice(0, count);
}

/** Rewrites decimal marks for a language, except where the mark might stand for thousands. @param {Values} values @param {string} lang @param {Fields} [fields] @returns {Values} */
export function inLanguage(values, lang, fields = data.fields) {
  /** @param {Field | undefined} field @param {any} value */
  function rewritten(field, value) {
    if (!value || !field) return value;
    if (field.kind === "group") return inLanguage(value, lang, field.fields);
    if (field.fields) return /** @type {Values[]} */ (value).map((row) => inLanguage(row, lang, field.fields));
    const isDecimal = field.kind === "number" && /^-?\d*[.,]\d+$/.test(value) && !/^-?[1-9]\d{0,2}.\d{3}$/.test(value);
    return isDecimal ? value.replace(/[.,]/, data.decimalMarks[lang]) : value;
  }
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, rewritten(fields[fieldKey(key)], value)]),
  );
}
