"""A rule's clause and formula as data, kept beside the function that calculates it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

from .working import Step, Working, figure

_INPUT = re.compile(r"\{([^}]+)\}")

Table = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class Formula:
    """`equation` is “symbol = formula” with each input in braces, or the bare symbol of a given value."""

    clause: str
    label: str
    equation: str
    unit: str = ""

    def write(
        self, log: Working | None, value: float | None, *inputs: float, note: str = "", governs: bool = False
    ) -> None:
        """Record one use. The inputs come in the order in which the formula first names them."""
        if log:
            symbol, _, template = self.equation.partition(" = ")
            values = dict(zip(dict.fromkeys(_INPUT.findall(template)), inputs, strict=True))
            log.add(Step(self.clause, self.label, symbol, value, self.unit, template, values, note, governs))

    def given(self, log: Working | None, value: float | None, note: str, governs: bool = False) -> None:
        """Record a value that did not come from the formula, and why."""
        if log:
            symbol = self.equation.partition(" = ")[0]
            log.add(Step(self.clause, self.label, symbol, value, self.unit, note=note, governs=governs))

    def at(self, index: str, place: str = "") -> Self:
        """The same formula at one of several places: `index` takes the place of each #."""
        return replace(
            self, label=f"{self.label} {place}".strip(), equation=self.equation.replace("#", index)
        )


def look_up(table: Table, x: float, formula: Formula, x_symbol: str, log: Working | None = None) -> float:
    """Read a table, linearly between its entries and level beyond its ends."""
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
                replace(formula, equation=f"{formula.equation} = {figure(y0)} + {rise}").write(log, value, x)
            return value
    x_last, y_last = table[-1]
    if log:
        formula.given(log, y_last, f"The value for {x_symbol} ≥ {x_last:g}.")
    return y_last
