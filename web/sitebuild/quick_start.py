"""Runs as Python starts in the browser, and spares it work that a first result does not need."""

import collections
import dataclasses
import gc
import marshal
import sys
from collections.abc import Callable
from importlib import import_module
from types import CodeType, ModuleType
from typing import Any

# Starting makes many objects and no garbage. The worker turns the collector on again.
gc.disable()


def _from_asyncio(name: str) -> Callable[..., object]:
    """Pyodide keeps hold of the stand-in, so its functions must lead to the real ones."""
    return lambda *arguments: getattr(import_module("asyncio"), name)(*arguments)


# Each of these would import a good part of the standard library: to look for plugins, to cache templates on disk,
# for secret fields, and for an event loop, which only micropip needs.
STAND_INS: dict[str, dict[str, object]] = {
    "pydantic.plugin._loader": {"get_plugins": tuple},
    "jinja2.bccache": dict.fromkeys(("BytecodeCache", "FileSystemBytecodeCache", "MemcachedBytecodeCache")),
    "secrets": {"compare_digest": lambda *texts: import_module("hmac").compare_digest(*texts)},
    "pyodide.webloop": {"_initialize_event_loop": tuple},
    "asyncio": {name: _from_asyncio(name) for name in ("get_running_loop", "get_event_loop", "ensure_future")},
}
for name, members in STAND_INS.items():
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)

# Each dataclass and named tuple has its methods compiled from text. The build keeps that code, by its text.
GENERATED = "site-packages/tonmile/generated.bin"
generated: dict[str, CodeType] = {}


def _code(text: str, mode: str) -> CodeType:
    if not generated and "pydantic_core" in sys.modules:
        try:
            with open(f"{__file__.rpartition('/')[0]}/{GENERATED}", "rb") as file:  # noqa: PTH123  pathlib is slow to import.
                generated.update(marshal.load(file))
        except FileNotFoundError:
            pass
    code = generated.get(text) or compile(text, "<string>", mode)
    if "pydantic_core" in sys.modules:
        generated[text] = code
    return code


_process = vars(dataclasses)["_process_class"]


def _process_class(cls: type, *options: Any) -> Any:
    """A class without a docstring would be given its signature as one."""
    cls.__doc__ = cls.__doc__ or cls.__name__
    return _process(cls, *options)


vars(dataclasses).update(_process_class=_process_class, exec=lambda text, *names: exec(_code(text, "exec"), *names))
vars(collections).update(eval=lambda text, *names: eval(_code(text, "eval"), *names))


def start_event_loop() -> None:
    """The worker calls this once it has the rest of the standard library."""
    del sys.modules["asyncio"], sys.modules["pyodide.webloop"], sys.modules["secrets"]
    import_module("pyodide.webloop")._initialize_event_loop()  # noqa: SLF001  Listed in docs/architecture.md.
