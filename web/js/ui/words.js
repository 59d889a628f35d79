// Dates and lists of names, as the page writes them in every language.

/** Year first, in the user's time zone. @param {number} time */
export function dayOf(time) {
  return new Date(time).toLocaleDateString("sv");
}

/** @param {string[]} names @param {number} most */
export function firstOf(names, most) {
  return names.slice(0, most).join(", ") + (names.length > most ? ", …" : "");
}
