"""This module draws the shell and deck plan from form TM1. Each plate shows its mark, such as renew."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from rules.engine.thickness import MARKS, Mark, MarkedForm, Plating, plating_of
from surveys.drawings import svg
from surveys.drawings.marks import cells
from surveys.drawings.svg import Point, Svg
from surveys.records import SIDE_NAMES, RowLabels

from .wastage import MARK_STYLES

TITLES: dict[Plating, str] = {
    "deck": "Deck",
    "side": "Side shell",
    "bottom": "Bottom",
    "other": "Other plating",
}
#: A strake with more plates than this continues on the next line, so that it stays legible.
MOST_PLATES = 60
MOST_STRAKES = 150
_LEFT, _TOP, _HEIGHT, _WIDEST = 150, 12, 10, 36


class PlateMarks(NamedTuple):
    labels: RowLabels
    #: For each side that was gauged, this is the worse mark of the plate's two ends.
    marks: dict[str, Mark]


class Strake(NamedTuple):
    name: str
    address: str
    plates: list[PlateMarks]

    @property
    def amidships(self) -> int:
        """Return the index of the plate amidships, or of the middle plate if none is labelled so."""
        named = (
            index for index, plate in enumerate(self.plates) if "midship" in plate.labels.member.casefold()
        )
        return next(named, len(self.plates) // 2)


def plating_plan(forms: Mapping[int, MarkedForm], rows_address: str) -> list[tuple[str, Svg]]:
    """Return a title and a drawing for each part of the hull, such as the deck, that a form TM1 covers."""
    strakes: dict[Plating, list[Strake]] = defaultdict(list)
    for number, form in forms.items():
        name = ", ".join(filter(None, (form.form.space, form.form.structure))) or f"Form {number}"
        for plates in _runs(_plates(form)) if form.form.form == "TM1" else ():
            strakes[plating_of(form.form.headings)].append(
                Strake(name, f"{rows_address}?form={number}", plates)
            )
    return [
        (title, _drawing(title, strakes[key][:MOST_STRAKES])) for key, title in TITLES.items() if strakes[key]
    ]


def _plates(form: MarkedForm) -> list[PlateMarks]:
    plates = []
    for labels, rows in groupby(form.rows, key=lambda each: each.row.labels._replace(position="")):
        marks: dict[str, Mark] = {}
        for reading in (reading for row in rows for reading in row.readings):
            marks[reading.side] = min(reading.mark, marks.get(reading.side, "acceptable"), key=MARKS.index)
        plates.append(PlateMarks(labels, marks))
    return plates


def _runs(plates: list[PlateMarks]) -> Iterator[list[PlateMarks]]:
    """Split a form's plates into strakes, where the first plate's label recurs or after `MOST_PLATES`."""
    run: list[PlateMarks] = []
    for plate in plates:
        if run and (len(run) == MOST_PLATES or _is_same_plate(plate.labels, run[0].labels)):
            yield run
            run = []
        run.append(plate)
    yield run


def _is_same_plate(one: RowLabels, other: RowLabels) -> bool:
    return (one.member, one.item) == (other.member, other.item)


def _drawing(title: str, strakes: list[Strake]) -> Svg:
    before = max(strake.amidships for strake in strakes)
    count = before + max(len(strake.plates) - strake.amidships for strake in strakes)
    width = min(_WIDEST, (svg.WIDTH - _LEFT - 2) / count)
    corners: dict[Mark, list[Point]] = defaultdict(list)
    over: list[Svg] = []
    y: float = _TOP
    for side, ordered in (("P", strakes[::-1]), ("C", strakes), ("S", strakes)):
        lines = [strake for strake in ordered if any(side in plate.marks for plate in strake.plates)]
        for strake in lines:
            start = _LEFT + (before - strake.amidships) * width
            over += _strake(strake, side, (start, y), width, corners)
            y += _HEIGHT
        y += 5 if lines else 0
    filled = [part for mark, at in corners.items() for part in cells(MARK_STYLES[mark], at, width, _HEIGHT)]
    outlines = "".join(svg.box(x, top, width, _HEIGHT) for at in corners.values() for x, top in at)
    middle = svg.text(_LEFT + (before + 0.5) * width, 8, "amidships", size=7, anchor="middle", fill=svg.MUTED)
    parts = [*filled, svg.path(outlines, svg.MUTED, 0.3), middle, *over]
    return svg.drawing("plating", f"{title}: the mark of each plate", y - 3, parts, has_links=True)


def _strake(
    strake: Strake, side: str, start: Point, width: float, corners: dict[Mark, list[Point]]
) -> Iterator[Svg]:
    """Yield a strake's name and its plates' tooltips, and add each plate's position to `corners`."""
    left, y = start
    name = svg.text(_LEFT - 5, y + 7.5, f"{svg.shortened(strake.name, 32)} ({side})", size=7, anchor="end")
    yield svg.element("a", name, href=strake.address, aria_label=f"{strake.name}, {SIDE_NAMES[side]}")
    for index, plate in enumerate(strake.plates):
        if mark := plate.marks.get(side):
            corners[mark].append((left + index * width, y))
            if mark in ("renew", "substantial", "renewed"):
                words = f"{plate.labels.label}, {SIDE_NAMES[side]}: {MARK_STYLES[mark].words}"
                yield svg.hotspot(svg.box(left + index * width, y, width, _HEIGHT), words)
