"""The mathematics font, cut down to what formulas use. Without one, a browser draws roots and brackets badly."""

import string
from pathlib import Path

from fontTools import subset

from sitebuild.workspace import CORE, MODULES, cached
from tonmile.reports.notation import GREEK

FONT_PACKAGE = MODULES / "@fontsource" / "stix-two-math"
_SOURCE = FONT_PACKAGE / "files" / "stix-two-math-latin-400-normal.woff2"
_LETTERS = string.ascii_letters + string.digits + " .,;í()+/=×−√ΣΠ…\u202f" + "".join(GREEK.values())


def math_font() -> bytes:
    def cut(folder: Path) -> None:
        options = ("--flavor=woff2", "--no-hinting", "--layout-features=ssty", f"--output-file={folder / 'math.woff2'}")
        subset.main([str(_SOURCE), f"--text={_LETTERS}", *options])

    inputs = [_SOURCE, Path(__file__), CORE / "reports" / "notation.py"]
    return (cached("font", inputs, cut) / "math.woff2").read_bytes()
