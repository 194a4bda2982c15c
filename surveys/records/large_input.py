"""Keep a large input small in memory while it is checked, because its only fault may be at the very end.

- Each JSON object in a `SingleUseList` is replaced by its record, so the two are never both held for long.
- `compact` then shrinks that record to about a fifth of its size.

Both take time, so an input of the usual size gets neither.
"""

import gc
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel

M = TypeVar("M", bound=BaseModel)

#: An input is large when it has more objects than this. A capesize has about 3,000.
LARGE_INPUT_OBJECTS = 20_000
_COLLECTING_BYTES = 2 * 2**20


def make_room_for(content: bytes) -> None:
    """Before a large file is read, free what an earlier one has left behind.

    A refused input stays in the reference cycles of its exception and its request. The garbage collector runs
    seldom in Hullbook, so a server would otherwise grow with each large refusal.
    """
    if len(content) > _COLLECTING_BYTES:
        gc.collect()


class SingleUseList(list[Any]):
    """In this list of JSON values, validation replaces each valid object by its record to save memory.

    It can be validated again, but it is then no longer JSON.
    """

    __slots__ = ()

    def slots(self) -> Iterator["Slot"]:
        return (Slot(self, index) for index in range(len(self)))


class Slot(NamedTuple):
    """This points to one item of a `SingleUseList`."""

    items: SingleUseList
    position: int

    def validated(self, validate: Callable[[Any], Any]) -> Any:
        given = self.items[self.position]
        result = validate(given)
        if isinstance(given, dict) and isinstance(result, BaseModel):
            self.items[self.position] = compact(result)
        return result


def compact(record: M) -> M:
    """Make a frozen record share its field names with others of its class, and return it."""
    values = _blank_values(type(record)).copy()
    values.update(record.__dict__)
    object.__setattr__(record, "__dict__", values)
    object.__setattr__(record, "__pydantic_fields_set__", _shared_set(frozenset(record.model_fields_set)))
    return record


@cache
def _blank_values(model: type[BaseModel]) -> dict[str, Any]:
    """Return a dictionary of the model's fields whose copies all use one table of keys (PEP 412).

    CPython gives such a dictionary only to an instance of a plain class. The first instances of a class get
    larger ones, so the 30th instance is used.
    """
    plain = type(model.__name__, (), {})
    for _ in range(30):
        instance = plain()
        for name in model.model_fields:
            setattr(instance, name, None)
    return instance.__dict__  # type: ignore[no-any-return]


@lru_cache(maxsize=4096)
def _shared_set(names: frozenset[str]) -> set[str]:
    """Return the one set with these names. pydantic needs a `set`, and copies it before any change."""
    return set(names)
