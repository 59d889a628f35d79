"""The page's scripts as the site serves them: its own modules unchanged, and Pyodide's two as one."""

import re

from sitebuild.workspace import PYODIDE, WEB

NOT_FOR_THE_PAGE = ("probe.js", "worker.js", "assets.js", "runtime.js")


def modules() -> dict[str, str]:
    own = {path.name: path.read_text(encoding="utf-8") for path in sorted((WEB / "js").glob("*.js"))}
    return {**own, "runtime.js": _runtime()}


def _runtime() -> str:
    """Under the .js extension, since many servers give .mjs a type that browsers refuse."""
    loader = _returning("pyodide.mjs", r"export\{(\w+) as loadPyodide,\w+ as version\};")
    factory = _returning("pyodide.asm.mjs", r"export default (\w+);")
    return f"export const loadPyodide = {loader};\nexport const createPyodideModule = {factory};\n"


def _returning(name: str, export: str) -> str:
    source = re.sub(r"//# sourceMappingURL.*", "", (PYODIDE / name).read_text(encoding="utf-8"))
    source, count = re.subn(export, r"return \1;", source)
    assert count == 1, f"{name} no longer ends as expected"
    return f"(() => {{{source}\n}})()"
