"""Keep the cost of refusing an input small, however many faults it has.

pydantic builds an error for every faulty value before it reports any. So each list and object in a record
gets two checks here, derived from the field's own type. A new field needs nothing but its `max_length`.

- A list or object that is too long is refused before any of its items is read.
- Inside `stopping_at_the_fault_limit()`, the remaining items are skipped once there are enough faults.

The same two hooks let `large_input` replace the items of a list by their records.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from pydantic import ValidationError
from pydantic_core import PydanticKnownError, PydanticOmit, core_schema

from .faults import MAX_FAULTS
from .large_input import SingleUseList, Slot

#: `messages.faults_of` drops up to half of pydantic's errors as repeats, and must still pass its limit.
MAX_ERRORS = 2 * MAX_FAULTS + 1
#: A list of at most this many plain values cannot hold many faults, so its items are not counted singly.
_SHORT_LIST = 50
_COLLECTIONS = ("tuple", "list", "set", "frozenset", "dict")
_PLAIN_VALUES = ("float", "int", "bool", "str", "literal")
#: These are the keys under which a pydantic core schema holds other schemas.
_ITEM_KEYS = ("items_schema", "keys_schema", "values_schema")
_INNER_KEYS = ("schema", "steps", "lax_schema", "strict_schema", "python_schema", *_ITEM_KEYS)


@dataclass
class FaultCount:
    faults: int = 0
    has_skipped_items: bool = False


_count: ContextVar[FaultCount | None] = ContextVar("fault_count", default=None)


@contextmanager
def stopping_at_the_fault_limit() -> Iterator[FaultCount]:
    token = _count.set(count := FaultCount())
    try:
        yield count
    finally:
        _count.reset(token)


def without_surplus_keys(data: dict[Any, Any], known: Collection[str]) -> dict[Any, Any]:
    """Return the object with its known keys, and only as many unknown keys as can be reported."""
    unknown = islice((key for key in data if key not in known), MAX_FAULTS + 1)
    return {key: data[key] for key in (*known, *unknown) if key in data}


def bounded(schema: Any) -> Any:
    """Return a copy of a pydantic core schema with the two checks on each of its lists and objects."""
    if isinstance(schema, list | tuple):
        return type(schema)(map(bounded, schema))
    if not isinstance(schema, dict) or schema["type"] == "model":  # A nested record has its checks already.
        return schema
    schema = schema | {key: bounded(schema[key]) for key in _INNER_KEYS if key in schema}
    for key in schema.keys() & {"fields", "choices"}:
        parts = schema[key]
        schema[key] = {k: bounded(v) for k, v in parts.items()} if isinstance(parts, dict) else bounded(parts)
    is_fixed_tuple = schema["type"] == "tuple" and "variadic_item_index" not in schema
    return _bounded_collection(schema) if schema["type"] in _COLLECTIONS and not is_fixed_tuple else schema


def _bounded_collection(schema: dict[str, Any]) -> Any:
    limit = schema.get("max_length")

    def counted(item: Any) -> Any:
        if isinstance(item, list):
            return [counted(each) for each in item]
        if item["type"] == "any" or (item["type"] in _PLAIN_VALUES and limit and limit <= _SHORT_LIST):
            return item
        return core_schema.no_info_wrap_validator_function(_validate_item, item)

    items = {key: counted(schema[key]) for key in _ITEM_KEYS if key in schema}
    takes_slots = items.get("items_schema") != schema.get("items_schema")
    if limit is None and not takes_slots:
        return schema | items
    return core_schema.no_info_before_validator_function(partial(_items, limit, takes_slots), schema | items)


def _items(limit: int | None, takes_slots: bool, value: Any) -> Any:
    """Return a collection's items for validation, or refuse it if it has more than `limit` of them."""
    if limit is not None and isinstance(value, (list, tuple, dict)) and len(value) > limit:
        context = {"field_type": "List", "max_length": limit, "actual_length": len(value)}
        raise PydanticKnownError("too_long", context)
    # A slot lets validation put each record in the place of its JSON object, which saves memory.
    return value.slots() if takes_slots and type(value) is SingleUseList else value


def _validate_item(value: Any, validate: core_schema.ValidatorFunctionWrapHandler) -> Any:
    if type(value) is Slot:
        return value.validated(lambda item: _validate_item(item, validate))
    if (count := _count.get()) is None:
        return validate(value)
    if (before := count.faults) > MAX_ERRORS:
        count.has_skipped_items = True
        raise PydanticOmit
    try:
        return validate(value)
    except ValidationError as error:
        count.faults = before + error.error_count()
        raise
