from dataclasses import FrozenInstanceError

import pytest

from tonmile.index.inputs.calculation import Calculation, Drive
from tonmile.index.inputs.machinery import MainEngine
from tonmile.schema.changes import changed
from tonmile.schema.model import as_record
from tonmile.schema.parsing import parse_part

FIELDS = {"mcr_kw": 9000.0, "fuel": "diesel"}


def test_a_record_is_the_same_however_it_is_made():
    validated = parse_part(MainEngine, FIELDS)
    assert validated == MainEngine(**FIELDS) == as_record(MainEngine, FIELDS) != validated.replaced(count=2)
    assert type(validated) is MainEngine
    with pytest.raises(FrozenInstanceError):
        validated.count = 2


def test_a_changed_copy_leaves_the_first_as_it_was():
    case = Calculation(index="eexi", main_engines=[MainEngine(**FIELDS)])
    limited = changed(case, {"main_engines.0.limited_mcr_kw": 6000.0})
    assert limited.drives == [Drive(1, 9000, 6000, "main_engines.0.limited_mcr_kw")]
    assert (case.limited, limited.limited) == (False, True)
