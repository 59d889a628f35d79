"""The base of all inputs: a plain, frozen record, which pydantic can validate data into.

The rules read several hundred attributes for each ship, and Python reads those of pydantic's own models much more
slowly. A record can also be made directly, from values that are known to be valid, as those of a fleet's row are.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import FrozenInstanceError, dataclass
from functools import cache
from typing import Any, ClassVar, Self, TypeVar, cast, dataclass_transform

from pydantic import ConfigDict, GetCoreSchemaHandler, TypeAdapter
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema

STRICT = ConfigDict(strict=True, extra="forbid", allow_inf_nan=False)
_new, _set = object.__new__, object.__setattr__


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Model:
    """Calling the class validates nothing; `parse_part` does. A needed field that is not given is None."""

    __pydantic_config__ = STRICT
    declared: ClassVar[dict[str, FieldInfo]] = {}
    defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        cls.declared = cls.declared | {key: each for key, each in vars(cls).items() if isinstance(each, FieldInfo)}
        cls.defaults = {
            key: None if each.is_required() else each.get_default(call_default_factory=True)
            for key, each in cls.declared.items()
        }
        # This tells pydantic of the fields. The methods below serve every class, so none is generated.
        dataclass(cls, init=False, repr=False, eq=False, match_args=False, kw_only=True)
        cls._clear_class()

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: GetCoreSchemaHandler) -> CoreSchema:
        """Lets a dict stand for the record, although its values are validated strictly."""
        schema = handler(source)
        record: Any = handler.resolve_ref_schema(schema)
        record["strict"] = False
        cls._clear_class()
        return schema

    @classmethod
    def _clear_class(cls) -> None:
        """Python reads an attribute quickly only if the class has none of that name."""
        for key in cls.declared.keys() & vars(cls).keys():
            delattr(cls, key)

    def __init__(self, **values: Any) -> None:
        _set(self, "__dict__", self.defaults | values)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(name)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"

    def replaced(self, **values: Any) -> Self:
        """Gives a copy with these values, which are not validated."""
        return as_record(type(self), self.__dict__ | values)

    def dumped(self, **options: Any) -> dict[str, Any]:
        """Gives it as plain data. The options are those of pydantic's `dump_python`."""
        data: dict[str, Any] = adapter_of(type(self)).dump_python(self, **options)
        return data

    @classmethod
    def normal_values(cls, beside: Mapping[str, Any]) -> Mapping[str, float]:
        """Gives the figures to offer for fields that are missing beside these values."""
        return {}


class Part(Model):
    """A part of a ship, which is validated by itself. Its fields are top-level keys of a case, where paths begin."""


M = TypeVar("M", bound=Model)
F = TypeVar("F", bound=Callable[..., Any])


def as_record(model: type[M], values: dict[str, Any]) -> M:
    """Does what calling the class does, in half the time."""
    made = _new(model)
    _set(made, "__dict__", model.defaults | values)
    return made


def with_values(records: Iterable[M]) -> list[M]:
    """Leaves out those that hold only their defaults, since the first dump of a class takes long."""
    return [each for each in records if vars(each) != each.defaults]


def per_class(function: F) -> F:
    """Caches a function of a class. mypy takes the class of a frozen record for something that `cache` cannot hash."""
    return cast(F, cache(function))


@per_class
def adapter_of(model: type[M]) -> TypeAdapter[M]:
    return TypeAdapter(model)
