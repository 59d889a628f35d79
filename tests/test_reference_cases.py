"""The files in cases/: IMO's printed examples, and model-labelled ships from a separate implementation."""

import pytest

import tonmile
from tests.ships import REFERENCE_CASES

each_case = pytest.mark.parametrize("reference", REFERENCE_CASES.values(), ids=REFERENCE_CASES)


def near(value):
    return None if value is None else pytest.approx(value, rel=1e-6)


def test_the_printed_examples_are_among_the_cases():
    assert {"imo-sample-eedi", *(f"imo-dual-fuel-{n}" for n in range(1, 6))} <= REFERENCE_CASES.keys()


@each_case
def test_expected_result(reference):
    result, expected = tonmile.calculate(reference["case"]), reference["expected"]
    assert result.attained == near(expected["attained"])
    assert result.required == near(expected["required"])
    # The files say whether the index is within the requirement. With a condition that is no firm pass.
    assert result.compliant is (None if result.conditions else expected["compliant"])
    assert (result.status == "exceeds") is (expected["compliant"] is False)
    assert result.values == {key: near(value) for key, value in expected["values"].items()}


@each_case
def test_step_ids_are_unique_and_every_step_is_cited(reference):
    steps = tonmile.calculate(reference["case"]).steps
    assert len({step.id for step in steps}) == len(steps)
    assert all(step.citation.startswith(("MEPC.", "MARPOL Annex VI reg. ")) for step in steps)
