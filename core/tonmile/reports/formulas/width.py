"""How wide a formula is when it is set with fractions."""

import re

from tonmile.reports.formulas.notation import QUOTIENT, Notation, Piece
from tonmile.working.expression import Application, Expression
from tonmile.working.language import Language

# In characters: what fits the answer's column on a laptop and the text width of A4.
WIDEST = 72


class _Ruler(Notation):
    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Piece(max(above.text, below.text, key=len), QUOTIENT)

    def stacked(self, rows: list[str]) -> str:
        return max(rows, key=len)

    def symbol(self, name: str) -> str:
        return re.sub(r"_(.?).?", r"\1", name)


def width_of(expression: Expression, language: Language) -> int:
    return len(_Ruler(language).write(expression))


def is_too_wide(expression: Expression, language: Language) -> bool:
    return isinstance(expression, Application) and width_of(expression, language) > WIDEST
