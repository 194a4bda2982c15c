"""Translate pydantic's validation errors into messages that a surveyor understands."""

import json
from bisect import bisect
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from .base import Record
from .entries import TAGS
from .faults import Fault
from .labels import unit_of
from .partial import records_in

_LONGEST_KEY = 200
_MOST_COMPARED = 40
_NEEDED = {
    "float_type": "A number",
    "finite_number": "A finite number",
    "int_type": "A whole number",
    "bool_type": "Either true or false",
    "string_type": "Text in quotes",
    "string_unicode": "Valid Unicode text",
    "tuple_type": "A list",
    "dict_type": "An object",
    "model_type": "An object",
}
_BOUNDS = {
    "greater_than": ("gt", "too small: it must be above"),
    "greater_than_equal": ("ge", "too small: the least accepted is"),
    "less_than": ("lt", "too large: it must be below"),
    "less_than_equal": ("le", "too large: the most accepted is"),
}


def faults_of(error: ValidationError, model: type[Record]) -> Iterator[Fault]:
    details = error.errors(include_url=False)
    # pydantic counts a list's sound items only, so one faulty point would also read as "too few".
    faulty_lists = {detail["loc"][:-1] for detail in details}
    for detail in details:
        if detail["type"] == "too_short" and detail["loc"] in faulty_lists:
            continue
        steps = (step for step in detail["loc"] if step not in (*TAGS, "[key]"))
        path = tuple(step[:_LONGEST_KEY] if isinstance(step, str) else step for step in steps)
        yield Fault(_message(detail, model), path)


def nearest(word: str, known: Iterable[str]) -> str:
    """Return a sentence that suggests the known word most like `word`, or "" if no words are known."""
    candidates = sorted(known)
    # Comparing two words is slow, so in a long list only the word's alphabetical neighbours are compared.
    start = max(0, min(bisect(candidates, word) - _MOST_COMPARED // 2, len(candidates) - _MOST_COMPARED))
    found = get_close_matches(word[:40], candidates[start : start + _MOST_COMPARED], n=1, cutoff=0)
    return f" The nearest is “{found[0]}”." if found else ""


def _message(detail: ErrorDetails, model: type[Record]) -> str:
    kind, loc, context = detail["type"], detail["loc"], detail.get("ctx", {})
    if kind in _NEEDED:
        return f"{_NEEDED[kind]} is needed here, not {_shown(detail['input'])}."
    if kind in _BOUNDS:
        key, words = _BOUNDS[kind]
        unit = _unit(loc)
        hint = " Check the unit and the decimal point." if unit else ""
        return f"{_shown(detail['input'])} is {words} {context[key]:,.10g}{unit}.{hint}"
    match kind:
        case "missing":
            return "This value is required."
        case "extra_forbidden":
            key = str(loc[-1])
            return f"The key {_shown(key)} is unknown." + nearest(key, _model_at(model, loc).model_fields)
        case "literal_error":
            return f"{_shown(detail['input'])} is not accepted. Use {context['expected']}.".replace("'", '"')
        case "too_short":
            return f"At least {context['min_length']} must be listed."
        case "too_long":
            return f"At most {context['max_length']:,} may be listed."
        case "string_too_long":
            return f"The text is longer than {context['max_length']:,} characters."
        case "value_error":
            return str(context["error"])
    return detail["msg"] + "."


def _shown(value: Any) -> str:
    if isinstance(value, dict | list | tuple):
        return "an object" if isinstance(value, dict) else "a list"
    value = value[:60] if isinstance(value, str) else value
    text = json.dumps(value, ensure_ascii=False, default=str).encode(errors="replace").decode()
    return text if len(text) <= 60 else text[:59] + "…"


def _unit(loc: tuple[str | int, ...]) -> str:
    for step in reversed(loc[-2:]):
        if isinstance(step, str) and (unit := unit_of(step)):
            return f" {unit}"
    return ""


def _model_at(model: type[Record], loc: tuple[str | int, ...]) -> type[Record]:
    """Return the record class that holds the field at a pydantic error's location."""
    models = [model]
    for step in loc[:-1]:
        if step in TAGS:
            models = models[TAGS.index(str(step)) :] or models
        elif field := models[0].model_fields.get(str(step)):
            models = records_in(field.annotation) or models
    return models[0]
