"""Formulas as Word's equations."""

from collections.abc import Iterator

from markupsafe import escape

from tonmile.reports.formulas.notation import ATOM, POWER, PRODUCT, QUOTIENT, Notation, Piece, symbol_parts
from tonmile.reports.formulas.width import is_too_wide
from tonmile.working.expression import Application, Expression
from tonmile.working.language import Language

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def _run(text: str, *, as_text: bool = True) -> str:
    """As text, a decimal comma takes no space after it, and no word is taken for a function."""
    style = "<m:rPr><m:nor/></m:rPr>" if as_text else ""
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


class Omml(Notation):
    def symbol(self, name: str) -> str:
        base, subscript = symbol_parts(name, self.language)
        return f"<m:sSub><m:e>{_run(base)}</m:e><m:sub>{_run(subscript)}</m:sub></m:sSub>" if subscript else _run(base)

    def number(self, text: str) -> str:
        return _run(text)

    def operator(self, sign: str) -> str:
        return _run(super().operator(sign).strip(), as_text=sign == "/")

    def big_operator(self, sign: str) -> str:
        return _run(sign)

    def stacked(self, rows: list[str]) -> str:
        return "<m:eqArr>{}</m:eqArr>".format("".join(f"<m:e>{_run(' ')}{row}</m:e>" for row in rows))

    def brackets(self, text: str) -> str:
        return f"<m:d><m:e>{text}</m:e></m:d>"

    def quotient(self, above: Piece, below: Piece) -> Piece:
        return Piece(f"<m:f><m:num>{above.text}</m:num><m:den>{below.text}</m:den></m:f>", QUOTIENT)

    def power(self, base: str, exponent: Piece) -> str:
        return f"<m:sSup><m:e>{base}</m:e><m:sup>{exponent.text}</m:sup></m:sSup>"

    def function(self, name: str, arguments: list[str]) -> str:
        if name == "sqrt":
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{arguments[0]}</m:e></m:rad>'
        return super().function(_run(name), arguments)

    def separator(self) -> str:
        return _run(super().separator())


def equations(expression: Expression, language: Language) -> Iterator[str]:
    """One equation, or several with plain signs between them: not every word processor can wrap an equation."""
    if not is_too_wide(expression, language):
        yield f"<m:oMath>{Omml(language).write(expression)}</m:oMath>"
        return
    assert isinstance(expression, Application)
    plain, operator = Notation(language), expression.operator
    operands = plain.shown_terms(expression.operands)
    sign = {"sum": "+", "prod": "*"}.get(operator, operator)
    is_infix = sign in "+-*/^"
    yield "" if is_infix else "−(" if sign == "neg" else f"{'ln' if sign == 'log' else sign}("
    for place, operand in enumerate(operands):
        yield "" if place == 0 else plain.operator(sign) if is_infix else plain.separator()
        least = {"+": 0, "-": PRODUCT * place, "*": PRODUCT, "/": POWER if place else PRODUCT, "^": ATOM}.get(sign, 0)
        is_loose = plain.piece(operand).binding < least
        yield "(" if is_loose else ""
        yield from equations(operand, language)
        yield ")" if is_loose else ""
    yield "" if is_infix else ")"
