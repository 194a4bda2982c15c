"""Read JSON in the encodings that people's programs save, within limits that bound its memory."""

import json
import re
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from typing import Any

from .base import JsonObject
from .faults import InvalidInput
from .large_input import LARGE_INPUT_OBJECTS, SingleUseList, make_room_for

MAX_JSON_BYTES = 20 * 2**20
MAX_JSON_DEPTH = 32
#: The values are counted by their commas and opening brackets, before the JSON is parsed.
MAX_JSON_VALUES = 1_500_000
#: Only lists and objects that are not empty count. Each takes several times the memory of a number.
MAX_JSON_COLLECTIONS = 600_000
#: This limits the keys of one object, and also the different keys of the whole file.
MAX_JSON_KEYS = 50_000

_LARGE_BYTES = 4 * 2**20
_TOO_DEEP = f"The JSON is nested more than {MAX_JSON_DEPTH} deep."
_TOO_MANY_KEYS = f"The JSON has more than {MAX_JSON_KEYS:,} keys in one object, or as many different keys."
_ALL_BUT_PUNCTUATION = bytes(set(range(256)) - set(b'"{}[]:'))
_STRING = re.compile(rb'"[^"]*"')
_INNERMOST = re.compile(rb"\{:*\}|\[\]")
#: This finds a character that takes four bytes in UTF-8, such as an emoji, unless it follows a backslash.
_WIDE_CHARACTER = re.compile(rb"\xf0(?<!\\.)[\x90-\xbf][\x80-\xbf]{2}")
_MOST_ESCAPED = 100_000


def load_json(content: bytes, *, single_use: bool = False, scale: int = 1) -> Any:
    """Parse JSON bytes within the size limits. They may be UTF-8, UTF-16 or UTF-32.

    Say `single_use` if the values will only be validated. The lists of objects in a large input are then
    each a `SingleUseList`. `scale` multiplies the limits on size, for JSON from a trusted source.
    """
    if len(content) > scale * MAX_JSON_BYTES:
        raise InvalidInput.at(message=f"The JSON is larger than {scale * MAX_JSON_BYTES // 2**20} MiB.")
    if sum(map(content.count, (b",", b"[", b"{"))) > scale * MAX_JSON_VALUES:
        raise InvalidInput.at(message=f"The JSON holds more than {scale * MAX_JSON_VALUES:,} values.")
    if not content.strip():
        raise InvalidInput.at(message="There is no JSON here: it is empty.")
    try:
        encoding = json.detect_encoding(content)
        if not encoding.startswith("utf-8"):
            content = content.decode(encoding).encode()
        _check_structure(content, scale * MAX_JSON_COLLECTIONS)
        make_room_for(content)
        is_large = content.count(b"{") > LARGE_INPUT_OBJECTS or len(content) > _LARGE_BYTES
        return (_LargeReader(single_use) if is_large else _Reader()).read(content)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        message = f"Line {line} is not UTF-8 text. If this is a JSON file, save it as UTF-8."
        raise InvalidInput.at(message=message) from None
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}."
        raise InvalidInput.at(message=message) from None
    except RecursionError:  # The brackets were never closed.
        raise InvalidInput.at(message=_TOO_DEEP) from None


def _check_structure(content: bytes, most_collections: int) -> None:
    """Refuse JSON that is too deep or too wide, from its punctuation alone and before any value is built."""
    unescaped = content.replace(b"\\\\", b"").replace(b'\\"', b"")
    # What remains has a pair of brackets for each list or object, and a colon for each key.
    outline = _STRING.sub(b"", unescaped.translate(None, _ALL_BUT_PUNCTUATION).replace(b'""', b""))
    filled = outline.count(b"{") + outline.count(b"[") - unescaped.count(b"{}") - unescaped.count(b"[]")
    if filled > most_collections:
        raise InvalidInput.at(message=f"The JSON holds more than {most_collections:,} lists and objects.")
    for _ in range(MAX_JSON_DEPTH + 1):  # Each pass removes one level, from the inside.
        if b":" * (MAX_JSON_KEYS + 1) in outline:
            raise InvalidInput.at(message=_TOO_MANY_KEYS)
        outline, removed = _INNERMOST.subn(b"", outline)
        if not removed:
            return
    raise InvalidInput.at(message=_TOO_DEEP)


class _Reader:
    """This builds the values of one file, and refuses a repeated key or too many different keys."""

    def __init__(self) -> None:
        self.keys: set[str] = set()

    def read(self, content: bytes) -> Any:
        return json.loads(content.decode("utf-8-sig"), object_pairs_hook=self.build, parse_int=_integer)

    def build(self, pairs: list[tuple[str, Any]]) -> JsonObject:
        result = dict(pairs)
        if len(result) < len(pairs):
            [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
            message = f"The key {json.dumps(key[:60])} stands twice in one object. Keep one."
            raise InvalidInput.at(message=message)
        self.keys.update(result)
        if len(self.keys) > MAX_JSON_KEYS:
            raise InvalidInput.at(message=_TOO_MANY_KEYS)
        return result


class _LargeReader(_Reader):
    """This keeps one copy of each repeated text or number, which takes longer but saves much memory."""

    def __init__(self, single_use: bool) -> None:
        super().__init__()
        self.single_use = single_use
        self.shared_text = lru_cache(maxsize=8192)(str)

    def read(self, content: bytes) -> Any:
        # One emoji makes Python give every character of a text four bytes, but its JSON escape does not.
        if 0 < content.count(b"\xf0") <= _MOST_ESCAPED:
            with suppress(json.JSONDecodeError):
                return self._parse(_WIDE_CHARACTER.sub(_escaped, content).decode("utf-8-sig"))
            # The escapes have moved the error, so it is raised again from the true text. Nothing is kept.
            json.loads(content.decode("utf-8-sig"), object_pairs_hook=len, parse_int=len)
        return self._parse(content.decode("utf-8-sig"))

    def _parse(self, text: str) -> Any:
        shared_float = lru_cache(maxsize=8192)(float)
        return json.loads(text, object_pairs_hook=self.build, parse_int=_integer, parse_float=shared_float)

    def build(self, pairs: list[tuple[str, Any]]) -> JsonObject:
        result = super().build(pairs)
        for key, value in pairs:
            if type(value) is str:
                result[key] = self.shared_text(value)
            elif type(value) is list:
                has_objects = self.single_use and dict in map(type, value)
                result[key] = SingleUseList(value) if has_objects else value[:]  # A copy has no spare room.
        return result


def _escaped(character: re.Match[bytes]) -> bytes:
    return json.dumps(character[0].decode())[1:-1].encode()


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) <= 18 else float(digits)
