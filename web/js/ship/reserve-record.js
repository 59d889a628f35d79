// The overrides in a power-reserve record, and joining two copies of it that grew apart, in two tabs or on two computers.
/** @import { Values } from "../ui/data.js" */
import { filled, fingerprint, isSame } from "./patches.js";

/** @typedef {(readonly [string, unknown])[]} News The fields that a version has changed, with their new values. */

/** @param {Values} row */
export function useOf(row) {
  return Number(row.use ?? 1);
}

/** @param {Values[]} record @returns {Values[][]} the versions of each override */
export function usesIn(record) {
  return [...new Set(record.map(useOf))].map((use) => record.filter((row) => useOf(row) === use));
}

/** Tells an override from any other, whatever its number is. @param {Values[]} versions */
export function useKey([first]) {
  return `${first.entered} ${first.released}`;
}

/** What one version of an override says that another did not. @param {Values} earlier @param {Values} row @returns {News} */
export function newsIn(earlier, row) {
  const plain = (/** @type {unknown} */ value) => filled(value, (text) => text.replace(/^(\d*),(\d+)$/, "$1.$2"));
  const keys = Object.keys({ ...earlier, ...row }).filter(
    (key) => !["use", "entered", "correction"].includes(key) && !isSame(plain(earlier[key]), plain(row[key])),
  );
  // Each version has its own author, which is news only if nothing else is.
  return keys.filter((key) => key !== "entered_by" || keys.length === 1).map((key) => [key, row[key]]);
}

/** @param {Values} version @param {News} news */
function says(version, news) {
  return !newsIn(version, { ...version, ...Object.fromEntries(news) }).length;
}

/**
 * Of two entries for one field one stands, and the other goes before it.
 * @param {Values[]} record which takes the version @param {Values[]} versions of that override in it
 * @param {Values} row the version that arrives @param {Values[]} earlier those that it follows @param {boolean} [ownStands]
 */
function addVersion(record, versions, row, earlier, ownStands) {
  const news = newsIn(earlier[earlier.length - 1], row);
  const own = versions.slice(1).map((each, at) => ({ each, before: versions[at], said: newsIn(versions[at], each) }));
  // An entry that the arriving one follows is the earlier, whatever the clocks said. Within one minute both sides choose alike.
  const later = own.filter(
    ({ each, said }) =>
      !earlier.some((one) => one.entered === each.entered && says(one, said)) &&
      (ownStands ??
        (each.entered === row.entered ? fingerprint(said) > fingerprint(news) : each.entered > row.entered)),
  );
  const standing = news.filter(([key]) => !later.some(({ said }) => said.some(([each]) => each === key)));
  const isEntered = (/** @type {News} */ some) =>
    versions.some((each) => each.entered === row.entered && says(each, some));
  const entry = (/** @type {Values} */ before, /** @type {News} */ some) => ({
    ...before,
    ...Object.fromEntries(some),
    entered: row.entered,
    entered_by: row.entered_by,
    correction: row.correction,
  });
  if (standing.length) {
    const last = versions[versions.length - 1];
    if (!isEntered(standing) && !says(last, standing)) record.push(entry(last, standing));
  } else if (later.length && news.length && !isEntered(news)) {
    record.splice(record.indexOf(later[0].each), 0, entry(later[0].before, news));
  }
}

/**
 * The record only grows, and a new version keeps what was added here meanwhile. If the two copies number their overrides
 * differently, all are numbered in the order in which they were first entered, so both sides end with the same numbers.
 * @param {Values[]} own @param {Values[]} arriving
 * @param {boolean} [ownStands] where both have corrected one field. Otherwise the later entry stands.
 */
export function joinedRecord(own, arriving, ownStands) {
  const record = [...own];
  let agree = true;
  for (const theirs of usesIn(arriving)) {
    const [first] = theirs;
    const known = record.find((each) => useKey([each]) === useKey(theirs));
    const isTaken = record.some((each) => useOf(each) === useOf(first));
    const use = known ? useOf(known) : isTaken ? Math.max(...record.map(useOf)) + 1 : useOf(first);
    agree &&= use === useOf(first);
    if (!known) record.push(...theirs.map((row) => numbered(row, use)));
    for (let place = 1; known && place < theirs.length; place++) {
      const versions = record.filter((each) => useOf(each) === use);
      addVersion(record, versions, theirs[place], theirs.slice(0, place), ownStands);
    }
  }
  if (agree) return record;
  const order = usesIn(record)
    .sort((one, other) => (useKey(one) < useKey(other) ? -1 : 1))
    .map(([first]) => useOf(first));
  return record.map((row) => numbered(row, order.indexOf(useOf(row)) + 1));
}

/** @param {Values} row @param {number} use */
function numbered(row, use) {
  return useOf(row) === use ? row : { ...row, use: String(use) };
}
