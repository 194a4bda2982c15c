"""This module records the steps of a calculation, so that a page or a report can show them.

A rule takes `log: Working | None` and records its step only when it is given a log. So an
assessment spends no time on a calculation that nobody reads.
"""

from dataclasses import dataclass, field

from surveys.wording import with_minus


def figure(value: float) -> str:
    """Return a number with enough digits to follow the calculation on a calculator."""
    return with_minus(f"{value:.0f}" if abs(value) >= 1e5 else f"{value:.5g}")


@dataclass(frozen=True)
class Step:
    """A step is one line of a calculation. `template` is its formula, with each input's symbol in braces."""

    clause: str
    label: str
    symbol: str
    value: float | None
    unit: str = ""
    template: str = ""
    inputs: dict[str, float] = field(default_factory=dict)
    #: The note gives the verdict, or says why this formula applies.
    note: str = ""
    #: This is true for the criterion that decides among several alternatives.
    governs: bool = False

    @property
    def formula(self) -> str:
        return self.template.replace("{", "").replace("}", "")

    @property
    def numbers(self) -> str:
        """Return the formula with the value of each input in place of its symbol."""
        text = self.template
        for symbol, value in self.inputs.items():
            text = text.replace(f"{{{symbol}}}", f"({figure(value)})" if value < 0 else figure(value))
        return text


@dataclass
class Working:
    """This log holds the steps of a calculation in order, grouped under headings."""

    parts: dict[str, list[Step]] = field(default_factory=dict)
    _heading: str = ""

    def heading(self, title: str) -> None:
        self._heading = title

    def add(self, step: Step) -> None:
        self.parts.setdefault(self._heading, []).append(step)


def under(log: Working | None, heading: str) -> Working | None:
    """Make the next steps of the log go under a heading, and return the log."""
    if log:
        log.heading(heading)
    return log
