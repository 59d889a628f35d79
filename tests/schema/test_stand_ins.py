from tonmile.index.inputs.calculation import Calculation, Drive
from tonmile.index.inputs.machinery import MainEngine
from tonmile.schema.changes import changed
from tonmile.schema.stand_ins import unchecked

FIELDS = {"mcr_kw": 9000.0, "fuel": "diesel"}


def test_it_has_the_values_and_defaults_of_the_model():
    made, model = unchecked(MainEngine, FIELDS), MainEngine.model_validate(FIELDS)
    assert isinstance(made, MainEngine)
    assert {key: getattr(made, key) for key in MainEngine.model_fields} == dict(model)
    assert made.model_fields_set == model.model_fields_set


def test_a_changed_copy_has_the_properties_of_the_model():
    case = unchecked(Calculation, {"index": "eexi", "main_engines": [unchecked(MainEngine, FIELDS)]})
    limited = changed(case, {"main_engines.0.limited_mcr_kw": 6000.0})
    assert limited.drives == [Drive(1, 9000, 6000, "main_engines.0.limited_mcr_kw")]
    assert (case.limited, limited.limited) == (False, True)
    assert "limited_mcr_kw" in limited.main_engines[0].model_fields_set
