"""Describe the validation errors of an input, which are called faults, and collect and raise them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import Self

Path = tuple[str | int, ...]

#: Checking stops after this many faults. Such an input is more likely the wrong file than a faulty one.
MAX_FAULTS = 1000


@dataclass(frozen=True)
class Fault:
    """A fault is one error at one place: a path into JSON, or a sheet with its row and column."""

    message: str
    path: Path = ()
    sheet: str | None = None
    row: int | None = None
    column: str | None = None

    @property
    def pointer(self) -> str:
        """Return the path as a JSON pointer (RFC 6901)."""
        return "".join("/" + str(step).replace("~", "~0").replace("/", "~1") for step in self.path)

    @property
    def place(self) -> str:
        if self.sheet is None:
            return self.pointer
        cell = (("sheet", f"“{self.sheet}”"), ("row", self.row), ("column", self.column))
        return ", ".join(f"{word} {value}" for word, value in cell if value is not None)

    def under(self, *steps: str | int) -> Self:
        return replace(self, path=(*steps, *self.path))

    def as_json(self) -> dict[str, str | int | None]:
        if self.sheet is None:
            return {"pointer": self.pointer, "message": self.message}
        return {"sheet": self.sheet, "row": self.row, "column": self.column, "message": self.message}

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InvalidInput(ValueError):
    """An input was refused. `faults` lists what is wrong with it, up to `MAX_FAULTS`."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(islice(faults, MAX_FAULTS + 1))
        if len(self.faults) > MAX_FAULTS:
            self.faults[-1] = Fault(f"Only the first {MAX_FAULTS:,} faults are listed.")
        super().__init__(self.faults)

    @classmethod
    def at(cls, *path: str | int, message: str) -> Self:
        return cls([Fault(message, path)])

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


@contextmanager
def collect(faults: list[Fault]) -> Iterator[None]:
    """Catch InvalidInput in the block and add its errors to `faults`, so that all can be raised together."""
    try:
        yield
    except InvalidInput as error:
        faults += error.faults[: max(0, MAX_FAULTS + 1 - len(faults))]


def refuse(faults: Iterable[Fault]) -> None:
    """Raise InvalidInput if there is any fault."""
    error = InvalidInput(faults)
    if error.faults:
        raise error
