// The order of the register's entries.
/** @import { Column } from "./columns.js" */
/** @import { Entry } from "./entries.js" */

import { language } from "../ui/data.js";

const FROM_WORST = [
  "error",
  "exceeds",
  "approved_above",
  "approved_in_doubt",
  "estimated_fail",
  "conditional",
  "incomplete",
  "phase_unknown",
  "estimated_pass",
  "complies",
  "approved",
];

/** What is empty comes last in either direction. @param {Entry[]} ships @param {Column} column @param {number} sign */
export function sorted(ships, column, sign) {
  const { compare } = new Intl.Collator(language(), { numeric: true });
  const rank = (/** @type {Entry} */ { status }) => (FROM_WORST.indexOf(status) + 1 || 99) - 1;
  const plain = (/** @type {ReturnType<Column["value"]>} */ cell) =>
    cell && typeof cell === "object" ? cell.date : (cell ?? "");
  const keyed = ships.map((ship) => ({
    ship,
    key: column.key === "status" ? rank(ship) : plain((column.letter ?? column.value)(ship)),
  }));
  keyed.sort(({ key: one }, { key: other }) => {
    if (one === "" || other === "") return Number(one === "") - Number(other === "");
    const bothFigures = typeof one === "number" && typeof other === "number";
    return sign * (bothFigures ? one - other : compare(String(one), String(other)));
  });
  return keyed.map(({ ship }) => ship);
}
