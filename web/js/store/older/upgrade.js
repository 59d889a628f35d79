// Moves a database of version 1 to version 2, inside the one transaction of the upgrade.
/** @import { Pictures } from "../../ship/pictures.js" */
/** @import { Writing } from "../database.js" */
/** @import { Kept } from "../records.js" */

import { withPictureNames } from "../../ship/pictures.js";
import { logId } from "../records.js";
import { companyFromVersion1, listsFromVersion1, shipsFromVersion1 } from "./version-1.js";

/** @param {Writing} transaction @param {(record: Kept) => Promise<unknown>} put */
export async function upgradeFromVersion1(transaction, put) {
  const [ships, lists] = ["ships", "lists"].map((name) => transaction.objectStore(name));
  /** @type {Record<string, any>[]} */
  const records = [];
  // One at a time, since their pictures together may not fit in memory.
  for (const key of await ships.getAllKeys()) {
    /** @type {Pictures} */
    const pictures = {};
    records.push(withPictureNames(await ships.get(key), pictures));
    for (const [id, address] of Object.entries(pictures))
      await put({ kind: "picture", id, address, added: Date.now() });
  }
  const files = (await lists.getAll()).filter(({ kind }) => kind === "list");
  const ofKind = (/** @type {string} */ kind) => records.filter((each) => each.kind === kind);
  const wholes = shipsFromVersion1(ofKind("ship"));
  await Promise.all([ships.clear(), lists.clear()]);
  for (const { ship, rows } of wholes) {
    await put(ship);
    await put({ kind: "log", id: logId(ship.id), rows });
  }
  for (const list of listsFromVersion1(files, records)) await put(list);
  await put(companyFromVersion1(ofKind("letterhead")[0], files));
  const setAside = wholes.filter(({ ship }) => ship.id.endsWith("_log")).map(({ ship }) => ship.id);
  await put({ ...ofKind("notes")[0], kind: "notes", id: "notes", setAside });
}
