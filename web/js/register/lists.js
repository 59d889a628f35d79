// Lists: taking one in, the panel in which the user corrects how it is read, and importing its ships.
/** @import { List } from "../store/records.js" */
/** @import { Entry } from "./entries.js" */

import { ask } from "../python/engine.js";
import { bringIn, offersFor } from "../saved/bring-in.js";
import { place, showRegister } from "../saved/places.js";
import { newId } from "../ship/record.js";
import { resultsId } from "../store/records.js";
import { adding, amendKept, change, kept, loadLists } from "../store/shelf.js";
import { company, keptLists } from "../store/ships.js";
import { hideBanner, report, showBanner } from "../ui/banner.js";
import { _, data } from "../ui/data.js";
import { byId, controlById, offerOptions, on, onAction, setText, show } from "../ui/dom.js";
import { whileBusy } from "../ui/readiness.js";
import { onSlowAction } from "../ui/slow-actions.js";
import { corrected, showReading } from "../ui/table-reading.js";
import { dayOf } from "../ui/words.js";
import { discard } from "./bin.js";
import { whyStopped } from "./calculation.js";
import { currentResults, resultsOf, rowEntries } from "./entries.js";
import { arrivalsOf, MOST_SHIPS_AT_ONCE } from "./rows.js";
import { readingOf, remember } from "./screening.js";

/** The list that the user has corrected, until its new headers are known and remembered. */
let correctedList = "";

/** The one that is shown in place of the ships. @returns {List | undefined} */
export function chosenList() {
  return kept(place.list)?.deleted ? undefined : kept(place.list) || undefined;
}

/** Without the filters, which might hide what has just come. @param {string} [list] */
export function showUnfiltered(list) {
  for (const id of ["ships-search", "only-type", "only-verdict", "only-rating"]) controlById(id).value = "";
  showRegister(list);
}

