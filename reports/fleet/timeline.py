"""This module draws the next five years as SVG: one ship's outcomes, and the fleet's due dates by quarter.

Horizontal measures are percentages, so a drawing fills any width and its lettering keeps its size.
"""

from collections.abc import Iterator
from datetime import date
from functools import cache, lru_cache

from rules.engine import anniversary, counted
from surveys.drawings import svg
from surveys.drawings.svg import Svg, element
from surveys.states import STATES
from surveys.wording import day_text

from .periods import gravity_of
from .quarters import YEARS, Quarter
from .summaries import ShipSummary

#: Each kind of outcome has a band of a different shape, so that colour is not needed to tell them apart.
_BANDS: dict[str, dict[str, str | float]] = {
    "bad": {"y": 5, "height": 12, "fill": svg.BAD},
    "warn": {
        "y": 5.5,
        "height": 11,
        "fill": svg.WARNING_TINT,
        "stroke": svg.WARNING,
        "stroke_dasharray": "3 2",
    },
    "good": {"y": 8.5, "height": 5, "fill": svg.GOOD},
    "plain": {"y": 10.5, "height": 1, "fill": svg.MUTED},
}
_DIAMOND, _TRIANGLE = "M0 4l6 7l-6 7l-6 -7z", "M-5 0h10l-5 8z"
_BAR_TOP, _BAR_HEIGHT = 16, 40


def quarter_chart(quarters: list[Quarter]) -> Svg:
    most = max(1, *(max(each.assessments, each.turning_ten) for each in quarters))
    slot, base = 100 / len(quarters), _BAR_TOP + _BAR_HEIGHT
    parts, said = [_line(0, 100, base, base, svg.MUTED)], []
    for index, (start, assessments, turning_ten) in enumerate(quarters):
        x, name = index * slot, f"Q{start.month // 3 + 1}"
        if start.month == 1:
            parts += [
                _line(x, x, 0, base + 30, svg.RULE),
                _text(x + slot / 2, base + 28, str(start.year), "bold"),
            ]
        parts.append(_text(x + slot / 2, base + 14, name))
        parts += _bar(x + 0.08 * slot, 0.4 * slot, assessments, most, svg.ACCENT)
        parts += _bar(x + 0.52 * slot, 0.4 * slot, turning_ten, most, svg.PAPER)
        if assessments or turning_ten:
            said.append(
                f"{name} {start.year}: {counted(assessments, 'assessment')} due, {turning_ten} turning ten"
            )
    return _figure(". ".join(said) or "Nothing falls due in the next five years", base + 32, parts)


def _bar(x: float, width: float, count: int, most: int, fill: str) -> Iterator[Svg]:
    if count:
        height = max(2, _BAR_HEIGHT * count / most)
        y = _BAR_TOP + _BAR_HEIGHT - height
        yield element(
            "rect", x=_percent(x), y=y, width=_percent(width), height=height, fill=fill, stroke=svg.ACCENT
        )
        yield _text(x + width / 2, y - 4, str(count))


@lru_cache(maxsize=2)
def year_axis(day: date) -> Svg:
    labels = [
        element("text", f"’{year % 100:02}", x=_percent(x), dx=2, y=12, font_size=11, fill=svg.MUTED)
        for year, x in _new_years(day)
        if x < 92
    ]
    return _figure(f"From {day.year} to {day.year + YEARS}", 14, [_grid(day, 14), *labels])


def band(summary: ShipSummary) -> Svg:
    """Return an SVG bar that shows a ship's outcomes for five years, if no new survey is accepted."""
    day, parts, said = summary.day, [_grid(summary.day, 22)], []
    for period in summary.periods:
        start, end = _place(day, period.first_day), _place(day, period.changes_on or date.max)
        if start < end:
            state = STATES[min(period.outcomes.values(), key=gravity_of)]
            said.append(f"{state.words} from {day_text(period.first_day)}" if start else state.words)
            parts.append(
                element("rect", x=_percent(start), width=_percent(end - start), **_BANDS[state.tone])
            )
    now = summary.periods[0]
    for when, mark, words in (
        (now.assessment_due, _DIAMOND, "Assessment due on"),
        (now.applies_from, _TRIANGLE, "Ten years old on"),
    ):
        if when and day <= when <= anniversary(day, YEARS):
            said.append(f"{words} {day_text(when)}")
            parts.append(_mark(mark, _place(day, when)))
    return _figure(". ".join(said), 22, parts)


@cache
def band_key() -> dict[str, Svg]:
    def sample(part: Svg) -> Svg:
        return element("svg", part, width=22, height=22, aria_hidden="true")

    tones = {
        "bad": "Restricted or not compliant",
        "warn": "Undetermined or incomplete",
        "good": "Unrestricted or compliant",
        "plain": "Does not apply",
    }
    return {
        **{words: sample(element("rect", x=1, width=20, **_BANDS[tone])) for tone, words in tones.items()},
        "Assessment due": sample(_mark(_DIAMOND, 50)),
        "Turns ten": sample(_mark(_TRIANGLE, 50)),
    }


def _place(day: date, when: date) -> float:
    return min(max(100 * (when - day).days / (365.25 * YEARS), 0), 100)


def _new_years(day: date) -> list[tuple[int, float]]:
    return [(year, _place(day, date(year, 1, 1))) for year in range(day.year + 1, day.year + YEARS + 1)]


@lru_cache(maxsize=4)
def _grid(day: date, height: int) -> Svg:
    return element("g", *(_line(x, x, 0, height, svg.RULE) for _, x in _new_years(day)))


def _mark(shape: str, x: float) -> Svg:
    fill, edge = (svg.ACCENT, svg.PAPER) if shape == _DIAMOND else (svg.PAPER, svg.ACCENT)
    return element("svg", svg.path(shape, edge, 1.2, fill), x=_percent(x), overflow="visible")


def _line(x1: float, x2: float, y1: float, y2: float, stroke: str) -> Svg:
    return element("line", x1=_percent(x1), x2=_percent(x2), y1=y1, y2=y2, stroke=stroke)


def _text(x: float, y: float, words: str, weight: str | None = None) -> Svg:
    return element(
        "text",
        words,
        x=_percent(x),
        y=y,
        font_size=11,
        font_weight=weight,
        text_anchor="middle",
        fill=svg.INK,
    )


def _figure(name: str, height: float, parts: list[Svg]) -> Svg:
    title = element("title", name)
    return element("svg", title, *parts, width="100%", height=height, overflow="visible", role="img")


def _percent(value: float) -> str:
    return f"{value:.2f}%"
