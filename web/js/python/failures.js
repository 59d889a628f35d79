// Why Python could not answer, in words.

import { _ } from "../ui/data.js";

/** @typedef {{cause: string, file?: string, detail?: string}} Failure */

/** @param {Failure} failure */
export function describe({ cause, file = "", detail = "" }) {
  const sentences = {
    missing: _("The file {file} could not be loaded. Check the connection, or tell whoever hosts this page.", { file }),
    gone: _(
      "The file {file} could not be loaded, because the site no longer has it. Tonmile may have a new release: reload the page. If that does not help, tell whoever hosts it.",
      { file },
    ),
    stalled: _("The download has stalled. Check the connection, and try again."),
    replaced: _("The file {file} is not the right one. A proxy, a filter or a login page may have replaced it.", {
      file,
    }),
    script: _("The calculator's script could not be started. A file may be missing, or a filter may block it."),
    silent: _("The calculator has stopped answering."),
    crash: _("The calculator has stopped, perhaps for lack of memory. Close other tabs and try again."),
    wasm: _("This browser cannot run the calculator's WebAssembly. Update it, or use another browser."),
    fault: _("Tonmile has a fault and could not finish this. Your inputs are kept. Please report it."),
  };
  return sentences[/** @type {keyof typeof sentences} */ (cause)] + (detail ? ` (${detail.slice(0, 200)})` : "");
}
