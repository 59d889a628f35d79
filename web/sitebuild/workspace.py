"""Where the build reads and writes, and its cache of slow steps."""

import base64
import hashlib
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

WEB = Path(__file__).resolve().parent.parent
ROOT = WEB.parent
CORE = ROOT / "core" / "tonmile"
DIST = ROOT / "dist"
MODULES = WEB / "node_modules"
PYODIDE = MODULES / "pyodide"
CACHE = ROOT / ".cache"

Files = dict[str, bytes]


def say(doing: str) -> None:
    print(f"{doing} ...", flush=True)


def digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(each).digest() for each in contents)).hexdigest()[:12]


def integrity(content: bytes) -> str:
    """The hash as browsers check it."""
    return f"sha256-{base64.b64encode(hashlib.sha256(content).digest()).decode()}"


def cached(name: str, inputs: Iterable[Path], fill: Callable[[Path], object]) -> Path:
    """A folder that `fill` has filled from inputs with these contents."""
    folder = CACHE / f"{name}-{digest(path.read_bytes() for path in inputs)}"
    if not folder.exists():
        for outdated in CACHE.glob(f"{name}-*"):
            shutil.rmtree(outdated)
        partial = CACHE / f"{name}-partial"
        partial.mkdir(parents=True)
        fill(partial)
        partial.rename(folder)
    return folder


def read_files(folder: Path) -> Files:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
