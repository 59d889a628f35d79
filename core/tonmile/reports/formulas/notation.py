"""Writes a formula's expression on one line. Other notations change how the pieces are joined, never the brackets."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi
from typing import NamedTuple

from tonmile.working.expression import Application, Expression, Number, Symbol
from tonmile.working.language import Language
from tonmile.working.messages import _

# How tightly a piece holds together, loosest first.
SUM, PRODUCT, QUOTIENT, POWER, ATOM = range(5)
MOST_TERMS = 24
CONSTANT_DIGITS = 10
GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eta": "η", "rho": "ρ", "nabla": "∇", "Delta": "Δ",
    "nu": "ν", "mu": "μ", "theta": "θ", "psi": "ψ", "xi": "ξ", "pi": "π",
}  # fmt: skip
# Symbols that are words.
WORDS = {
    word.template: word
    for word in (
        _("Capacity"),
        _("Attained"),
        _("Required"),
        _("Margin"),
        _("Phase"),
        _("Load"),
        _("Reach"),
        _("days"),
        _("Band"),
    )
}
_FRACTIONS = {1 / 3: (1, 3), 2 / 3: (2, 3), 2 / 9: (2, 9), 1 / 9: (1, 9)}


@dataclass(frozen=True)
class Rounded(Expression):
    """A calculated value, as against a constant or an input, which is written in full."""

    value: float


@dataclass(frozen=True)
class Stack(Expression):
    """A long sum, to be set in rows. Each row is a list of terms with their signs."""

    rows: tuple[tuple[tuple[str, Expression], ...], ...]


class Piece(NamedTuple):
    text: str
    binding: int


def symbol_parts(name: str, language: Language) -> tuple[str, str]:
    """The letter and its subscript."""
    base, *subscripts = (GREEK.get(part, part) for part in name.split("_"))
    # Before a capital it is a difference, as in ΔR, and else the displacement.
    if base == "Δ" and subscripts and subscripts[0].isupper():
        base, *subscripts = base + subscripts[0], *subscripts[1:]
    return language.text(WORDS[base]) if base in WORDS else base, ",".join(subscripts).replace(",(", "(")


class Notation:
    def __init__(self, language: Language) -> None:
        self.language = language

    def write(self, expression: Expression) -> str:
        return self.piece(expression).text

    def piece(self, expression: Expression) -> Piece:
        if isinstance(expression, Application):
            return self._operation(expression.operator, expression.operands)
        if isinstance(expression, Stack):
            rows = ["".join(map(self._signed, row)) for row in expression.rows]
            return Piece(rows[0] if len(rows) == 1 else self.stacked(rows), SUM)
        if isinstance(expression, Symbol):
            return Piece(self.symbol(expression.name), ATOM)
        assert isinstance(expression, Number | Rounded)
        value = expression.value
        if isinstance(expression, Number) and value == pi:
            return Piece(self.symbol("pi"), ATOM)
        if isinstance(expression, Number) and value in _FRACTIONS:
            return Piece(self.operator("/").strip().join(self.number(str(n)) for n in _FRACTIONS[value]), PRODUCT)
        text = self.language.number(value, CONSTANT_DIGITS) if isinstance(expression, Number) else None
        return Piece(self.number(text or self.language.number(value)), SUM if value < 0 else ATOM)

    def _signed(self, term: tuple[str, Expression]) -> str:
        sign, expression = term
        return (sign and self.operator(sign)) + self.bound(self.piece(expression), PRODUCT)

    def stacked(self, rows: list[str]) -> str:
        return "".join(rows)

    def _operation(self, operator: str, operands: Sequence[Expression]) -> Piece:
        if operator in ("sum", "prod"):
            return self.series(operator, operands)
        pieces = [self.piece(operand) for operand in operands]
        first, last = pieces[0], pieces[-1]
        match operator:
            case "+" | "-":
                return Piece(first.text + self.operator(operator) + self.bound(last, PRODUCT), SUM)
            case "*":
                return Piece(self.bound(first, PRODUCT) + self.operator("*") + self.bound(last, PRODUCT), PRODUCT)
            case "neg":
                return Piece(self.operator("-").strip() + self.bound(first, ATOM), SUM)
            case "/":
                return self.quotient(first, last)
            case "^":
                return Piece(self.power(self.bound(first, ATOM), last), POWER)
        return Piece(self.function("ln" if operator == "log" else operator, [each.text for each in pieces]), ATOM)

    def series(self, operator: str, operands: Sequence[Expression]) -> Piece:
        if any(map(_is_indexed, operands)):
            sign = self.big_operator("Σ" if operator == "sum" else "Π")
            return Piece(sign + self.bound(self.piece(operands[0]), ATOM), POWER)
        if len(operands) == 1:
            return self.piece(operands[0])
        terms = [self.bound(self.piece(each), PRODUCT) for each in self.shown_terms(operands)]
        return Piece(
            self.operator("+" if operator == "sum" else "*").join(terms), SUM if operator == "sum" else PRODUCT
        )

    def shown_terms(self, operands: Sequence[Expression]) -> Sequence[Expression]:
        return operands if len(operands) <= MOST_TERMS else [*operands[:3], Symbol("…"), operands[-1]]

    def bound(self, piece: Piece, binding: int) -> str:
        return piece.text if piece.binding >= binding else self.brackets(piece.text)

    def symbol(self, name: str) -> str:
        return "_".join(filter(None, symbol_parts(name, self.language)))

    def number(self, text: str) -> str:
        return text

    def operator(self, sign: str) -> str:
        return {"*": " × ", "-": " − "}.get(sign, f" {sign} ")

    def big_operator(self, sign: str) -> str:
        return sign

    def brackets(self, text: str) -> str:
        return f"({text})"

    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Piece(self.bound(above, PRODUCT) + self.operator("/") + self.bound(below, POWER), PRODUCT)

    def power(self, base: str, exponent: Piece) -> str:
        return f"{base}^{self.bound(exponent, ATOM)}"

    def function(self, name: str, arguments: list[str]) -> str:
        return name + self.brackets(self.separator().join(arguments))

    def separator(self) -> str:
        return "; " if self.language.decimal_mark == "," else ", "


def _is_indexed(expression: Expression) -> bool:
    if isinstance(expression, Application):
        return any(map(_is_indexed, expression.operands))
    return isinstance(expression, Symbol) and expression.indexed


def formula_text(expression: Expression, language: Language) -> str:
    return Notation(language).write(expression)
