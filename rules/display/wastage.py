"""This module draws bar charts of a form's wastage against its allowances."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import ceil

from rules.engine.thickness import MARKS, Mark, MarkedForm, MarkedReading
from surveys.drawings import svg
from surveys.drawings.marks import CELLS, OUTCOMES, StateStyle, legend
from surveys.drawings.svg import Svg
from surveys.records.marks import SUBSTANTIAL_SHARE

MARK_STYLES: dict[Mark, StateStyle] = {
    "renew": CELLS["renew"],
    "substantial": StateStyle("substantial corrosion", "#f2c14e", svg.WARNING, CELLS["coat"].mark),
    "not_assessed": OUTCOMES["not_assessed"],
    "renewed": StateStyle("renewed", svg.BLUE_TINT, svg.ACCENT, CELLS["repaired"].mark),
    "acceptable": CELLS["ok"],
}
_BAR_COLOURS: dict[Mark, str] = {
    "renew": svg.BAD,
    "substantial": "#d99a00",
    "renewed": svg.ACCENT,
    "acceptable": "#8fb59d",
}
#: A bar is cut off at this multiple of its allowance.
_TALLEST = 1.5


def wastage_strip(form: MarkedForm) -> Svg:
    """Return a bar chart of a form's wastage that fits in a table row. A line across it marks the limit."""
    width, height = 180, 27
    limit = svg.path(svg.line((0, height / 3), (width, height / 3)), svg.INK, 0.6)
    bars = _bars(_limited(form), 0, height, width, height, most=90)
    name = f"Wastage against allowance, {form.form.headings.label}"
    return svg.element(
        "svg", *bars, limit, viewBox=f"0 0 {width} {height}", class_="strip", role="img", aria_label=name
    )


def wastage_chart(form: MarkedForm) -> Svg | None:
    """Return a chart with a bar for each reading, which shows the share of its allowance that is lost."""
    readings = _limited(form)
    if not readings:
        return None
    left, base, width, height = 92, 100, svg.WIDTH - 96, 90
    parts = [*_bars(readings, left, base, width, height, most=300)]
    levels: list[tuple[float, str, str | None]] = [(0.0, "As built", None), (1.0, "Limit", None)]
    if all(each.row.renewal_mm is None for each in readings):
        levels.append((SUBSTANTIAL_SHARE, "75 % of allowance", "3 2"))
    for share, words, dashes in levels:
        y = base - height * share / _TALLEST
        parts.append(svg.path(svg.line((left, y), (left + width, y)), svg.INK, 0.5, stroke_dasharray=dashes))
        parts.append(svg.text(left - 5, y + 2.5, words, size=7.5, anchor="end"))
    for x, reading, anchor in ((left, readings[0], "start"), (left + width, readings[-1], "end")):
        label = svg.shortened(reading.row.labels.label, 55)
        parts.append(svg.text(x, base + 10, label, size=7, anchor=anchor, fill=svg.MUTED))
    return svg.drawing("wastage", f"Wastage against allowance, {form.form.headings.label}", base + 14, parts)


def mark_legend() -> Svg:
    return svg.drawing("legend", "Key to the marks", 16, legend(MARK_STYLES.values(), 2, 8))


def _limited(form: MarkedForm) -> list[MarkedReading]:
    return [reading for reading in form.readings if reading.gauged_mark != "not_assessed"]


def _share(reading: MarkedReading) -> float:
    allowed = reading.allowed_loss_mm or 0
    if allowed <= 0:
        return _TALLEST if reading.gauged_mark == "renew" else 0
    return min(max(reading.loss_mm / allowed, 0), _TALLEST)


def _bars(
    readings: Sequence[MarkedReading], left: float, base: float, width: float, height: float, most: int
) -> Iterator[Svg]:
    """Yield the bars as one path for each mark. Beyond `most` readings, a bar shows the worst of several."""
    step = ceil(len(readings) / most) or 1
    groups = (readings[start : start + step] for start in range(0, len(readings), step))
    shown = [max(group, key=lambda each: (-MARKS.index(each.mark), _share(each))) for group in groups]
    pitch = width / max(len(shown), most / 10)
    boxes = defaultdict(list)
    for index, reading in enumerate(shown):
        tall = max(height * _share(reading) / _TALLEST, 0.6)
        boxes[reading.mark].append(f"M{left + (index + 0.5) * pitch:.1f} {base}v-{tall:.1f}")
    for mark, data in boxes.items():
        yield svg.path("".join(data), _BAR_COLOURS[mark], 0.78 * pitch)


def allowance_shares(form: MarkedForm) -> list[tuple[str, int]]:
    """Return each allowance of a form in per cent with its number of rows, from the least to the greatest."""
    counts: Counter[float] = Counter()
    for row, readings in form.rows:
        if (allowed := readings[0].allowed_loss_mm) is not None:
            counts[round(100 * allowed / row.as_built_mm)] += 1
    return [(f"{percent:g} %", count) for percent, count in sorted(counts.items())]
