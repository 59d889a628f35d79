"""Python for the browser, as gzipped packs of bytecode.

`library`, `packages` and `core` hold what a first result needs. `later` holds the rest of Tonmile, `more` the
rest of the libraries, and each optional wheel has a pack of its own. A new release normally changes `core` and `later`.
A pack is the length of its index as four little-endian bytes, the index as JSON, then the files' bytes in order.
"""

import json
import marshal
import re
import shutil
import subprocess
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile, ZipInfo

import deflate
import markupsafe
from jinja2 import FileSystemLoader, ModuleLoader

from sitebuild import pyodide_release
from sitebuild.examples import FETCHED_ON_USE, example_case, example_values
from sitebuild.scripts import scripts
from sitebuild.wheels import OPTIONAL, PINS, pinned_wheels
from sitebuild.workspace import PYODIDE, ROOT, Files, cached, read_files, say, write_files
from tonmile.case.model import case_data
from tonmile.case.parts import in_parts
from tonmile.formats.links import make_link
from tonmile.reports.wording.markup import COMPILED, TEMPLATES, make_environment
from tonmile.working.language import ENGLISH, LANGUAGES

HERE = Path(__file__).parent
QUICK_START = HERE / "quick_start"
SITE_PACKAGES = "site-packages"
LATER = ("advice/", "documents/", "papers/")
BEFORE_THE_TABLES = ("encodings/", "sitecustomize/", "importlib/__init__", "types.")
PYC_HEADER = 16
# What only installers and type checkers read, and the copy of pydantic 1 that pydantic 2 carries.
UNREAD = re.compile(r"\.dist-info/|\.pyi$|/pydantic/(v1/|mypy)")


def packs(wheel: Path) -> Files:
    libraries = cached("libraries", [PINS, pyodide_release.PACKAGE, *_tools()], _libraries)
    examples = sorted((ROOT / "examples").glob("*.json"))
    inputs = [wheel, PINS, pyodide_release.PACKAGE, *_tools(), *examples]
    packed = read_files(cached("packs", inputs, lambda folder: _packs(folder, wheel, libraries)))
    return {**packed, "runtime": _gzipped(scripts().runtime.encode())}


def asset_entry(url: str, content: bytes) -> dict[str, object]:
    """`check` is the checksum in gzip's trailer, by which the page knows that it got this very file."""
    return {"url": url, "size": len(content), "check": int.from_bytes(content[-8:-4], "little")}


def _tools() -> list[Path]:
    return [Path(__file__), HERE / "precompile.py", *sorted(QUICK_START.glob("*.py"))]


def _precompile(*folders: Path) -> None:
    subprocess.run(["node", HERE / "in_pyodide.mjs", HERE / "precompile.py", *folders], check=True)


def _libraries(folder: Path) -> None:
    say("Compiling Python's libraries for the browser")
    ZipFile(PYODIDE / "python_stdlib.zip").extractall(folder)
    for name, wheel in pinned_wheels().items():
        if name not in OPTIONAL:
            ZipFile(wheel).extractall(folder / SITE_PACKAGES)
    shutil.copytree(QUICK_START, folder / "sitecustomize", ignore=shutil.ignore_patterns("__pycache__"))
    pure = shutil.ignore_patterns("_speedups*", "__pycache__")
    shutil.copytree(Path(markupsafe.__file__).parent, folder / SITE_PACKAGES / "markupsafe", ignore=pure)
    _precompile(folder)


