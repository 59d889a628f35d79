"""Modules that others import as they start, but that a first result does not use."""

import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

from .packed import LIBRARY

# Each with the names that are taken from it at the start. Calling one, or asking for another, imports the real one.
DEFERRED = {
    "fractions": "Fraction",
    "hashlib": "",
    "ntpath": "",
    "random": "choice randrange",
    "urllib.parse": "quote_from_bytes",
    "pydantic.json_schema": "DEFAULT_REF_TEMPLATE GenerateJsonSchema JsonSchemaMode JsonSchemaValue "
    "PydanticJsonSchemaWarning model_json_schema",
    "pydantic.types": "AllowInfNan FailFast Strict",
    "pydantic._internal._generate_schema": "GenerateSchema InvalidSchemaError",
    "pydantic._internal._validators": "import_string",
}
# These are not in the first download. They serve templates that are not compiled, micropip, and help texts.
_SELDOM = {
    "jinja2.bccache": "BytecodeCache FileSystemBytecodeCache MemcachedBytecodeCache",
    "jinja2.compiler": "CodeGenerator generate",
    "jinja2.lexer": "Lexer TokenStream get_lexer",
    "jinja2.parser": "Parser",
    "asyncio": "ensure_future get_event_loop get_running_loop",
    "pyodide.webloop": "",
    "pyodide._package_loader": "",
    "_pyodide.docstring": "",
}


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(_real(self.__name__), name)


def _real(module: str) -> ModuleType:
    if isinstance(sys.modules.get(module), _StandIn):
        del sys.modules[module]
    return import_module(module)


def _forwarded(module: str, name: str) -> Callable[..., object]:
    return lambda *given, **named: getattr(_real(module), name)(*given, **named)


def put_in() -> None:
    for module, names in (DEFERRED | _SELDOM).items():
        sys.modules[module] = _StandIn(module)
        vars(sys.modules[module]).update({name: _forwarded(module, name) for name in names.split()})
    vars(sys.modules["hashlib"]).update(sha1=import_module("_sha1").sha1)
    vars(sys.modules["pyodide.webloop"]).update(_initialize_event_loop=tuple)
    vars(sys.modules["_pyodide.docstring"]).update(get_cmeth_docstring=lambda _function: "")
    path = import_module("pathlib").Path
    folders = {"SITE_PACKAGES": path(LIBRARY, "site-packages"), "DSO_DIR": path("/usr/lib")}
    vars(sys.modules["pyodide._package_loader"]).update(folders, init_loaded_packages=tuple)
    # The search for plugins would import much of the standard library, and find none.
    plugins = sys.modules["pydantic.plugin._loader"] = ModuleType("pydantic.plugin._loader")
    vars(plugins).update(get_plugins=tuple)


def take_out() -> None:
    """Whatever is imported from now on gets the real modules."""
    for module in [name for name, each in sys.modules.items() if isinstance(each, _StandIn)]:
        del sys.modules[module]


def start_event_loop() -> None:
    """The worker calls this once it has the rest of the standard library."""
    import_module("pyodide.webloop")._initialize_event_loop()  # noqa: SLF001  Listed in docs/architecture.md.
