"""The page's scripts, bundled by esbuild."""

import json
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sitebuild import pyodide_release

BUNDLER = Path(__file__).with_name("bundle.mjs")


class Scripts(NamedTuple):
    probe: str
    main: str
    worker: str
    runtime: str


@cache
def scripts() -> Scripts:
    pyodide = {"library": f"/lib/python{pyodide_release.PYTHON}", "info": pyodide_release.LOCK_INFO}
    constants = json.dumps({"PYODIDE": json.dumps(pyodide)})
    bundles = json.loads(subprocess.check_output(["node", BUNDLER, constants]))
    return Scripts(*(bundles[f"{name}.js"] for name in Scripts._fields))
