"""Runs as Python starts in the browser, and spares it work that this site never needs."""

import gc
import sys
from types import ModuleType

# Starting makes many objects and no garbage. The worker turns the collector on again.
gc.disable()

# Each of these would import a good part of the standard library: to look for plugins, and to cache templates.
STAND_INS: dict[str, dict[str, object]] = {
    "pydantic.plugin._loader": {"get_plugins": tuple},
    "jinja2.bccache": dict.fromkeys(("BytecodeCache", "FileSystemBytecodeCache", "MemcachedBytecodeCache")),
}
for name, members in STAND_INS.items():
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)
