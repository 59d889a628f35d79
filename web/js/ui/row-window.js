// A table of which only the rows in view exist as elements, so that very many stay smooth.
import { all, element } from "./dom.js";

// As in the style sheets.
export const ROW_HEIGHT = 29;
const ROWS_BEYOND = 6;
/** @type {WeakMap<HTMLElement, number>} */
const scrolled = new WeakMap();

/**
 * Rows that stay in view are kept, with their focus.
 * @param {HTMLElement} scroller @param {number} count @param {number} inView
 * @param {(index: number) => HTMLElement} make @returns {HTMLElement[]} the rows that exist now
 */
export function showWindow(scroller, count, inView, make) {
  // While it is hidden it reads as not scrolled, and it comes back where it was without an event.
  if (scroller.offsetParent) scrolled.set(scroller, scroller.scrollTop);
  const top = count > inView ? Math.floor((scrolled.get(scroller) ?? 0) / ROW_HEIGHT) : 0;
  const first = Math.max(0, Math.min(top, count - inView) - ROWS_BEYOND);
  const end = Math.min(count, first + inView + 2 * ROWS_BEYOND);
  const [body] = all("tbody", scroller);
  if (!body.children.length) body.append(spacer(), spacer());
  const [above, below] = all(".spacer", body);
  above.style.height = `${first * ROW_HEIGHT}px`;
  below.style.height = `${(count - end) * ROW_HEIGHT}px`;

  const kept = new Map(all("tr[data-row]", body).map((row) => [Number(row.dataset.row), row]));
  for (const [index, row] of kept) if (index < first || index >= end) row.remove();
  let previous = above;
  return Array.from({ length: end - first }, (_none, offset) => {
    const row = kept.get(first + offset) ?? make(first + offset);
    row.dataset.row = String(first + offset);
    if (!row.parentElement) previous.after(row);
    previous = row;
    return row;
  });
}

function spacer() {
  return element("tr", { className: "spacer", ariaHidden: "true" });
}
