"""Runs as Python starts in the browser, and spares it work that a first result does not need."""

import gc
import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType

# Starting makes many objects and no garbage. The worker turns the collector on again.
gc.disable()


def _from_asyncio(name: str) -> Callable[..., object]:
    """Pyodide keeps hold of the stand-in, so its functions must lead to the real ones."""
    return lambda *arguments: getattr(import_module("asyncio"), name)(*arguments)


# Each of these would import a good part of the standard library: to look for plugins, to cache templates on disk,
# and for an event loop, which only micropip needs.
STAND_INS: dict[str, dict[str, object]] = {
    "pydantic.plugin._loader": {"get_plugins": tuple},
    "jinja2.bccache": dict.fromkeys(("BytecodeCache", "FileSystemBytecodeCache", "MemcachedBytecodeCache")),
    "pyodide.webloop": {"_initialize_event_loop": tuple},
    "asyncio": {name: _from_asyncio(name) for name in ("get_running_loop", "get_event_loop", "ensure_future")},
}
for name, members in STAND_INS.items():
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)


def start_event_loop() -> None:
    """The worker calls this once it has the rest of the standard library."""
    del sys.modules["asyncio"], sys.modules["pyodide.webloop"]
    import_module("pyodide.webloop")._initialize_event_loop()  # noqa: SLF001  Listed in docs/architecture.md.
