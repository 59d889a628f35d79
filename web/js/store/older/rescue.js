// A backup of a database that could not be upgraded, in the format of the release that filled it.
import { openDB } from "idb";
import { inBase64, saveBackup } from "../backup.js";
import { DATABASE } from "../database.js";

export async function backUpVersion1() {
  const database = await openDB(DATABASE);
  /** @type {Record<string, BlobPart[]>} */
  const texts = { ship: [], list: [], row: [], letterhead: [] };
  for (const store of ["ships", "lists"]) {
    for (const key of await database.getAllKeys(store)) {
      const record = await database.get(store, key);
      const text = JSON.stringify({
        ...record,
        result: undefined,
        source: record.source && (await inBase64(record.source)),
      });
      texts[record.kind]?.push(new Blob([texts[record.kind].length ? "," : "", text]));
    }
  }
  database.close();
  const { ship, list, row, letterhead } = texts;
  const head = letterhead.length ? ['"letterhead":', ...letterhead, ","] : [];
  saveBackup([
    '{"tonmile_ships":2,',
    ...head,
    '"ships":[',
    ...ship,
    '],"lists":[',
    ...list,
    '],"rows":[',
    ...row,
    "]}",
  ]);
}
