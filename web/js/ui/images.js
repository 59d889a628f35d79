// Takes a picture into the form, redrawn small enough to be stored and to travel in a case file.
import { _ } from "./data.js";
import { element } from "./dom.js";

const WIDEST = 2000;
const MOST_BYTES = 30_000_000;

/** @param {File} file @param {number} most characters of the data: URL */
export async function imageAddress(file, most) {
  if (file.size > MOST_BYTES) {
    throw new Error(_("The picture is too large. Choose one of at most {size} MB.", { size: MOST_BYTES / 1e6 }));
  }
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error(_("The picture is damaged, or is not a PNG or JPEG. Choose it again."));
  });
  for (let scale = Math.min(1, WIDEST / Math.max(bitmap.width, bitmap.height)); ; scale *= 0.8) {
    const [width, height] = [bitmap.width, bitmap.height].map((size) => Math.ceil(size * scale));
    const canvas = element("canvas", { width, height });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    context.drawImage(bitmap, 0, 0, width, height);
    const fitting = ["image/png", "image/jpeg"]
      .map((type) => canvas.toDataURL(type, 0.85))
      .find((url) => url.length <= most);
    if (fitting) return fitting;
  }
}
