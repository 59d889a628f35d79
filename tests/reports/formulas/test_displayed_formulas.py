"""A reader who works out the numbers that are shown must get the value that is shown.

The reader here is a parser of its own. It sees only the finished text or page.
"""

import math
import re
from xml.etree import ElementTree

import pytest

from tests.ships import (
    GAS_MODE,
    GENERATOR,
    HULL,
    MOTOR,
    REFERENCE_CASES,
    SPECIAL_SHIPS,
    build,
    main_engine,
    sfc_curve,
    tank,
)
from tonmile.case.parts import assess_case
from tonmile.reports.wording.plain_text import result_text
from tonmile.reports.wording.working_html import working_html
from tonmile.working.language import language

CASES = {name: each["case"] for name, each in REFERENCE_CASES.items()} | {
    "gas tanks alone": build(engine={"gas_mode": GAS_MODE}, fuel_tanks=[tank("lng", 3000, 450)]),
    "many engines": build(main_engines=[main_engine(mcr_kw=1000 + n / 3, sfc_g_kwh=170 + n) for n in range(20)]),
    "a fraction typed in": build(engine={"gas_mode": GAS_MODE}, given={"f_dfgas": 1 / 3, "f_j": 2 / 3}),
    "ramps and no cranes": build("general_cargo", 12_000, ship=HULL, cargo_gear={"ramps_t": 150}),
    "a falling curve": build(engine={"sfc_g_kwh": None, "sfc_curve": sfc_curve((50, 175.5), (85, 168.25))}),
    "both shaft machines": build(**GENERATOR, **MOTOR, shaft_mode="motor"),
    "a capped line": build(dwt=400_000, index="eedi", phase=3),
    **SPECIAL_SHIPS,
}
FUNCTIONS = {"min": min, "max": max, "sqrt": math.sqrt, "ln": math.log}


def tokens_of(text, mark):
    number = rf"\d{{1,3}}(?:\u202f\d{{3}})+(?:[{mark}]\d+)?|\d+(?:[{mark}]\d+)?"
    found = re.findall(rf"({number})|([a-z]+|\S)", text)
    return [float(digits.replace("\u202f", "").replace(mark, ".")) if digits else sign for digits, sign in found]


def work_out(tokens, mark):
    """By the rules of school arithmetic: powers, then × and / from the left, then + and −."""
    rest = [*tokens, "end"]

    def take(*signs):
        return rest.pop(0) if rest[0] in signs else None

    def total():
        value = -product() if take("−") else product()
        while sign := take("+", "−"):
            value += product() if sign == "+" else -product()
        return value

    def product():
        value = power()
        while sign := take("×", "/"):
            value = value * power() if sign == "×" else value / power()
        return value

    def power():
        base = atom()
        return base ** atom() if take("^") else base

    def atom():
        if isinstance(rest[0], float):
            return rest.pop(0)
        name = take(*FUNCTIONS)
        assert take("("), tokens
        values = [total()]
        while name and take(";" if mark == "," else ","):
            values.append(total())
        assert take(")"), tokens
        return FUNCTIONS[name](*values) if name else values[0]

    value = total()
    assert rest == ["end"], tokens
    return value


def as_seen(node):
    """Markup on one line. Only what the layout itself groups is bracketed: a row groups nothing for the eye."""
    parts = [as_seen(child) for child in node]
    if node.tag == "mfrac":
        return "(({}) / ({}))".format(*parts)
    if node.tag == "msup":
        return "{}^({})".format(*parts)
    inner = (node.text or "") + "".join(f" {part} {child.tail or ''}" for part, child in zip(parts, node, strict=True))
    return {"msqrt": "sqrt({})", "sup": "^({})"}.get(node.tag, "{}").format(inner)


def on_the_page(result, lang):
    page = ElementTree.fromstring(f"<div>{working_html(result, lang)}</div>")
    for block in page.findall("div[@class='step']"):
        terms = block.findall("div/span[@class='term']")
        yield block.get("id").removeprefix("step-"), [as_seen(term[0]) for term in terms[1:]]


def in_the_terminal(result, lang):
    equations = re.findall(r"\]\n    (.*)", result_text(result, lang))
    for (step_id, _terms), equation in zip(on_the_page(result, lang), equations, strict=True):
        yield step_id, equation.split(" = ")[1:]


def half_a_unit(value):
    """Of the sixth significant digit, or of the whole number where that is finer."""
    return min(0.5, 0.5 * 10 ** (math.floor(math.log10(abs(value))) - 5)) if value else 0


@pytest.mark.parametrize("shown", [on_the_page, in_the_terminal])
@pytest.mark.parametrize(("code", "mark"), [("en", "."), ("es", ",")])
@pytest.mark.parametrize("name", CASES)
def test_the_numbers_shown_give_the_value_shown(name, code, mark, shown):
    result = assess_case(CASES[name])
    steps, equations = {step.id: step for step in result.steps}, dict(shown(result, language(code)))
    assert equations.keys() == steps.keys()
    for step_id, (*forms, figure) in equations.items():
        step = steps[step_id]
        operands = [float(value) for _name, value in step.operands()]
        value = work_out(tokens_of(figure.removesuffix(step.unit), mark), mark)
        assert abs(value - step.value) <= half_a_unit(step.value) * (1 + 1e-9), step_id
        if len(forms) < 2:
            assert operands == [pytest.approx(step.value, rel=1e-12)], f"{step_id} hides its arithmetic"
            continue
        tokens = tokens_of(forms[1], mark)
        found = work_out(tokens, mark)
        # Each operand that had to be rounded may move the result by what its own rounding error is worth.
        allowed = 1e-12 * max(abs(step.value), 1)
        for at, token in enumerate(tokens):
            if isinstance(token, float):
                errors = [abs(abs(each) - token) for each in operands]
                error = max((each for each in errors if each <= half_a_unit(token) * (1 + 1e-9)), default=0)
                moved = (work_out([*tokens[:at], token + e, *tokens[at + 1 :]], mark) for e in (error, -error))
                allowed += 1.001 * max(abs(each - found) for each in moved)
        assert abs(found - step.value) <= allowed, f"{step_id}: {forms[1]}"


def test_the_reader_knows_its_arithmetic():
    assert work_out(tokens_of("12\u202f000 / 4 / 2 − 2 × 3^2 − min(1,5; 4^(−0,5))", ","), ",") == 1481.5
    fraction = "<math><mfrac><mrow><mn>1</mn><mo>+</mo><mn>5</mn></mrow><msqrt><mn>9</mn></msqrt></mfrac></math>"
    assert work_out(tokens_of(as_seen(ElementTree.fromstring(fraction)), "."), ".") == 2
