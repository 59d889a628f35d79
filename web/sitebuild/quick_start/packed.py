"""Imports modules from one table in memory, since looking for each in the file system takes longer than loading it."""

import importlib.machinery
import marshal
import os
import sys
from types import ModuleType

LIBRARY = __file__.rsplit("/", 2)[0]
TABLES = "modules"

# By name: the path that the module would have, and its marshalled code.
_modules: dict[str, tuple[str, bytes]] = {}


class _Importer:
    def find_spec(self, name: str, *_where: object) -> importlib.machinery.ModuleSpec | None:
        if name not in _modules:
            return None
        path = f"{LIBRARY}/{_modules[name][0]}"
        spec = importlib.machinery.ModuleSpec(name, self, origin=path)  # type: ignore[arg-type]
        spec.has_location = True
        if path.endswith("/__init__.pyc"):
            spec.submodule_search_locations = [path.rpartition("/")[0]]
        return spec

    def create_module(self, _spec: importlib.machinery.ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        exec(marshal.loads(_modules[module.__name__][1]), vars(module))


def take_in() -> None:
    """The tables that have been unpacked since the last call."""
    folder = f"{LIBRARY}/{TABLES}"
    for name in os.listdir(folder) if os.path.isdir(folder) else ():
        with open(f"{folder}/{name}", "rb") as file:
            _modules.update(marshal.loads(file.read()))
        os.remove(f"{folder}/{name}")
    sys.path_importer_cache.clear()


sys.meta_path.insert(0, _Importer())