/** @param {File} file */
export async function isFleetList(file) {
  if (/\.(csv|tsv|xls[xmb]?|ods)$/i.test(file.name)) return true;
  return (
    /\.txt$/i.test(file.name) &&
    /^[^{#<]*[\t;,][^\n]*[\t;,]/.test((await file.slice(0, 2000).text()).split("\n", 5).join(" "))
  );
}

/** It is kept at once, and changes no ship until the user imports it. @param {File} file */
export async function takeList(file) {
  // One byte beyond the limit is enough for Python to refuse it.
  const source = await file.slice(0, data.mostFleetBytes + 1).arrayBuffer();
  await loadLists();
  const bytes = new Uint8Array(source);
  const isThisFile = (/** @type {List} */ list) =>
    list.source.byteLength === bytes.length && new Uint8Array(list.source).every((byte, at) => byte === bytes[at]);
  const waiting = keptLists().find(
    (list) => list.arriving && list.name === file.name && !list.added.length && isThisFile(list),
  );
  if (waiting) return showUnfiltered(waiting.id);
  const [id, choices] = [`list-${newId()}`, { values: company().words ?? {} }];
  const loaded = Math.max(Date.now(), (keptLists()[0]?.loaded ?? 0) + 1);
  const recalled = !company().layouts?.length;
  navigator.storage?.persist?.().catch(() => {});
  change([
    adding({
      kind: "list",
      id,
      name: file.name,
      source,
      index: "eexi",
      choices,
      added: [],
      loaded,
      arriving: true,
      recalled,
    }),
  ]);
  showUnfiltered(id);
}

/** A list that was brought in only for its ships goes once they are all imported. @param {List} list @param {Entry[]} rows */
export async function importRows(list, rows) {
  if (rows.length > MOST_SHIPS_AT_ONCE)
    throw new Error(
      _("At most {count} ships can be imported at once. Select fewer rows.", { count: MOST_SHIPS_AT_ONCE }),
    );
  const [results, offers] = [currentResults(list), await offersFor(await arrivalsOf(list, rows))];
  const isSpent = list.arriving && rows.length === results?.rows.length;
  const ids = [list.id, resultsId(list.id)];
  await bringIn(offers, {
    title: _("Import “{name}”", { name: list.name }),
    intro: _("A figure that you entered yourself is not ticked. An empty cell changes nothing."),
    afterwards() {
      remember(list, results?.headers ?? []);
      showUnfiltered();
      if (!isSpent) return amendKept(list.id, () => ({ arriving: false, differs: undefined }));
      return change([{ ids, frees: true, apply: () => Object.fromEntries(ids.map((id) => [id, null])) }]);
    },
    undone: () => isSpent && change([adding(list)]),
  });
}

/** Rows without headers join the list that is shown. @param {string} text */
async function takePaste(text) {
  if (!text.trim()) return;
  const list = chosenList();
  const joins =
    list &&
    resultsOf(list)?.rows.length &&
    (await ask("fleet.joins", { reading: readingOf(list), text }, { content: list.source }));
  if (!(list && joins)) return takeList(new File([text], _("pasted rows")));
  const { id } = list;
  amendKept(id, (/** @type {List} */ { added }) => ({ added: [...added, text] }));
  function undo() {
    amendKept(id, (/** @type {List} */ { added }) => ({
      added: added.filter((_each, at) => at !== added.lastIndexOf(text)),
    }));
    hideBanner("list");
  }
  showBanner("list", "information", [_("The rows were added to “{name}”.", { name: list.name })], {
    [_("Undo")]: undo,
  });
}

/** @param {List} list */
function showNextStep(list) {
  const count = currentResults(list)?.rows.length;
  const isHuge = (count ?? 0) > MOST_SHIPS_AT_ONCE;
  const texts = [
    [count === 0, _("This list gives no ships yet. Answer the questions about its columns, or correct the file.")],
    [
      isHuge,
      _("A list of more than {count} rows is kept as a screening, apart from your ships. Select rows to import them.", {
        count: MOST_SHIPS_AT_ONCE,
      }),
    ],
    [list.arriving, _("Nothing is imported yet. Check how the columns are read, and then import the ships.")],
    [true, _("This is a screening, apart from your ships. Select rows to import only those.")],
  ];
  setText(byId("list-step"), String(texts.find(([applies]) => applies)?.[1]));
  setText(byId("import-list"), _("Import the ships ({count})", { count: count ?? "…" }));
  controlById("import-list").disabled = !count;
  show(byId("import-list"), !isHuge);
  show(byId("keep-screening"), Boolean(list.arriving) && !isHuge);
  if (isHuge && list.arriving) amendKept(list.id, () => ({ arriving: false }));
}

export function showLists() {
  const [lists, list, select] = [keptLists(), chosenList(), /** @type {HTMLSelectElement} */ (byId("only-list"))];
  offerOptions(
    select,
    lists.map(({ id, name, loaded }) => [id, `${name}, ${dayOf(loaded)}`]),
  );
  select.value = list?.id ?? "";
  show(select, lists.length > 0);
  for (const id of ["list", "list-bar"]) show(byId(id), Boolean(list));
  if (!list) return;
  const results = resultsOf(list);
  showNextStep(list);
  if (correctedList === list.id && results && currentResults(list)) {
    correctedList = "";
    remember(list, results.headers);
  }
  setText(byId("list-name"), list.name);
  controlById("list-index").value = list.index;
  setText(byId("list-stopped"), whyStopped(list) ?? "");
  show(byId("list-again"), whyStopped(list) !== undefined);
  // While a correction is being worked out, the lists stay as the user has set them.
  const [holder, version] = [byId("fleet-columns"), `${list.id} ${results?.stamp}`];
  if (holder.dataset.version === version) return;
  holder.dataset.version = version;
  showReading(holder, results?.reading ?? "");
}

export function startLists() {
  /** @param {(list: List) => Partial<List>} edit */
  function correct(edit) {
    correctedList = place.list;
    amendKept(place.list, edit);
  }
  on("input", "#only-list", ({ value }) => showRegister(value));
  onAction("choose-list", ({ id }) => showRegister(id));
  onAction("keep-screening", () => amendKept(place.list, () => ({ arriving: false })));
  onAction("delete-list", () => {
    discard([{ id: place.list }]);
    showRegister();
  });
  onSlowAction("import-list", async () => {
    const list = chosenList();
    if (list) await whileBusy(importRows(list, rowEntries(list)).catch(report));
  });
  on("change", "#list-index", ({ value }) => correct(() => ({ index: value })));
  on("change", "#fleet-columns select", ({ dataset, value }) => {
    const select = { dataset: { ...dataset }, value };
    correct(({ choices }) => ({ choices: corrected(choices, select) }));
  });
  on("paste", "#list-paste", (_box, event) => {
    event.preventDefault();
    whileBusy(takePaste(event.clipboardData?.getData("text/plain") ?? "").catch(report));
  });
  on("change", "#list-paste", (box) => {
    whileBusy(takePaste(box.value).catch(report));
    box.value = "";
  });
}
