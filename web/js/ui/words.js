// Dates and lists of names, as the page writes them in every language.
import { data, language } from "./data.js";

/** Year first, in the user's time zone. @param {number} time */
export function dayOf(time) {
  return new Date(time).toLocaleDateString("sv");
}

/** @param {string[]} names @param {number} most */
export function firstOf(names, most) {
  return names.slice(0, most).join(", ") + (names.length > most ? ", …" : "");
}

/** A cell of one of the user's own columns. @param {import("../ship/record.js").OwnCell | undefined} cell */
export function cellText(cell) {
  if (typeof cell === "number") return String(cell).replace(".", data.decimalMarks[language()]);
  return typeof cell === "object" ? cell.date : (cell ?? "");
}
