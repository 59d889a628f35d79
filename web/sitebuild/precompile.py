"""Runs in Pyodide. Turns the sources in /0 into bytecode; given libraries in /1, lists what a calculation imports."""

import json
import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path

OWN = Path("/0")

for source in list(OWN.rglob("*.py")):
    code = compile(source.read_bytes(), source.relative_to(OWN), "exec", dont_inherit=True, optimize=2)
    source.with_suffix(".pyc").write_bytes(MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
    source.unlink()

if Path("/1").exists():
    sys.path += ["/0/site-packages", "/1/site-packages", "/1"]
    handle = __import__("sitecustomize").start()

    for request in json.loads((OWN / "requests.json").read_text()):
        if "result" not in (reply := json.loads(handle(json.dumps(request)))):
            raise RuntimeError(reply)
    (OWN / "imported.json").write_text(json.dumps(sorted(sys.modules)))
