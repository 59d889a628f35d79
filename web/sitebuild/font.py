"""Cuts the mathematics font down to what formulas use. Without one, a browser draws roots and brackets badly.

The result is kept in git, since the wheel's reports embed it. Run this module again when a formula gains a letter.
"""

import string

from fontTools import subset

from sitebuild.workspace import MODULES
from tonmile.reports.assets import MATH_FONT
from tonmile.reports.formulas.notation import GREEK

SOURCE = MODULES / "@fontsource" / "stix-two-math" / "files" / "stix-two-math-latin-400-normal.woff2"
LETTERS = string.ascii_letters + string.digits + " .,;í()+/=×−√ΣΠ…\u202f" + "".join(GREEK.values())

if __name__ == "__main__":
    options = ("--flavor=woff2", "--no-hinting", "--layout-features=ssty", f"--output-file={MATH_FONT}")
    subset.main([str(SOURCE), f"--text={LETTERS}", *options])
