// One row of the register's table, for paper, and with its controls for the screen.
/** @import { Column } from "./columns.js" */
/** @import { Entry } from "./entries.js" */

import { addressOf } from "../saved/places.js";
import { _ } from "../ui/data.js";
import { all, element } from "../ui/dom.js";
import { textOf } from "./columns.js";
import { isOverdue } from "./operation.js";

/** @param {Column} column */
export function classOf({ key, decimals }) {
  return key.split(" ")[0] + (decimals === undefined ? "" : " numeric");
}

/** @param {Entry} entry @returns {string} */
function captionOf(entry) {
  return entry.label ?? (entry.name || entry.imo_number || _("Unnamed ship"));
}

/** @param {Entry | string} entry @param {Column[]} columns */
export function rowOf(entry, columns) {
  if (typeof entry === "string") {
    return element(
      "tr",
      { className: "group" },
      element("th", { scope: "rowgroup", colSpan: columns.length + 1 }, entry),
    );
  }
  const cells = columns.map((column) => {
    const text = column.key === "name" ? captionOf(entry) : textOf(column, entry);
    const cell = element("td", { className: classOf(column), title: text }, text);
    if (column.letter) cell.dataset.rating = column.letter(entry) ?? "";
    return cell;
  });
  const first = columns.findIndex(({ key }) => key === "attained");
  if (entry.error && first >= 0) {
    const colSpan = columns.findIndex(({ key }) => key === "notices") - first + 1;
    const text = entry.status === "incomplete" ? _("Incomplete. {cause}", { cause: entry.error }) : entry.error;
    cells.splice(
      first,
      colSpan,
      element("td", { className: entry.status === "error" ? "wrong" : "notices", colSpan, title: text }, text),
    );
  }
  const row = element(
    "tr",
    { className: entry.label ? "variant" : "" },
    element("td", { className: "select" }),
    ...cells,
  );
  row.dataset.status = entry.status;
  for (const cell of all(".eedi_status", row)) cell.dataset.status = entry.eedi?.status ?? "";
  row.classList.toggle("operated", first < 0);
  row.classList.toggle("overdue", isOverdue(entry));
  return row;
}

/** Among the columns of operation, her name leads to that view. @param {HTMLTableRowElement} row @param {Entry} entry @param {{isSelected: boolean, isUnsaved: boolean}} state */
export function withControls(row, entry, { isSelected, isUnsaved }) {
  const name = captionOf(entry);
  const tab = row.matches(".operated") ? "operation" : entry.calculation && "index";
  const box = element("input", { type: "checkbox", checked: isSelected, ariaLabel: _("Select {name}", { name }) });
  const opener = entry.list
    ? element("button", { type: "button", className: "link" }, name)
    : element("a", { href: addressOf(entry.calculation ?? entry.ship, tab) }, name);
  if (entry.list) opener.dataset.action = "open-row";
  for (const each of [box, opener]) each.dataset.id = entry.id;
  row.cells[0].append(box);
  if (!entry.fault) row.cells[1].replaceChildren(opener);
  if (isUnsaved) row.cells[1].prepend(element("b", { className: "wrong" }, `${_("Not saved")} `));
  return row;
}
