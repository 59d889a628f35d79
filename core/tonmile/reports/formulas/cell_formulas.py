"""Formulas as a spreadsheet writes them."""

from collections.abc import Callable, Sequence

from tonmile.reports.formulas.notation import ATOM, SUM, Notation, Piece
from tonmile.working.expression import Expression, Number
from tonmile.working.language import ENGLISH

# A formula may have 8192 characters, so the terms of a longer sum go on a sheet of their own.
MOST_INLINE_TERMS = 12


class Spreadsheet(Notation):
    """`spill` stores formulas in cells, and gives their range."""

    def __init__(self, spill: Callable[[list[str]], str]) -> None:
        super().__init__(ENGLISH)
        self.spill = spill

    def piece(self, expression: Expression) -> Piece:
        if isinstance(expression, Number):
            return Piece(repr(float(expression.value)).removesuffix(".0"), SUM if expression.value < 0 else ATOM)
        return super().piece(expression)

    def series(self, operator: str, operands: Sequence[Expression]) -> Piece:
        if len(operands) <= MOST_INLINE_TERMS:
            return super().series(operator, operands)
        return Piece(
            f"{'SUM' if operator == 'sum' else 'PRODUCT'}({self.spill(list(map(self.write, operands)))})", ATOM
        )

    def symbol(self, name: str) -> str:
        return name

    def operator(self, sign: str) -> str:
        return sign

    def function(self, name: str, arguments: list[str]) -> str:
        if name in ("sin", "cos"):
            return f"{name.upper()}(RADIANS({arguments[0]}))"
        if name == "atan2":
            # A spreadsheet takes the two the other way round, and has no direction for a calm.
            return f"IFERROR(MOD(DEGREES(ATAN2({arguments[1]},{arguments[0]})),360),0)"
        return f"{name.upper()}({','.join(arguments)})"
