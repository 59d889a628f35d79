"""The page's scripts: its own modules, which the site serves unchanged, and Pyodide's two as one."""

import re
from graphlib import TopologicalSorter

from sitebuild.workspace import PYODIDE, WEB

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./([\w.-]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|const|class) (\w+))", re.MULTILINE)


def modules() -> dict[str, str]:
    return {path.name: path.read_text(encoding="utf-8") for path in sorted((WEB / "js").glob("*.js"))}


def in_order(entry: str, sources: dict[str, str]) -> list[str]:
    """The modules that `entry` needs, each after those that it imports."""
    graph, pending = {}, [entry]
    while pending:
        name = pending.pop()
        graph[name] = [found for _names, found in _IMPORT.findall(sources[name])]
        pending += [each for each in graph[name] if each not in graph]
    return list(TopologicalSorter(graph).static_order())


def joined(entry: str, sources: dict[str, str]) -> str:
    """One script, for the one file. It knows named imports and exports only, which is all that the page uses."""
    parts = ["const modules = {};"]
    for name in in_order(entry, sources):
        exported = ", ".join(found for _declaration, found in _EXPORT.findall(sources[name]))
        source = _IMPORT.sub(r'const \1 = modules["\2"];', _EXPORT.sub(r"\1", sources[name]))
        assert not re.search(r"^(import|export) ", source, re.MULTILINE), f"{name} cannot be joined"
        parts.append(f'modules["{name}"] = (() => {{\n{source}\nreturn {{ {exported} }};\n}})();')
    return "\n".join(parts)


def runtime() -> str:
    """It travels in a pack, so that it is compressed and checked whatever the server does with scripts."""
    loader = _returning("pyodide.mjs", r"export\{(\w+) as loadPyodide,\w+ as version\};")
    factory = _returning("pyodide.asm.mjs", r"export default (\w+);")
    return f"export const loadPyodide = {loader};\nexport const createPyodideModule = {factory};\n"


def _returning(name: str, export: str) -> str:
    source = re.sub(r"//# sourceMappingURL.*", "", (PYODIDE / name).read_text(encoding="utf-8"))
    source, count = re.subn(export, r"return \1;", source)
    assert count == 1, f"{name} no longer ends as expected"
    return f"(() => {{{source}\n}})()"
