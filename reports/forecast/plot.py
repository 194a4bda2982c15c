"""This module plots the thickness of a frame's four webs over time, against t_COAT and t_REN."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import ceil, floor

from rules.engine import rounded_up
from surveys.drawings import svg
from surveys.drawings.svg import Svg
from surveys.records import SIDE_NAMES

from .work import FrameForecast, ZoneForecast

_NAMES = {"A": "lower bracket", "B": "above the bracket", "C": "middle", "D": "top"}
_PANEL_WIDTH, _PANEL_HEIGHT, _KEY_HEIGHT = svg.WIDTH / 2, 190, 24
_LEFT, _RIGHT, _TOP, _BOTTOM = 28, 74, 34, 24
_FORECAST_DASH, _COAT_DASH, _SURVEY_DASH = "5 3", "8 2 2 2", "1 2"
_LABEL_GAP = 11


@dataclass(frozen=True)
class _Axes:
    left: float
    top: float
    first: date
    last: date
    thinnest: int
    thickest: int

    @property
    def right(self) -> float:
        return self.left + _PANEL_WIDTH - _LEFT - _RIGHT

    @property
    def bottom(self) -> float:
        return self.top + _PANEL_HEIGHT - _TOP - _BOTTOM

    def x(self, day: date) -> float:
        return self.left + (self.right - self.left) * ((day - self.first) / (self.last - self.first))

    def y(self, mm: float) -> float:
        return self.bottom - (self.bottom - self.top) * (mm - self.thinnest) / (self.thickest - self.thinnest)

    def at(self, day: date, mm: float) -> svg.Point:
        return self.x(day), self.y(mm)


def frame_plot(frame: FrameForecast, surveys: Sequence[date]) -> Svg:
    """Return an SVG with a chart for each zone. The charts share their scales, so slopes can be compared."""
    points = [point for zone in frame.zones for plate in zone.plates for point in plate.points]
    values = [point.mm for point in points]
    for zone in frame.zones:
        values += [zone.limits.t_coat, zone.limits.t_ren]
        values += [*zone.trend.mm, *zone.trend.at(surveys[-1])] if zone.trend else []
    first, last = date(min(point.day for point in points).year, 1, 1), date(surveys[-1].year + 1, 1, 1)
    thinnest, thickest = max(floor(min(values) - 0.2), 0), ceil(max(values) + 0.2)
    parts = list(_key(2 * _PANEL_HEIGHT + 12))
    for index, zone in enumerate(frame.zones):
        left, top = index % 2 * _PANEL_WIDTH + _LEFT, index // 2 * _PANEL_HEIGHT + _TOP
        axes = _Axes(left, top, first, last, thinnest, thickest)
        parts += [*_grid(axes, zone), *_forecast(axes, zone, surveys[-1]), *_surveys(axes, surveys)]
        parts += [*_limits(axes, zone), *_history(axes, zone)]
    name = f"Web thickness over time, frame {frame.frame} {SIDE_NAMES[frame.side]}"
    return svg.drawing("forecast", name, 2 * _PANEL_HEIGHT + _KEY_HEIGHT, parts)


def _grid(axes: _Axes, zone: ZoneForecast) -> Iterator[Svg]:
    title = f"Zone {zone.zone}, {_NAMES[zone.zone]}"
    yield svg.text(axes.left, axes.top - 20, title, size=11, font_weight="bold")
    yield svg.text(axes.left - 4, axes.top - 8, "mm", size=9, anchor="end", fill=svg.MUTED)
    marks = range(axes.thinnest, axes.thickest + 1, ceil((axes.thickest - axes.thinnest) / 7))
    rules = "".join(svg.line((axes.left, axes.y(mm)), (axes.right, axes.y(mm))) for mm in marks)
    yield svg.path(rules, svg.GREY_TINT)
    for mm in marks:
        yield svg.text(axes.left - 4, axes.y(mm) + 3, str(mm), size=9, anchor="end", fill=svg.MUTED)
    frame = svg.line((axes.left, axes.top), (axes.left, axes.bottom), (axes.right, axes.bottom))
    step = 5 * ceil((axes.last.year - axes.first.year) / 35)
    for year in range(ceil(axes.first.year / step) * step, axes.last.year + 1, step):
        x = axes.x(date(year, 1, 1))
        frame += svg.line((x, axes.bottom), (x, axes.bottom + 3))
        yield svg.text(x, axes.bottom + 13, str(year), size=9, anchor="middle", fill=svg.MUTED)
    yield svg.path(frame, svg.MUTED)


def _surveys(axes: _Axes, surveys: Sequence[date]) -> Iterator[Svg]:
    for number, day in enumerate(surveys, 1):
        x = axes.x(day)
        yield svg.path(svg.line((x, axes.top), (x, axes.bottom)), svg.INK, stroke_dasharray=_SURVEY_DASH)
        yield svg.text(x, axes.top - 3, str(number), size=9, anchor="middle")


def _limits(axes: _Axes, zone: ZoneForecast) -> Iterator[Svg]:
    coat, ren = zone.limits.t_coat, zone.limits.t_ren
    apart = max(_LABEL_GAP - abs(axes.y(coat) - axes.y(ren)), 0) / 2 * (1 if coat >= ren else -1)
    for index, mm, colour, dash, shift in (
        ("REN", ren, svg.BAD, None, apart),
        ("COAT", coat, svg.WARNING, _COAT_DASH, -apart),
    ):
        y = axes.y(mm)
        yield svg.path(svg.line((axes.left, y), (axes.right, y)), colour, 1.1, stroke_dasharray=dash)
        words = (
            "t",
            svg.element("tspan", index, dy=2, font_size=7),
            svg.element("tspan", f" {rounded_up(mm, 2)}", dy=-2),
        )
        yield svg.text(axes.right + 4, y + shift + 3, *words, size=9, fill=colour)


def _forecast(axes: _Axes, zone: ZoneForecast, until: date) -> Iterator[Svg]:
    if trend := zone.trend:
        start = [axes.at(trend.since, mm) for mm in trend.at(trend.since)]
        end = [axes.at(until, mm) for mm in trend.at(until)]
        yield svg.path(svg.polygon(start[0], end[0], end[2], start[2]), "none", fill=svg.BLUE_TINT)
        yield svg.path(svg.line(start[1], end[1]), svg.ACCENT, 1.5, stroke_dasharray=_FORECAST_DASH)


def _history(axes: _Axes, zone: ZoneForecast) -> Iterator[Svg]:
    for plate in zone.plates:
        yield svg.path(svg.line(*(axes.at(*point) for point in plate.points)), svg.MUTED)
        if plate.start:
            yield _new_plate(*axes.at(*plate.start))
        for day, mm in plate.readings:
            yield _reading(*axes.at(day, mm), svg.element("title", f"{mm:.2f} mm, {day:%b %Y}"))


def _new_plate(x: float, y: float) -> Svg:
    return svg.path(svg.box(x - 3, y - 3, 6, 6), svg.INK, 1, svg.PAPER)


def _reading(x: float, y: float, *title: Svg) -> Svg:
    return svg.element("circle", *title, cx=x, cy=y, r=2.8)


def _key(y: float) -> Iterator[Svg]:
    yield _new_plate(34, y)
    yield _reading(174, y)
    yield svg.path(svg.line((246, y), (268, y)), svg.ACCENT, 1.5, stroke_dasharray=_FORECAST_DASH)
    yield svg.path(svg.box(326, y - 5, 22, 10), "none", fill=svg.BLUE_TINT)
    yield svg.path(svg.line((414, y - 6), (414, y + 6)), stroke_dasharray=_SURVEY_DASH)
    words = {42: "As built or renewed", 182: "Gauged", 273: "Likely", 353: "Range", 420: "Next two surveys"}
    for x, text in words.items():
        yield svg.text(x, y + 3.5, text)
