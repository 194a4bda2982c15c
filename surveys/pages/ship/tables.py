"""Read tables that the user types in or pastes from a spreadsheet. `js/editable-table.js` draws them."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django import forms

from surveys.pages.forms import NumberField
from surveys.records import Fault, JsonObject

from .editing import put, value_at

Cells = list[str]

_NUMBER = NumberField(unit="mm")


def read_cell_number(text: str, field: NumberField = _NUMBER) -> Any:
    try:
        return field.clean(text)
    except forms.ValidationError as error:
        message = f"“{text}” is not a number." if error.code == "invalid" else error.messages[0]
        raise ValueError(message) from None


def read_metres(text: str) -> Any:
    return read_cell_number(text, NumberField(unit="m"))


def read_yes_no(text: str) -> bool:
    if text.lower() in ("yes", "y", "x", "1", "true"):
        return True
    if text.lower() in ("no", "n", "-", "0", "false"):
        return False
    raise ValueError(f"“{text}” is neither yes nor no.")


def choice_reader(words: Mapping[str, Any]) -> Callable[[str], Any]:
    """Return a parser that maps typed text to a value of `words`. A prefix is enough, as "y" for "yes"."""

    def read(text: str) -> Any:
        for word, value in words.items():
            if word.startswith(text.lower()) or text == value:
                return value
        raise ValueError(f"“{text}” is not one of: {', '.join(words)}.")

    return read


def cell_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class InputColumn:
    heading: str
    unit: str
    #: This is the path of the value in a row's JSON object, written as a field name of `RecordForm`.
    key: str
    read: Callable[[str], Any] = read_cell_number
    required: bool = True
    #: If the value is a point, the column shows its y for axis 0, or its z for axis 1.
    axis: int | None = None
    #: This sets the column's width and alignment: number, point, word, mark or list.
    style: str = "number"
    show: Callable[[Any], str] = cell_text

    def text_in(self, item: JsonObject) -> str:
        value = value_at(item, self.key)
        return "" if value is None else self.show(value if self.axis is None else value[self.axis])

    def write(self, item: JsonObject, text: str) -> None:
        if self.required and not text:
            raise ValueError("This value is required.")
        value = self.read(text) if text else None
        if self.axis is None:
            put(item, self.key, value)
        else:
            item.setdefault(self.key, [None, None])[self.axis] = value

    def has_fault(self, fault: Fault) -> bool:
        """Return whether a validation error, with a path relative to one row, belongs to this column."""
        own = (*self.key.split("__"), *(() if self.axis is None else (self.axis,)))
        return all(a == b for a, b in zip(own, fault.path, strict=False))


class InputCellError(NamedTuple):
    row: int
    column: int
    message: str


class TableField(forms.Field):
    """This field holds a whole table as JSON, because Django limits the number of fields in a request."""

    widget = forms.HiddenInput

    def __init__(self, label: str, columns: Sequence[InputColumn], rows: list[Cells]) -> None:
        super().__init__(label=label, required=False, initial=lambda: json.dumps(rows))
        self.columns, self.rows = columns, rows
        self.cell_errors: list[InputCellError] = []

    def cell_errors_json(self) -> str:
        return json.dumps(sorted(self.cell_errors))

    def rows_with_columns(self) -> list[Iterator[tuple[InputColumn, str]]]:
        return [zip(self.columns, row, strict=True) for row in self.rows]

    def to_python(self, value: Any) -> list[Cells]:
        try:
            rows = json.loads(value or "")
        except (ValueError, RecursionError):
            rows = None
        if not isinstance(rows, list) or not all(map(self._is_row, rows)):
            raise forms.ValidationError("The table did not arrive whole.")
        return rows

    def _is_row(self, row: Any) -> bool:
        return (
            isinstance(row, list)
            and len(row) == len(self.columns)
            and all(isinstance(cell, str) and cell == cell.encode(errors="replace").decode() for cell in row)
        )


def report_cell_errors(form: forms.BaseForm) -> None:
    """Add an error at the top of the form for each of its tables that has an error in a cell."""
    for field in form.fields.values():
        if isinstance(field, TableField) and (rows := len({error.row for error in field.cell_errors})):
            marked = "row" if rows == 1 else f"{rows} rows"
            form.add_error(None, f"Correct the marked {marked} of the {field.label}.")
