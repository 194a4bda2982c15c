"""Define the base class of every record, and the field types that records share."""

import re
from datetime import date, datetime
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, Strict, model_validator

from .bounds import bounded, without_surplus_keys
from .faults import MAX_FAULTS

JsonObject = dict[str, Any]

Side = Literal["P", "S"]
Zone = Literal["A", "B", "C", "D"]
Part = Literal["web", "flange", "shell", "tank"]
SIDES: tuple[Side, ...] = ("P", "S")
ZONES: tuple[Zone, ...] = ("A", "B", "C", "D")
PARTS: tuple[Part, ...] = ("web", "flange", "shell", "tank")
SIDE_NAMES = {"P": "port", "S": "starboard", "C": "centreline"}


def without_keys(data: JsonObject, *keys: str) -> JsonObject:
    return {key: value for key, value in data.items() if key not in keys}


class InvalidFieldRead(AttributeError):
    """Code tried to read a field that failed validation, on a record built by `partial_record`."""


class Record(BaseModel):
    """Every part of the survey file is a frozen record. Null and an absent key mean the same."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls_and_surplus_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        if len(data) > MAX_FAULTS:
            data = without_surplus_keys(data, cls.model_fields)
        if None in data.values():
            known = cls.model_fields
            return {key: value for key, value in data.items() if value is not None or key not in known}
        return data

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> Any:
        """Add the size checks of the `bounds` module to every field when the class is defined."""
        schema = handler(source)
        if not cls.__pydantic_complete__:
            model = handler.resolve_ref_schema(schema)
            while model["type"] != "model":  # A validator of the whole record may stand around it.
                model = model["schema"]
            model["schema"] = bounded(model["schema"])
        return schema

    def as_json(self) -> JsonObject:
        """Return the record as JSON values, without the defaults that were not given."""
        values: JsonObject = self.__pydantic_serializer__.to_python(self, mode="json", exclude_unset=True)
        return values

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in type(self).model_fields:
                raise InvalidFieldRead(name)
            return super().__getattr__(name)


_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_LINE_BREAK = re.compile(r"[\t\n\r\u2028\u2029]")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
#: This is what people write where there is no document. A text of only these words is refused.
_PLACEHOLDERS = frozenset(
    """a acceptance accepted advised an any applicable applied approval approved available awaited awaiting be
    blank confirmed determined document empty false follow for given has in is issued known later missing n na
    nil no none not nothing null ok on outstanding pending progress received record recorded ref reference
    refused rejected requested required tba tbc tbd the to todo true unavailable review under unknown way
    y yes yet""".split()  # noqa: SIM905
)
FIRST_YEAR, LAST_YEAR = 1900, 2199


def _printable(text: str) -> str:
    if found := _UNPRINTABLE.search(text):
        raise ValueError(f"The text holds the control character U+{ord(found[0]):04X}. Remove it.")
    return text


def _one_line(text: str) -> str:
    if text.isprintable():  # Nearly every text is, and this is quicker than the two searches.
        return text
    if _LINE_BREAK.search(text):
        raise ValueError("The text must be one line, without tabs.")
    return _printable(text)


def _filled_line(text: str) -> str:
    if not text.strip():
        raise ValueError("The text is blank. Give a value, or leave an optional key out.")
    return _one_line(text)


def _names_a_document(text: str) -> str:
    words = re.findall(r"[^\W_]+", text.casefold().replace(".", ""))
    if all(word in _PLACEHOLDERS or not word.strip("0x") for word in words):
        raise ValueError("This names no document. Give its reference or, if there is none, leave this out.")
    return text


def calendar_day(value: Any) -> date:
    if isinstance(value, str) and _ISO_DATE.fullmatch(value):
        try:
            value = date.fromisoformat(value)
        except ValueError:
            raise ValueError(f"{value} is not a day of the calendar.") from None
    if not isinstance(value, date) or isinstance(value, datetime):
        raise ValueError("A date is needed, written as YYYY-MM-DD.")
    if not FIRST_YEAR <= value.year <= LAST_YEAR:
        raise ValueError(f"The year must be from {FIRST_YEAR} to {LAST_YEAR}.")
    return value


def _whole(value: Any) -> Any:
    """Turn a number such as 2.0 into an integer, because JSON does not tell the two apart."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


# It comes after a field's bounds, or pydantic leaves them out of the JSON schema.
WHOLE = BeforeValidator(_whole)

Number = Annotated[float, Strict()]
Integer = Annotated[int, Strict()]
Flag = Annotated[bool, Strict()]
Day = Annotated[date, BeforeValidator(calendar_day)]

#: Other entries refer to a name: a frame's number, or the name of a frame type, section or member.
Name = Annotated[str, Strict(), Field(max_length=40), AfterValidator(_filled_line)]
FilledLine = Annotated[str, Strict(), Field(max_length=200), AfterValidator(_filled_line)]
#: Having a document's reference can decide an outcome, so placeholders such as "n/a" are refused.
Reference = Annotated[FilledLine, AfterValidator(_names_a_document)]
Line = Annotated[str, Strict(), Field(max_length=200), AfterValidator(_one_line)]
Note = Annotated[str, Strict(), Field(max_length=2000), AfterValidator(_printable)]

MAX_THICKNESS_MM = 150
#: This is a gauged or fitted thickness.
Thickness = Annotated[Number, Field(gt=0, le=MAX_THICKNESS_MM)]
#: This is an as-built thickness. The lower limit catches a value that was given in metres or inches.
PlateThickness = Annotated[Number, Field(ge=2, le=MAX_THICKNESS_MM)]
YieldStress = Annotated[Number, Field(ge=200, le=700)]
#: This is a distance forward of the aft end of L.
Station = Annotated[Number, Field(ge=0, le=500)]