def _packs(folder: Path, wheel: Path, libraries: Path) -> None:
    say("Compiling and packing Tonmile")
    own = folder / "own"
    ZipFile(wheel).extractall(own / SITE_PACKAGES)
    reports = own / SITE_PACKAGES / "tonmile" / "reports"
    environment = make_environment(ENGLISH, FileSystemLoader(reports / TEMPLATES.name))
    environment.compile_templates(reports / COMPILED.name, zip=None, ignore_errors=False)
    # These are only read by modules that are fetched later themselves.
    of_documents = [
        *(
            f"{ModuleLoader.get_module_filename(each)}c"
            for each in environment.list_templates()
            if each.startswith(LATER)
        ),
        *(".css", ".js", ".woff2", ".LICENSE"),
    ]
    shutil.rmtree(reports / TEMPLATES.name)
    (own / "requests.json").write_text(json.dumps(_first_requests()))
    _precompile(own, libraries)

    imported = set(json.loads((own / "imported.json").read_text()))
    core = {name: content for name, content in read_files(own).items() if name.startswith(f"{SITE_PACKAGES}/tonmile/")}
    files = {name: content for name, content in read_files(libraries).items() if not UNREAD.search(name)}
    first = [name for name in files if _module_of(name) in imported]
    later = {name for name in core if _can_wait(name, imported) or name.endswith(tuple(of_documents))}
    shutil.rmtree(own)
    contents = {
        "wasm": (PYODIDE / "pyodide.asm.wasm").read_bytes(),
        "library": _tabled("library", {name: files[name] for name in first if not name.startswith(SITE_PACKAGES)}),
        "packages": _tabled("packages", {name: files[name] for name in first if name.startswith(SITE_PACKAGES)}),
        "core": _tabled("core", {name: content for name, content in core.items() if name not in later}),
        "later": _pack({name: content for name, content in core.items() if name in later}),
        "more": _pack({name: content for name, content in files.items() if name not in first}),
        **{name: _pack({path.name: _stored(path)}) for name, path in pinned_wheels().items() if name in OPTIONAL},
    }
    write_files(folder, {name: _gzipped(content) for name, content in contents.items()})


def _stored(wheel: Path) -> bytes:
    """Its files are left uncompressed, since the pack compresses them better together than a zip does apart."""
    with ZipFile(wheel) as source, ZipFile(content := BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(ZipInfo(name), source.read(name))
    return content.getvalue()


def _first_requests() -> list[dict[str, Any]]:
    """What these import goes into the first packs, and the build fails if one of them needs an optional wheel."""
    drafts = [{}, *(values for name, values in example_values().items() if name not in FETCHED_ON_USE)]
    return [
        {"op": "form.calculate", "lang": lang, "tab": tab, "parts": in_parts({"index": "eexi", **values})}
        for values in drafts
        for lang in LANGUAGES
        for tab in ("summary", "working")
    ] + [
        {"op": "files.share", "lang": "en", "parts": in_parts(drafts[1]), "base": ""},
        {"op": "files.load", "lang": "en", "link": make_link(case_data(example_case("bulk-carrier")))},
    ]


def _can_wait(name: str, imported: set[str]) -> bool:
    """A module is fetched when its import fails, and the lexicon with its reader. No other file is missed that way."""
    is_module = name.endswith(".pyc") and f"/{COMPILED.name}/" not in name
    return name.endswith(".toml") or (is_module and _module_of(name) not in imported)


def _module_of(name: str) -> str:
    return name.removeprefix(f"{SITE_PACKAGES}/").partition(".")[0].removesuffix("/__init__").replace("/", ".")


def _tabled(table: str, files: Files) -> bytes:
    """A pack whose modules are in one table, which quick_start/packed.py reads."""
    loose = {
        name: content
        for name, content in files.items()
        if not name.endswith(".pyc") or name.startswith(BEFORE_THE_TABLES) or f"/{COMPILED.name}/" in name
    }
    modules = {_module_of(name): (name, content[PYC_HEADER:]) for name, content in files.items() if name not in loose}
    return _pack({**loose, f"modules/{table}": marshal.dumps(modules, 2)})


def _gzipped(content: bytes) -> bytes:
    """libdeflate's best is 4 % smaller than zlib's, and any browser unpacks it."""
    return bytes(deflate.gzip_compress(content, 12))


def _pack(files: Files) -> bytes:
    index = json.dumps([[name, len(content)] for name, content in files.items()]).encode()
    return len(index).to_bytes(4, "little") + index + b"".join(files.values())
