import pytest

from tonmile import Case
from tonmile.schema.fields import entries


def specs(model=Case, prefix=""):
    for key, entry in entries(model).items():
        yield prefix + key, entry.spec
        if entry.inner:
            yield from specs(entry.inner, f"{prefix}{key}.*.")


def paths_in(data):
    test, *operands = data
    if test in ("among", "present"):
        return [operands[0]]
    return [path for each in operands for path in paths_in(each)]


def plain(path):
    return path.replace(".*", "")


SPECS = {plain(path): spec for path, spec in specs()}


def test_the_usual_range_lies_within_the_limits():
    numbers = [spec for spec in SPECS.values() if spec.kind in ("number", "integer")]
    assert numbers
    assert all(spec.limits[0] <= spec.usual[0] < spec.usual[1] <= spec.limits[1] for spec in numbers)


def test_every_condition_names_a_field_that_exists():
    named = set()
    for path, spec in SPECS.items():
        for condition in (spec.when, spec.shown, spec.needed, *(choice.when for choice in spec.choices.values())):
            parent = path.rpartition(".")[0]
            named |= {plain(parent + each if each.startswith(".") else each) for each in paths_in(condition.data)}
    assert "ship.type" in named
    assert named - SPECS.keys() == set()


@pytest.mark.parametrize(("key", "value"), [("title", "Deadweight"), ("unit", "t")])
def test_the_json_schema_describes_a_field(key, value):
    assert Case.model_json_schema()["$defs"]["Ship"]["properties"]["deadweight_t"][key] == value
