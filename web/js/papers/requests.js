// What Python needs to write a document, and no more.
/** @import { Values } from "../ui/data.js" */

import { indexParts, paperParts } from "../ship/parts.js";
import { picturesIn } from "../store/pictures.js";
import { author } from "./letterhead.js";

/** @param {Values} values those that apply @param {string} [name] of the document */
export async function paperRequest(values, name = "") {
  const isReview = /^(review|claims-workbook)/.test(name);
  const parts = isReview
    ? paperParts(values, "review")
    : name.startsWith("reserve-record")
      ? paperParts(values, "overrides")
      : paperParts(values);
  return { parts, pictures: await picturesIn(parts.papers), author: author() };
}

/** For the documents of a ship in service. @param {Values} values those that apply */
export function serviceRequest(values) {
  return { parts: indexParts(values, "log", "yearly"), author: author() };
}
