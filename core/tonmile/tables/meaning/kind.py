"""What one kind of table can hold, and what the user can say about how to read it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from tonmile.schema.fields import Spec
from tonmile.typed.words import plain
from tonmile.working.messages import Message

UNUSED = "unused"


@dataclass(frozen=True, eq=False)
class Kind:
    """`vocabulary` names its headers in the lexicon, and `words` the vocabulary of each column of choices.

    `essential` has each thing that a whole table needs, with the keys that can give it. What is `set_aside` is
    recognised only so that it is not taken for something else, and `also` leads from other meanings to keys.
    A table of the form may come without headers, and is shown before it is used if a header has an unknown word.
    Several columns can have a `repeatable` key. `helpers` are keys that serve only to work out another, with that
    other. A table that `is_selective` passes over unknown columns without a question. In one that `is_literal` a
    word can make a figure another one, so a header with an unknown word is asked about.
    """

    vocabulary: str
    keys: Mapping[str, Spec]
    essential: Sequence[tuple[Message, tuple[str, ...]]]
    set_aside: Mapping[str, Message]
    has_values: Callable[[Sequence[str]], bool] = lambda _row: False
    words: Mapping[str, str] = field(default_factory=dict)
    also: Mapping[str, str] = field(default_factory=dict)
    of_the_form: bool = False
    repeatable: Collection[str] = ()
    helpers: Mapping[str, str] = field(default_factory=dict)
    is_selective: bool = False
    is_literal: bool = False
    is_of_cards: bool = False


@dataclass(frozen=True)
class Choices:
    """The user's corrections. `columns` goes from a header, or a column's number, to `key`, `key:unit` or `unused`."""

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, str] = field(default_factory=dict)
    decimal: str = ""
    dates: str = ""
    layout: Literal["", "upright", "turned", "one_column"] = ""
    separator: str = ""
    efficiency: str = ""
    despite_titles: str = ""

    @property
    def meanings(self) -> dict[str, str]:
        """`values`, by the plain spelling of each word."""
        return {plain(text): value for text, value in self.values.items()}
