// Evaluates the predicates that core/tonmile/schema/predicates.py defines.
/** @import { Predicate, Values } from "../ui/data.js" */

/** @param {unknown} value */
export function isPresent(value) {
  if (typeof value === "string") return value.trim() !== "";
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== null && value !== false;
}

/** No predicate always holds. @param {Predicate | undefined} predicate @param {Values} top @param {Values} beside @returns {boolean} */
export function holds(predicate, top, beside) {
  if (!predicate) return true;
  const [test, ...operands] = predicate;
  if (test === "all") return operands.every((each) => holds(each, top, beside));
  if (test === "any") return operands.some((each) => holds(each, top, beside));
  if (test === "not") return !holds(operands[0], top, beside);
  const [path, choices] = operands;
  const found = path.startsWith(".") ? find(beside, path.slice(1).split(".")) : find(top, path.split("."));
  return found.some(test === "present" ? isPresent : (value) => choices.includes(value));
}

/** @param {any} node @param {string[]} keys @returns {unknown[]} */
function find(node, [key, ...rest]) {
  if (key === undefined) return [node];
  if (key === "*") return Array.isArray(node) ? node.flatMap((row) => find(row, rest)) : [];
  return node ? find(node[key], rest) : [];
}
