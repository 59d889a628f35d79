import json

import pytest

import tonmile
from tests.ships import PLAIN_INDEX, REFERENCE_CASES, build, codes
from tonmile.case.files import case_file, read_case, read_data
from tonmile.case.parts import taken_apart

TEXT = json.dumps(build(ship={"name": "Señora"}), ensure_ascii=False, indent=1)


def refusal(text):
    with pytest.raises(tonmile.CaseError) as caught:
        read_case(text.encode())
    (problem,) = caught.value.problems
    return problem


@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_a_saved_case_opens_with_the_same_result_and_saves_the_same(name):
    parts = taken_apart(REFERENCE_CASES[name]["case"])
    reopened = taken_apart(read_case(case_file(parts).encode()))
    first, again = parts.assessed(), reopened.assessed()
    assert (again.attained, again.required, codes(again)) == (first.attained, first.required, codes(first))
    assert case_file(reopened) == case_file(parts)


def test_a_saved_case_states_its_guidelines_and_its_result():
    data = json.loads(case_file(taken_apart(build())))
    assert (data["guidelines"], data["saved_with"]["version"]) == ("MEPC.333(76)", tonmile.__version__)
    assert data["saved_with"]["attained"] == pytest.approx(PLAIN_INDEX, rel=1e-7)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_any_encoding_that_an_editor_saves(encoding):
    assert read_case(TEXT.replace("\n", "\r\n").encode(encoding)).ship.name == "Señora"


def test_a_whole_number_may_have_a_point():
    case = read_case(json.dumps(build(format=1.0, engine={"count": 2.0}, ship={"imo_number": 9074729.0})).encode())
    assert (case.main_engines[0].count, case.ship.imo_number) == (2, "9074729")


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "9" * 5000, "true", '"80000"'], ids=len)
def test_only_a_finite_number_is_a_number(number):
    problem = refusal(TEXT.replace("80000", number))
    assert (problem.code, problem.field) == ("not_a_number", "ship.deadweight_t")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (" \n", "empty"),
        ("[]", "not_a_case"),
        ("name,dwt\n", "not_json"),
        (TEXT + TEXT, "not_json"),
        (TEXT.replace('"knots": 14', '"knots": 14, "knots": 15'), "repeated_key"),
        ("[" * 100_000, "too_deep"),
        pytest.param('{"ship":[' + "0," * 2_000_000 + "0]}", "too_large", id="many values"),
        pytest.param(json.dumps(dict.fromkeys(range(1001))), "too_large", id="many keys"),
        ('{"a":' * 13 + "1" + "}" * 13, "too_deep"),
        pytest.param(TEXT + " " * 40_000_000, "too_large", id="too large"),
        (TEXT.replace('"format": 1', '"format": 2'), "newer_release"),
        (TEXT.replace("Señora", "\\ud800"), "bad_text"),
    ],
    ids=lambda value: value[:16],
)
def test_refusals(text, code):
    assert refusal(text).code == code


def test_broken_json_names_the_place():
    assert "line 2, column 11" in refusal('{\n"format": ?}').message


def test_brackets_in_a_name_are_not_nesting():
    name = '\\"' + "[{" * 20
    assert read_case(json.dumps(build(ship={"name": name})).encode()).ship.name == name


def test_a_repeated_key_is_named_without_its_control_characters():
    assert "“\\x1b[2J”" in refusal('{"\\u001b[2J": 1, "\\u001b[2J": 2}').message


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("file.pdf", "a PDF document"),
        ("plan.v2.PNG", "a picture"),
        ("photo.jpg", "a picture"),
        ("talk.pptx", "a text document"),
        ("list.xlsx", "a workbook"),
    ],
)
def test_another_kind_of_file_is_named(name, kind):
    with pytest.raises(tonmile.CaseError, match=f"This is {kind}.*A ship opens from"):
        read_data(b"[{" * 200, name)


def test_what_is_no_text_is_refused():
    with pytest.raises(tonmile.CaseError, match="Save it as UTF-8"):
        read_case(b"MZ\x90\0\3" * 9)
