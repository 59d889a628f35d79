"""The Pyodide that web/package.json pins. All that depends on its version reads it from the installed package."""

import json

from sitebuild.workspace import PYODIDE

PACKAGE = PYODIDE / "package.json"
VERSION: str = json.loads(PACKAGE.read_bytes())["version"]
LOCK_INFO: dict[str, str] = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]
PYTHON = ".".join(LOCK_INFO["python"].split(".")[:2])
WHEEL_PLATFORM = f"pyemscripten_{LOCK_INFO['abi_version']}_{LOCK_INFO['arch']}"
