// Saved ships as a file. It holds drafts, so it needs neither Python nor a complete calculation.
/** @import { Draft } from "./store.js" */
import { _ } from "../ui/data.js";
import { download } from "../ui/dom.js";
import { faultOf, newId, parseDraft, store, storedDrafts, storedText } from "./store.js";

const FORMAT = 1;
const MOST_BYTES = 50_000_000;
const MOST_SHIPS = 5_000;

/** @param {Draft[]} ships */
export function exportDrafts(ships) {
  const name = (ships.length === 1 && ships[0].values.ship?.name?.slice(0, 80)) || _("ships");
  download(`${name}.tonmile-ships.json`, JSON.stringify({ tonmile_ships: FORMAT, ships }), "application/json");
}

/** @param {Blob} file */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes);
}

/** @param {File} file */
export async function holdsDrafts(file) {
  const ends = await Promise.all([file.slice(0, 200), file.slice(-200)].map((part) => part.text()));
  return ends.some((text) => text.replaceAll("\0", "").includes('"tonmile_ships"'));
}

/** Throws unless every ship in the file can be opened. @param {File} file @returns {Promise<Draft[]>} */
export async function readDrafts(file) {
  const tooLarge = new Error(
    _("A file can hold at most {count} ships and {size} MB.", { count: MOST_SHIPS, size: MOST_BYTES / 1e6 }),
  );
  if (file.size > MOST_BYTES) throw tooLarge;
  const content = await textOf(file)
    .then(JSON.parse)
    .catch(() => undefined);
  if (content?.tonmile_ships > FORMAT) throw new Error(faultOf({ version: Infinity }));
  if (!Array.isArray(content?.ships)) throw new Error(_("The file is damaged, perhaps cut short."));
  if (content.ships.length > MOST_SHIPS) throw tooLarge;
  const fault = content.ships.map(faultOf).find(Boolean);
  if (fault) throw new Error(fault);
  return content.ships;
}

/** Never replaces a saved ship, and skips one that is there already. Throws if storage fails. @param {Draft[]} drafts @returns {Draft[]} as stored */
export function importDrafts(drafts) {
  const known = new Map(storedDrafts().map((draft) => [JSON.stringify(draft.values), draft]));
  return drafts.map((draft) => {
    const free = /^\w{1,20}$/.test(draft.id ?? "") && storedText(draft.id) === null;
    const fresh = { ...draft, id: free ? String(draft.id) : newId(), saved: Number(draft.saved) || Date.now() };
    return known.get(JSON.stringify(draft.values)) ?? /** @type {Draft} */ (parseDraft(store(fresh)));
  });
}
