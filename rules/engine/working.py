"""The working behind a figure, written down by the function that calculates it.

A rule takes `log: Working | None` and records its step only when it is given one, so an
assessment pays nothing for working that nobody reads.
"""

from dataclasses import dataclass, field

from surveys.wording import with_minus


def figure(value: float) -> str:
    """Enough digits to follow the working with a calculator."""
    return with_minus(f"{value:.0f}" if abs(value) >= 1e5 else f"{value:.5g}")


@dataclass(frozen=True)
class Step:
    """One line of working. `template` is its formula, with each input's symbol in braces."""

    clause: str
    label: str
    symbol: str
    value: float | None
    unit: str = ""
    template: str = ""
    inputs: dict[str, float] = field(default_factory=dict)
    #: The verdict, or why this formula was the one to use.
    note: str = ""
    #: Whether this criterion is the one that decides among its alternatives.
    governs: bool = False

    @property
    def formula(self) -> str:
        return self.template.replace("{", "").replace("}", "")

    @property
    def numbers(self) -> str:
        """The formula with the inputs put in."""
        text = self.template
        for symbol, value in self.inputs.items():
            text = text.replace(f"{{{symbol}}}", f"({figure(value)})" if value < 0 else figure(value))
        return text


@dataclass
class Working:
    """Steps in the order of calculation, under headings."""

    parts: dict[str, list[Step]] = field(default_factory=dict)
    _heading: str = ""

    def heading(self, title: str) -> None:
        self._heading = title

    def add(self, step: Step) -> None:
        self.parts.setdefault(self._heading, []).append(step)


def under(log: Working | None, heading: str) -> Working | None:
    """The log, turned to a heading."""
    if log:
        log.heading(heading)
    return log
