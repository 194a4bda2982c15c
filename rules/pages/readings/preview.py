"""This module lists what an upload would change, by hold or section and reading by reading."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rules.engine.thickness import Mark, count_marks, mark_form
from surveys import records
from surveys.records import SIDE_NAMES, FrameReading, JsonObject, Reading
from surveys.services.uploads import Upload

from .grid import texts_of

#: The preview lists at most this many added, replaced or removed readings. Its counts include them all.
MAX_LISTED = 3000

_WORDING = {
    "points_mm": "{} mm",
    "coating": "coating {}",
    "pitting_percent": "{} % pitted",
    "pit_mm": "{} mm left in a pit",
    "defect": "defect: {}",
    "remark": "“{}”",
}


class ChangedReading(NamedTuple):
    where: str
    old: str
    new: str
    #: This is true if the upload would erase a stored value, such as a defect or a remark.
    loses: bool


class ChangeList(NamedTuple):
    verb: str
    total: int
    lines: list[ChangedReading]


class ChangedForm(NamedTuple):
    label: str
    verb: str
    counts: dict[Mark, int]


class UploadPreview:
    def __init__(self, upload: Upload, ship: records.Ship) -> None:
        self.upload, self.sheet, self.change = upload, upload.sheet, upload.change
        self._holds = ship.holds_by_frame()
        self._sent = upload.readings_as_saved()
        self._changed = {
            "replaced": _parsed(upload.change.replaced),
            "removed": _parsed(upload.change.removed),
            "added": _parsed(upload.change.added),
        }

    @property
    def layouts(self) -> str:
        """Return the kinds of table in the file, such as "Form TM1, TM4, TM7-BC"."""
        first, *others = sorted(map(str, self.sheet.layouts)) or [""]
        return ", ".join([first, *(layout.removeprefix("Form ") for layout in others)])

    def forms(self) -> list[ChangedForm]:
        """Return the file's forms with their marks, then the saved forms that it would remove."""
        change = self.upload.form_change
        if change is None:
            return []
        verbs = {form.headings: verb for verb in ("added", "replaced") for form in getattr(change, verb)}
        headings = {form.headings for form in self.sheet.forms}
        as_saved = (form for form in change.forms if form.headings in headings)
        sent = [(form, verbs.get(form.headings, "saved already")) for form in as_saved]
        return [
            ChangedForm(form.headings.label, verb, count_marks(mark_form(form, {}).readings))
            for form, verb in (*sent, *((form, "removed") for form in change.removed))
        ]

    def areas(self) -> list[tuple[str, Counter[str]]]:
        counts: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        for verb, readings in (("sent", self.sheet.readings), *self._changed.items()):
            for reading in readings:
                counts[self._area(reading)][verb] += 1
        return [(name, counts[order, name]) for order, name in sorted(counts)]

    def listings(self) -> Iterator[ChangeList]:
        for verb, readings in self._changed.items():
            if readings:
                yield ChangeList(
                    verb, len(readings), [self._line(verb, each) for each in readings[:MAX_LISTED]]
                )

    def losses(self) -> int:
        return sum(_loses(old, self._sent[old.place]) for old in self._changed["replaced"])

    def _area(self, reading: Reading) -> tuple[int, str]:
        if isinstance(reading, FrameReading):
            hold = self._holds[reading.frame]
            return hold, f"Hold {hold}, {SIDE_NAMES[reading.side]}"
        return max(self._holds.values(), default=0) + 1, f"Section {reading.section}"

    def _line(self, verb: str, reading: Reading) -> ChangedReading:
        old, new = None if verb == "added" else reading, self._sent.get(reading.place)
        return ChangedReading(
            reading.where, _describe(old), _describe(new), bool(old and new and _loses(old, new))
        )


def _parsed(entries: Iterable[JsonObject]) -> tuple[Reading, ...]:
    return records.ReadingList.model_validate({"readings": entries}).readings


def _describe(reading: Reading | None) -> str:
    return "; ".join(_WORDING[key].format(text) for key, text in texts_of(reading).items())


def _loses(old: Reading, new: Reading) -> bool:
    return bool(texts_of(old).keys() - texts_of(new).keys())
