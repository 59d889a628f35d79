import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";

// The least of a page that the scripts need when they are imported.
export function pretendPage(data) {
  globalThis.document = {
    getElementById: () => ({ textContent: JSON.stringify(data) }),
    documentElement: { lang: "en" },
  };
}

/** With the real form's fields, as the build writes them into the page. */
export function pretendBuiltPage() {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const python = process.platform === "win32" ? ".venv/Scripts/python.exe" : ".venv/bin/python";
  const script = "import json; from sitebuild import form; print(json.dumps(form.schema(form.items())))";
  const env = { ...process.env, PYTHONPATH: ["core", "web"].join(delimiter) };
  const fields = JSON.parse(execFileSync(python, ["-c", script], { cwd, env, maxBuffer: 1e7 }));
  pretendPage({ fields, strings: {}, decimalMarks: { en: ".", es: "," } });
}
