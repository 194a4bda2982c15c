"""Keep the rows of a large sheet packed, in about a third of the memory of their dictionaries."""

import marshal
from collections.abc import Iterator, Mapping, MutableMapping
from typing import Any

Row = dict[int, Any]

_CACHED_ROWS = 32
#: A row with longer texts is not turned into bytes, because many rows may share one text.
_CHARACTERS_PER_CELL = 24


class PackedRows(MutableMapping[int, Row]):
    """This maps row numbers to rows, as a dictionary does, but a row that is changed must be set again.

    A row is packed when the next one is set. If it is set again after that, it stays a dictionary, so that
    no file can make the same row be packed over and over.
    """

    def __init__(self, rows: Mapping[int, Row], *, widest: int | None = None) -> None:
        """Rows with more than `widest` cells are not packed."""
        self._rows: dict[int, Row | bytes | tuple[Any, ...]] = {}
        self._widest = widest
        self._newest = 0
        #: This counts the cells of the rows that were packed.
        self.packed_cells = 0
        self._unpacked: dict[int, Row] = {}
        self.update(rows)

    def __getitem__(self, number: int) -> Row:
        if (row := self._unpacked.get(number)) is not None:
            return row
        stored = self._rows[number]
        if isinstance(stored, dict):
            return stored
        if len(self._unpacked) >= _CACHED_ROWS:
            self._unpacked.clear()
        row = self._unpacked[number] = _unpack(stored)
        return row

    def get(self, number: int, default: Any = None) -> Any:
        return self._unpacked.get(number) or (self[number] if number in self._rows else default)

    def __setitem__(self, number: int, row: Row) -> None:
        if number not in self._rows:
            newest = self._rows.get(self._newest)
            if isinstance(newest, dict) and len(newest) <= (self._widest or len(newest)):
                self._rows[self._newest] = _pack(newest)
                self.packed_cells += len(newest)
            self._newest = number
        self._unpacked.pop(number, None)
        self._rows[number] = row

    def __delitem__(self, number: int) -> None:
        self._unpacked.pop(number, None)
        del self._rows[number]

    def __contains__(self, number: object) -> bool:
        return number in self._rows

    def __iter__(self) -> Iterator[int]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def clear(self) -> None:
        self._rows.clear()
        self._unpacked.clear()


def _pack(row: Row) -> bytes | tuple[Any, ...]:
    room = _CHARACTERS_PER_CELL * len(row)
    for cell in row.values():
        if type(cell) is not float and (type(cell) is not str or (room := room - len(cell)) < 0):
            return (*row, *row.values())
    return marshal.dumps(row)  # It takes only plain texts and numbers.


def _unpack(stored: bytes | tuple[Any, ...]) -> Row:
    if isinstance(stored, tuple):
        count = len(stored) // 2
        return dict(zip(stored[:count], stored[count:], strict=True))
    row: Row = marshal.loads(stored)
    return row
