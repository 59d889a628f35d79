// The numbers of the uses in a power-reserve record, and joining two copies of it that grew apart, as in two tabs.
/** @import { Values } from "../ui/data.js" */
import { differences, patched } from "./patches.js";

/** @param {Values} row */
export function useOf(row) {
  return Number(row.use ?? 1);
}

/** With the next number that is free in the record. @param {Values} row @param {Values[]} record */
export function asNewUse(row, record) {
  return { ...row, use: String(Math.max(0, ...record.map(useOf)) + 1) };
}

/**
 * A new use takes the next free number. A new version of a use keeps what the other copy has added to it.
 * @param {Values[]} stored @param {Values[]} own @param {number} from the place in `own` of its first new row
 */
export function joinedRecord(stored, own, from) {
  const rows = [...stored];
  for (const [place, row] of [...own.entries()].slice(from)) {
    const earlier = own.slice(0, place).filter((each) => useOf(each) === useOf(row));
    // By its times, since an earlier join may have given it another number.
    const first = rows.find((each) => ["entered", "released"].every((key) => each[key] === earlier[0]?.[key]));
    const latest = first && rows.filter((each) => useOf(each) === useOf(first)).at(-1);
    if (!latest) rows.push(asNewUse(row, rows));
    else rows.push({ ...patched(latest, differences(earlier.at(-1), row)), correction: row.correction });
  }
  return rows;
}
