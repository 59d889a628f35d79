// What the user has said about tables before, so that the next with much the same headers is read in the same way.
/** @import { Layout } from "./records.js" */
/** @import { Choices } from "../ui/table-reading.js" */

const MOST_LAYOUTS = 30;
const ALIKE = 0.6;

/** The share of all their headers that both have. @param {string[]} one @param {string[]} other */
function likeness(one, other) {
  const [first, second] = [one, other].map((headers) => new Set(headers.filter(Boolean)));
  return [...first].filter((each) => second.has(each)).length / Math.max(first.size, second.size, 1);
}

/** The most alike, and of those the newest. @param {Layout[]} layouts @param {string[]} headers */
export function layoutFor(layouts, headers) {
  const alike = layouts.filter((each) => likeness(each.headers, headers) >= ALIKE);
  return alike.sort((one, other) => likeness(other.headers, headers) - likeness(one.headers, headers))[0];
}

/** The second of two columns with one header is known as the second. @param {string[]} headers */
function namesOf(headers) {
  return headers.map(
    (header, place) => header && `${header}\n${headers.slice(0, place).filter((each) => each === header).length}`,
  );
}

/** A correction follows its header to wherever that now stands. @param {Layout} layout @param {string[]} headers @returns {Choices} */
export function choicesFrom({ headers: then, choices }, headers) {
  const [before, now] = [then, headers].map(namesOf);
  const columns = Object.entries(choices.columns ?? {}).flatMap(([number, meaning]) => {
    const place = before[Number(number) - 1] ? now.indexOf(before[Number(number) - 1]) : -1;
    return place < 0 ? [] : [[place + 1, meaning]];
  });
  return { decimal: choices.decimal, dates: choices.dates, columns: Object.fromEntries(columns) };
}

/** @param {Layout[]} layouts @param {Omit<Layout, "headers">} how @param {string[]} headers as it is read @returns {Layout[]} */
export function withLayoutOf(layouts, { index, choices }, headers) {
  const others = layouts.filter((each) => likeness(each.headers, headers) < 1);
  return [{ headers, index, choices: { ...choices, values: undefined } }, ...others].slice(0, MOST_LAYOUTS);
}
