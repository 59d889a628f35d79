// The imported lists: taking one in, and the panel in which the user corrects how it is read.
/** @import { Values } from "../ui/data.js" */
/** @import { List } from "../store/records.js" */

import { ask } from "../python/engine.js";
import { showRegister } from "../saved/places.js";
import { newId } from "../store/records.js";
import { add, amendKept, kept, keptLists, loadLists } from "../store/shelf.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { byId, controlById, element, offerOptions, on, onAction, setText, show } from "../ui/dom.js";
import { corrected, showReading } from "../ui/table-reading.js";
import { dayOf } from "../ui/words.js";
import { discard } from "./bin.js";
import { readingOf, whyStopped } from "./calculation.js";
import { resultsOf, stampOf } from "./entries.js";

/** The list whose ships alone are shown, with its panel. */
let chosen = "";
/** The lists whose changes to kept ships have not been offered yet. @type {Set<string>} */
export const arriving = new Set();

/** @returns {List | undefined} */
export function chosenList() {
  return kept(chosen)?.deleted ? undefined : kept(chosen) || undefined;
}

export function showAllShips() {
  chosen = "";
  for (const id of ["ships-search", "only-type", "only-verdict"]) controlById(id).value = "";
}

/** @param {List} list @param {number[]} rows @returns {Promise<Values[]>} */
export function valuesOfRows(list, rows) {
  return ask("fleet.ships", { reading: readingOf(list), rows }, { content: list.source, urgent: true });
}

/** @param {File} file */
export async function isFleetList(file) {
  if (/\.(csv|tsv|xls[xmb]?|ods)$/i.test(file.name)) return true;
  return (
    /\.txt$/i.test(file.name) &&
    /^[^{#<]*[\t;,][^\n]*[\t;,]/.test((await file.slice(0, 2000).text()).split("\n", 5).join(" "))
  );
}

/** Words mean what the user has said of them before, and a file keeps its index. @param {File} file */
export async function importList(file) {
  // One byte beyond the limit is enough for Python to refuse it.
  const source = await file.slice(0, data.mostFleetBytes + 1).arrayBuffer();
  await loadLists();
  const [latest, namesake] = [keptLists()[0], keptLists().find(({ name }) => name === file.name)];
  const values = Object.assign(
    {},
    ...keptLists()
      .map(({ choices }) => choices.values)
      .reverse(),
  );
  const loaded = Math.max(Date.now(), (latest?.loaded ?? 0) + 1);
  showAllShips();
  chosen = `list-${newId()}`;
  arriving.add(chosen);
  navigator.storage?.persist?.().catch(() => {});
  add([
    {
      kind: "list",
      id: chosen,
      name: file.name,
      source,
      index: namesake?.index ?? "eexi",
      choices: { values },
      added: [],
      loaded,
    },
  ]);
  showRegister();
}

/**
 * A new list takes the corrected columns of the latest one with the same name or headers, once its own are known.
 * @param {List} list @returns {boolean} whether it has to be read again
 */
export function carryCorrections(list) {
  const headersOf = (/** @type {List} */ each) => resultsOf(each)?.headers ?? [];
  const headers = headersOf(list);
  if (!arriving.has(list.id) || list.choices.columns) return false;
  const earlier = keptLists().find(
    (each) => each.loaded < list.loaded && (each.name === list.name || headersOf(each).join() === headers.join()),
  );
  const carried = Object.entries(earlier?.choices.columns ?? {}).flatMap(([number, meaning]) => {
    const header = earlier && headersOf(earlier)[Number(number) - 1];
    const places = headers.flatMap((each, place) => (header && each === header ? [place] : []));
    return places.length === 1 ? [[places[0] + 1, meaning]] : [];
  });
  if (!carried.length) return false;
  amendKept(list.id, (/** @type {List} */ { choices }) => ({
    choices: { ...choices, columns: Object.fromEntries(carried) },
  }));
  return true;
}

/** Rows without headers join the list that is chosen, or else the newest. @param {string} text */
async function takePaste(text) {
  if (!text.trim()) return;
  const list = chosenList() ?? keptLists()[0];
  const joinable = list && resultsOf(list)?.rows.length;
  const joins = joinable
    ? await ask("fleet.joins", { reading: readingOf(list), text }, { content: list.source }).catch(report)
    : false;
  if (joins === undefined) return;
  if (!joins) return importList(new File([text], _("pasted rows")));
  chosen = list.id;
  amendKept(list.id, (/** @type {List} */ { added }) => ({ added: [...added, text] }));
  function undo() {
    amendKept(list.id, (/** @type {List} */ { added }) => ({
      added: added.filter((_each, at) => at !== added.lastIndexOf(text)),
    }));
    hideBanner("list");
  }
  showBanner("list", "information", [_("The rows were added to “{name}”.", { name: list.name })], {
    [_("Undo")]: undo,
  });
}

export function showLists() {
  const [lists, list, select] = [keptLists(), chosenList(), /** @type {HTMLSelectElement} */ (byId("only-list"))];
  offerOptions(
    select,
    lists.map(({ id, name, loaded }) => [id, `${name}, ${dayOf(loaded)}`]),
  );
  select.value = list?.id ?? "";
  show(select, lists.length > 0);
  show(byId("list"), Boolean(list));
  showIdle(lists.filter((each) => each !== list));
  if (!list) return;
  const results = resultsOf(list);
  setText(byId("list-name"), list.name);
  controlById("list-index").value = list.index;
  setText(byId("list-stopped"), whyStopped(list) ?? "");
  show(byId("list-again"), whyStopped(list) !== undefined);
  // While a correction is being worked out, the lists stay as the user has set them.
  const [place, version] = [byId("fleet-columns"), `${list.id} ${results?.stamp} ${results?.lang}`];
  if (place.dataset.version === version) return;
  place.dataset.version = version;
  showReading(place, results?.reading ?? "");
}

/** A list that gives no ships must not go unnoticed. @param {List[]} lists */
function showIdle(lists) {
  const idle = lists.filter(
    (list) =>
      whyStopped(list) !== undefined || (resultsOf(list)?.stamp === stampOf(list) && !resultsOf(list)?.rows.length),
  );
  const lines = idle.map(({ id, name }) => {
    const opener = element(
      "button",
      { type: "button", className: "link" },
      _("The list “{name}” gives no results yet.", { name }),
    );
    Object.assign(opener.dataset, { action: "choose-list", id });
    return element("li", { className: "remark warning" }, opener);
  });
  byId("idle-lists").replaceChildren(...lines);
}

/** @param {() => void} refresh */
export function startLists(refresh) {
  /** @param {string} id */
  function choose(id) {
    chosen = id;
    refresh();
  }
  on("input", "#only-list", ({ value }) => choose(value));
  onAction("choose-list", ({ id = "" }) => choose(id));
  onAction("delete-list", () => discard([chosenList() ?? []].flat()));
  on("change", "#list-index", ({ value }) => amendKept(chosen, () => ({ index: value })));
  on("change", "#fleet-columns select", ({ dataset, value }) => {
    const select = { dataset: { ...dataset }, value };
    amendKept(chosen, (/** @type {List} */ { choices }) => ({ choices: corrected(choices, select) }));
  });
  on("paste", "#list-paste", (_box, event) => {
    event.preventDefault();
    takePaste(event.clipboardData?.getData("text/plain") ?? "");
  });
  on("change", "#list-paste", (box) => {
    takePaste(box.value);
    box.value = "";
  });
}
