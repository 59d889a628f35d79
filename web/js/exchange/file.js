// The file between ship and office: a line with its format and checksum, and then JSON in gzip.
/** @import { Entry, FileNote } from "../store/exchange-record.js" */

import { filled, fingerprint } from "../ship/patches.js";
import { asEntry, asFileNote, asIds, expect } from "../store/exchange-record.js";
import { newerRelease } from "../store/records.js";
import { _ } from "../ui/data.js";
import { keyOf, printOf } from "./items.js";
import { headOf, printIn } from "./versions.js";

/**
 * @typedef {object} Letter What one file says.
 * @property {{name?: string, imo_number?: string}} ship
 * @property {FileNote} file
 * @property {FileNote[]} files the others that its sender knows of
 * @property {string[]} covers the ids of the files whose contents it repeats
 * @property {string[]} declined the versions of the receiver's reports that were not taken, because others cover their time
 * @property {Entry[]} entries
 */

export const EXTENSION = ".tonmile";
const [MARK, FORMAT] = ["Tonmile exchange", 1];
const [MOST_MB, MOST_UNPACKED_MB] = [2, 20];

/** @param {File} file */
export async function isLetter(file) {
  return file.name.toLowerCase().endsWith(EXTENSION) || (await file.slice(0, MARK.length).text()) === MARK;
}

function tooLarge() {
  const limits = { most: MOST_MB, unpacked: MOST_UNPACKED_MB };
  return new RangeError(
    _("A file between ship and office may have {most} MB, or {unpacked} MB unpacked. This one has more.", limits),
  );
}

/** What follows from a value is not written. @param {Entry} entry @param {string} id of the file */
function compact({ kind, key, versions, via, value }, id) {
  const history = value === undefined ? versions : versions.with(-1, versions[versions.length - 1].replace(/\w*$/, ""));
  const more = {
    key: value === undefined || kind === "setting" ? key : undefined,
    versions: history.join() === "0:" ? undefined : history,
    via: via === id ? undefined : via,
  };
  return { kind, ...more, value: filled(value) };
}

/** @param {any} entry @param {string} id of the file @returns {Entry} */
function expanded({ kind, key = "", versions = ["0:"], via, value }, id) {
  const entry = asEntry({ kind, key, versions, via: via ?? id, value });
  expect(!printIn(headOf(entry)) && (value === undefined || printOf(value)));
  if (value === undefined) return entry;
  return { ...entry, key: keyOf(kind, value, key), versions: versions.with(-1, headOf(entry) + printOf(value)) };
}

/** @param {Letter} letter */
export async function packed({ entries, ...letter }) {
  const text = JSON.stringify({ ...letter, entries: entries.map((each) => compact(each, letter.file.id)) });
  const whole = new Blob([text]);
  const zipped = await new Response(whole.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const file = new Blob([`${MARK} ${FORMAT} ${fingerprint(text)}\n`, zipped]);
  if (file.size > MOST_MB * 1e6 || whole.size > MOST_UNPACKED_MB * 1e6) throw tooLarge();
  return file;
}

/** It stops as soon as the limit is passed. @param {Blob} zipped */
async function unzipped(zipped) {
  const reader = zipped.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size <= MOST_UNPACKED_MB * 1e6) continue;
    await reader.cancel();
    return undefined;
  }
  return new Blob(parts).text();
}

/** Throws with the reason unless all of it can be read. @param {Blob} blob @returns {Promise<Letter>} */
export async function unpacked(blob) {
  if (blob.size > MOST_MB * 1e6) throw tooLarge();
  const damaged = new Error(_("The file is damaged, perhaps cut short. Ask the sender to choose “Send again”."));
  const [line, format, checksum] = new RegExp(`^${MARK} (\\d+) (\\w+)\n`).exec(await blob.slice(0, 60).text()) ?? [];
  if (Number(format) > FORMAT) throw new Error(newerRelease());
  if (!line || Number(format) !== FORMAT) throw damaged;
  const text = await unzipped(blob.slice(line.length)).catch(() => "");
  if (text === undefined) throw tooLarge();
  if (fingerprint(text) !== checksum) throw damaged;
  try {
    const { ship, file, files, covers, declined = [], entries } = JSON.parse(text);
    const { name = "", imo_number = "" } = ship;
    expect(typeof name === "string" && typeof imo_number === "string" && name + imo_number);
    expect(declined.every((/** @type {unknown} */ each) => typeof each === "string"));
    return {
      ship: { name, imo_number },
      file: asFileNote(file),
      files: files.map(asFileNote),
      covers: asIds(covers),
      declined,
      entries: entries.map((/** @type {unknown} */ each) => expanded(each, file.id)),
    };
  } catch {
    throw new Error(_("The file holds something that this release of Tonmile does not know. Open it with the latest."));
  }
}
