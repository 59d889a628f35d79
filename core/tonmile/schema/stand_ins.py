"""Plain objects in place of models, for values that are known to be valid.

The rules read several hundred attributes for each ship, and Python reads a pydantic model's much more slowly.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any, Self

from tonmile.schema.fields import M, Model


class _StandIn:
    """Has what the rules use of pydantic."""

    defaults: dict[str, Any]
    model_fields_set: set[str]

    def model_copy(self, update: Mapping[str, Any]) -> Self:
        made = type(self)()
        made.__dict__ = {**self.__dict__, **update, "model_fields_set": {*self.model_fields_set, *update}}
        return made


@cache
def _stand_in(model: type[Model]) -> type[_StandIn]:
    """With the model's own properties. `isinstance` takes its objects for the model's."""
    own = (each for each in reversed(model.__mro__) if issubclass(each, Model))
    properties = {name: value for each in own for name, value in vars(each).items() if isinstance(value, property)}
    defaults = {
        key: None if info.is_required() else info.get_default(call_default_factory=True)
        for key, info in model.model_fields.items()
    }
    members = {**properties, "defaults": defaults, "__class__": property(lambda _self: model)}
    return type(model.__name__, (_StandIn,), members)


def unchecked(model: type[M], fields: dict[str, Any]) -> M:
    kind = _stand_in(model)
    made: Any = kind()
    made.__dict__ = kind.defaults | fields
    made.model_fields_set = fields.keys()
    return made  # type: ignore[no-any-return]
