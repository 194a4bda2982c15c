"""JSON as people and their programs save it, within stated limits."""

import json
from collections import Counter
from typing import Any

from .base import JsonObject
from .faults import InvalidInput

MAX_JSON_BYTES = 20 * 2**20
MAX_JSON_DEPTH = 32
#: Counted as commas and opening brackets, before parsing. It bounds the memory that a file can claim.
MAX_JSON_VALUES = 1_500_000

_TOO_DEEP = f"The JSON is nested more than {MAX_JSON_DEPTH} deep."


def load_json(content: bytes) -> Any:
    """Read UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(content) > MAX_JSON_BYTES:
        raise InvalidInput.at(message=f"The JSON is larger than {MAX_JSON_BYTES // 2**20} MiB.")
    if sum(map(content.count, (b",", b"[", b"{"))) > MAX_JSON_VALUES:
        raise InvalidInput.at(message=f"The JSON holds more than {MAX_JSON_VALUES:,} values.")
    if not content.strip():
        raise InvalidInput.at(message="There is no JSON here: it is empty.")
    try:
        text = content.decode(json.detect_encoding(content))
        data = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = f"Line {line} is not UTF-8 text. If this is a JSON file, save it as UTF-8."
        raise InvalidInput.at(message=message) from None
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}."
        raise InvalidInput.at(message=message) from None
    except RecursionError:
        raise InvalidInput.at(message=_TOO_DEEP) from None
    _check_depth(data)
    return data


def _object(pairs: list[tuple[str, Any]]) -> JsonObject:
    result = dict(pairs)
    if len(result) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InvalidInput.at(message=f"The key {json.dumps(key[:60])} stands twice in one object. Keep one.")
    return result


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) <= 18 else float(digits)


def _check_depth(data: Any) -> None:
    level = [data] if isinstance(data, dict | list) else []
    for _ in range(MAX_JSON_DEPTH):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, (dict, list))
        ]
    if level:
        raise InvalidInput.at(message=_TOO_DEEP)
