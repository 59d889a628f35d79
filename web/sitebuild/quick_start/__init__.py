"""Runs as `sitecustomize` when Python starts in the browser, and spares it work that a first result does not need."""

import gc
import os

# Starting makes many objects and no garbage.
gc.disable()
# There are none to look for.
os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"

from . import late_codecs, packed  # noqa: E402

packed.take_in()
late_codecs.register()


def start() -> object:
    """The worker calls this once it has the packages. It gives the function that answers requests."""
    packed.take_in()
    import tonmile.bridge.form

    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    return tonmile.bridge.handle
