// The ship being edited, with its history.
/** @import { Values } from "../ui/data.js" */
import { activeValues, emptyValues, withChanges, withHistoryOf } from "./draft.js";
import { differences, isSame } from "./patches.js";

const MOST_UNDO = 200;

/**
 * `edited` is the field that changed last, and `typing` says that the user has not yet left it.
 * @type {{values: Values, active: Values, edited: string, typing: boolean, past: Values[], future: Values[]}}
 */
export const state = {
  values: emptyValues(),
  active: activeValues(emptyValues()),
  edited: "",
  typing: false,
  past: [],
  future: [],
};

/** @typedef {"edit" | "open" | "refresh" | "amendment"} Cause Only an edit is the user's own change. */
/** @type {((cause: Cause) => void)[]} */
const listeners = [];

/** @param {(cause: Cause) => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** @param {Values} values @param {Cause} cause */
function publish(values, cause) {
  state.values = values;
  state.active = activeValues(values);
  for (const listener of listeners) listener(cause);
}

/** One step of undo covers all the typing in one field. @param {Record<string, unknown>} changes by path @param {boolean} [typing] */
export function edit(changes, typing = false) {
  const edited = Object.keys(changes).join();
  if (!(state.typing && state.edited === edited)) state.past = [...state.past.slice(-MOST_UNDO), state.values];
  Object.assign(state, { edited, typing, future: [] });
  publish(withChanges(state.values, state.active, changes), "edit");
}

export function finishTyping() {
  if (!state.typing) return;
  state.typing = false;
  publish(state.values, "refresh");
}

/** Changes that follow from the user's last one, and are undone with it. @param {Record<string, unknown>} changes */
export function amend(changes) {
  publish(withChanges(state.values, state.active, changes), "amendment");
}

/** The ship as she was changed elsewhere. Undo must not take that back unseen. @param {Values} values */
export function adopt(values) {
  Object.assign(state, { edited: "", typing: false, past: [], future: [] });
  publish(values, "refresh");
}

/** @param {Values} values */
export function refresh(values) {
  publish(values, "refresh");
}

/** @typedef {(values: Values) => Record<string, unknown>} Change gives the changes to a ship, by path */
/** @typedef {{left?: (change: Change) => boolean}} Visit `left` changes the ship where she is kept, and tells if it could */
/** @type {Visit} */
let visit = {};

/** Stands for the ship that is open now, for whoever has to wait before changing her. */
export function currentVisit() {
  return visit;
}

/** @param {Visit} ship @param {Change} change @returns {boolean} whether she took it */
export function editLater(ship, change) {
  if (ship !== visit) return ship.left?.(change) ?? false;
  edit(change(state.values));
  return true;
}

/** @param {Values} values */
export function open(values) {
  visit = {};
  Object.assign(state, { edited: "", typing: false, past: [], future: [] });
  publish(values, "open");
}

/** @param {"past" | "future"} from @returns {string[]} the paths that it has changed */
export function travel(from) {
  const values = state[from].pop();
  if (!values) return [];
  const before = state.values;
  state[from === "past" ? "future" : "past"].push(state.values);
  Object.assign(state, { edited: "", typing: false });
  publish(withHistoryOf(values, state.values), "edit");
  return differences(before, state.values)
    .filter((each) => !isSame(each.before, each.after))
    .map(({ path }) => path);
}
