"""What the commands share: exit statuses, and lines for standard error."""

import sys

from tonmile.case.errors import Problem, printable
from tonmile.working.messages import _

SOME_BAD_ROWS = 1
BAD_INPUT = 2
INTERRUPTED = 130
WRONG_EXTENSION = Problem("wrong_extension", _("The output's name must end in one of: {extensions}."))


def tell(line: str) -> None:
    print(f"tonmile: {printable(line)}", file=sys.stderr)
