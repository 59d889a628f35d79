"""A ship's EEDI, EEXI and CII, with all the working shown.

The names below are the whole public interface; every submodule is private. See docs/library.md.
"""

from tonmile.case.model import Case
from tonmile.rating import rate
from tonmile.result import Result, calculate
from tonmile.schema.errors import CaseError
from tonmile.version import VERSION

__version__ = VERSION
__all__ = ["Case", "CaseError", "Result", "calculate", "rate"]
