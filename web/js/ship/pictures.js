// A draft names its pictures, which are kept apart and only once.
/** @typedef {Record<string, string>} Pictures The data: URL of each, by its name. */

const KEYS = ["schematic", "picture"];
export const PICTURE = /^data:image\/(png|jpeg);base64,/;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_none, byte) =>
  Array.from({ length: 8 }).reduce(
    (/** @type {number} */ crc) => (crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1),
    byte,
  ),
);

/** Issued revisions name their pictures in the same way, so this cannot change. @param {string} address */
export function pictureName(address) {
  let crc = -1;
  for (let place = 0; place < address.length; place++)
    crc = CRC_TABLE[(crc ^ address.charCodeAt(place)) & 255] ^ (crc >>> 8);
  return `picture:${address.length}:${(~crc >>> 0).toString(16).padStart(8, "0")}`;
}

/** A copy with names in place of the pictures, which are added to `found`. @template Node @param {Node} node @param {Pictures} found @returns {Node} */
export function withPictureNames(node, found) {
  if (Array.isArray(node)) return /** @type {Node} */ (node.map((each) => withPictureNames(each, found)));
  if (node?.constructor !== Object) return node;
  const entries = Object.entries(node).map(([key, value]) => {
    if (!(KEYS.includes(key) && PICTURE.test(value))) return [key, withPictureNames(value, found)];
    const name = pictureName(value);
    found[name] = value;
    return [key, name];
  });
  return Object.fromEntries(entries);
}

/** @param {unknown} node @returns {string[]} */
export function pictureNamesIn(node) {
  const found = (JSON.stringify(node) ?? "").matchAll(/"(?:schematic|picture)":"(picture:\d+:\w{8})"/g);
  return [...new Set([...found].map(([, name]) => name))];
}
