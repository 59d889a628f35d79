"""Formulas for a page: MathML, or one wrapping line where MathML, which cannot wrap, would be too wide."""

from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup

from tonmile.reports.formulas.notation import ATOM, POWER, QUOTIENT, Notation, Piece, symbol_parts
from tonmile.reports.formulas.width import is_too_wide
from tonmile.working.expression import Expression
from tonmile.working.language import Language


@lru_cache(maxsize=1024)
def symbol_html(name: str, language: Language) -> Markup:
    base, subscript = symbol_parts(name, language)
    return Markup("<var>{}</var><sub>{}</sub>" if subscript else "<var>{}</var>").format(base, subscript)


class Linear(Notation):
    def symbol(self, name: str) -> str:
        return str(symbol_html(name, self.language))

    def power(self, base: str, exponent: Piece) -> str:
        return f"{base}<sup>{exponent.text}</sup>"


class MathML(Notation):
    def _operation(self, operator: str, operands: Sequence[Expression]) -> Piece:
        if operator != "^":
            return super()._operation(operator, operands)
        base, exponent = self.bound(self.piece(operands[0]), ATOM), _Exponent(self.language).piece(operands[1])
        return Piece(self.power(base, exponent), POWER)

    def symbol(self, name: str) -> str:
        base, subscript = symbol_parts(name, self.language)
        letter = f'<mi mathvariant="normal">{base}</mi>'
        return f"<msub>{letter}<mtext>{subscript}</mtext></msub>" if subscript else letter

    def number(self, text: str) -> str:
        return f"<mn>{text}</mn>"

    def operator(self, sign: str) -> str:
        tight = ' lspace="0" rspace="0" stretchy="false"' if sign == "/" else ""
        return f"<mo{tight}>{super().operator(sign).strip()}</mo>"

    def big_operator(self, sign: str) -> str:
        return f'<mi mathvariant="normal">{sign}</mi>'

    def stacked(self, rows: list[str]) -> str:
        return "<mtable>{}</mtable>".format("".join(f"<mtr><mtd>{row}</mtd></mtr>" for row in rows))

    def brackets(self, text: str) -> str:
        return f"<mrow><mo>(</mo>{text}<mo>)</mo></mrow>"

    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Piece(f"<mfrac><mrow>{above.text}</mrow><mrow>{below.text}</mrow></mfrac>", QUOTIENT)

    def power(self, base: str, exponent: Piece) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent.text}</mrow></msup>"

    def function(self, name: str, arguments: list[str]) -> str:
        if name == "sqrt":
            return f"<msqrt>{arguments[0]}</msqrt>"
        return super().function(f"<mi>{name}</mi>", arguments)

    def separator(self) -> str:
        return f"<mo>{super().separator().strip()}</mo>"


class _Exponent(MathML):
    """Stacked fractions would be too small to read up there."""

    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Notation.quotient(self, above, below)


def formula_html(expression: Expression, language: Language) -> Markup:
    if is_too_wide(expression, language):
        return Markup(f'<span class="linear">{Linear(language).write(expression)}</span>')
    return Markup(f'<math displaystyle="true">{MathML(language).write(expression)}</math>')
