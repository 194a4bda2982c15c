"""A `Formula` holds a rule's clause and printed equation, and records each use in the calculation log."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from types import MappingProxyType
from typing import Self

from .working import Step, Working, figure

_INPUT = re.compile(r"\{([^}]+)\}")

#: A lookup table has pairs of x and y, in rising order of x.
LookupTable = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Formula:
    clause: str
    label: str
    #: Write “symbol = formula” with each input in braces, or only the symbol if the value is not calculated.
    equation: str
    unit: str = ""
    #: This subscript is printed in place of each # in the equation.
    index: str = ""

    def write(
        self,
        log: Working | None,
        value: float | None,
        inputs: Mapping[str, float] = MappingProxyType({}),
        *,
        note: str = "",
        governs: bool = False,
    ) -> None:
        """Record one use of the formula. `inputs` gives the value of each symbol that is in braces."""
        if log:
            symbol, _, template = self.equation.replace("#", self.index).partition(" = ")
            values = {name.replace("#", self.index): each for name, each in inputs.items()}
            assert values.keys() == set(_INPUT.findall(template)), self.equation
            log.add(Step(self.clause, self.label, symbol, value, self.unit, template, values, note, governs))

    def given(self, log: Working | None, value: float | None, note: str, governs: bool = False) -> None:
        """Record a value that was not calculated by the formula, with a note that says why."""
        if log:
            symbol = self.equation.partition(" = ")[0].replace("#", self.index)
            log.add(Step(self.clause, self.label, symbol, value, self.unit, note=note, governs=governs))

    def at(self, index: str, place: str = "") -> Self:
        """Return a copy with the subscript `index`, and with the words `place` after its label."""
        return replace(self, label=f"{self.label} {place}".strip(), index=index)


def look_up(
    table: LookupTable, x: float, formula: Formula, x_symbol: str, log: Working | None = None
) -> float:
    """Return the value at x by linear interpolation. Beyond an end of the table, return that end's value."""
    x_first, y_first = table[0]
    if x <= x_first:
        if log:
            formula.given(log, y_first, f"The value for {x_symbol} ≤ {x_first:g}.")
        return y_first
    for (x0, y0), (x1, y1) in pairwise(table):
        if x <= x1:
            value = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
            if log and y0 == y1:
                formula.given(log, value, f"The value for {x_symbol} from {x0:g} to {x1:g}.")
            elif log:
                rise = f"({figure(y1)} − {figure(y0)}) × ({{{x_symbol}}} − {x0:g}) / ({x1:g} − {x0:g})"
                between = replace(formula, equation=f"{formula.equation} = {figure(y0)} + {rise}")
                between.write(log, value, {x_symbol: x})
            return value
    x_last, y_last = table[-1]
    if log:
        formula.given(log, y_last, f"The value for {x_symbol} ≥ {x_last:g}.")
    return y_last
