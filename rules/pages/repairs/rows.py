"""This module defines a row of the repair editor, and converts it to and from a repair of the survey file."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Self

from django.core.exceptions import BadRequest, ValidationError
from django.http import QueryDict

from surveys.models.campaigns import place_key
from surveys.pages.forms import NumberField
from surveys.records import FrameLocation, FrameRepair, JsonObject, SectionLocation, SectionRepair
from surveys.services.repairs import version_of

from .places import FrameOrSectionPlace, parse_place_key

#: The editor shows at most this many rows at one time.
MOST_ROWS = 500
NUMBERS, TEXTS = ("thickness_mm", "width_mm"), ("grade", "repaired_on", "remark")
_WORK = {
    "renewal": "Zone {zone} {part} renewed",
    "defect": "Defect in the zone {zone} {part} repaired",
    "coating": "Zone {zone} blasted and coated",
    "tripping_brackets": "Tripping brackets fitted",
}


@dataclass
class RepairRow:
    place: FrameOrSectionPlace
    #: This holds the text of each input, under the repair's key for it.
    values: dict[str, str] = field(default_factory=dict)
    take: bool = True
    #: This is the `version_of` the repair that was recorded at this place when the page was shown.
    seen: str = ""
    #: This tells the user what the prefilled values achieve.
    hint: str = ""
    #: This warns the user that the prefilled values may not be enough.
    advice: str = ""
    #: This holds the error of each input. An error of the whole row has the key "".
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, repair: FrameRepair | SectionRepair) -> Self:
        given = repair.as_json()
        values = {key: f"{given[key]:.12g}" for key in NUMBERS if given.get(key)}
        return cls(
            repair.place, values | {key: given.get(key) or "" for key in TEXTS}, seen=version_of(repair)
        )

    @property
    def key(self) -> str:
        return place_key(self.place)

    @property
    def label(self) -> str:
        at = self.place
        if isinstance(at, SectionLocation):
            return SectionLocation(at.section, at.member, at.side).label
        return FrameLocation(at.frame, at.side).label

    @property
    def work(self) -> str:
        at = self.place
        if isinstance(at, SectionLocation):
            return f"{at.part} renewed".capitalize()
        return _WORK[at.kind].format(zone=at.zone, part=at.part)

    @property
    def inputs(self) -> tuple[str, ...]:
        """Return the keys of the values that this kind of repair takes."""
        at = self.place
        if isinstance(at, SectionLocation):
            return ("thickness_mm", *TEXTS)
        if at.kind == "renewal":
            return (*NUMBERS, *TEXTS) if at.part == "flange" else ("thickness_mm", *TEXTS)
        sizes = ("thickness_mm",) if at.kind == "tripping_brackets" else ()
        return (*sizes, "repaired_on", "remark")

    @property
    def sizes(self) -> str:
        thickness, width, grade = (self.values.get(key) for key in ("thickness_mm", "width_mm", "grade"))
        words = (thickness and f"{thickness} mm", width and f"{width} mm wide", grade and f"grade {grade}")
        return ", ".join(filter(None, words))

    def fill_blanks(self, values: Mapping[str, str]) -> None:
        """Use the grade and the date that were typed for all rows, where this row has none of its own."""
        for key, value in values.items():
            if key in self.inputs and not self.values.get(key, "").strip():
                self.values[key] = value

    def entry(self) -> JsonObject:
        """Return the row as a repair of the survey file. A value that cannot be read goes into `errors`."""
        entry = _place_as_json(self.place)
        for key in self.inputs:
            typed = self.values.get(key, "").strip()
            if key == "thickness_mm" and not typed:
                self.errors[key] = "Enter the thickness that was fitted."
            elif typed:
                try:
                    entry[key] = (
                        NumberField(unit="mm").clean(typed) if key in NUMBERS else typed.replace("\r\n", "\n")
                    )
                except ValidationError as error:
                    self.errors[key] = error.messages[0]
        return entry


def _place_as_json(at: FrameOrSectionPlace) -> JsonObject:
    if isinstance(at, SectionLocation):
        return at.as_json() | {"kind": "renewal"}
    part = at.part if at.kind in ("renewal", "defect") else None
    return FrameLocation(at.frame, at.side, at.zone or None, part).as_json() | {"kind": at.kind}


def posted_rows(post: QueryDict) -> list[RepairRow]:
    rows = list(_rows_in(_unpacked(post)))
    if len(rows) > MOST_ROWS:
        raise BadRequest(f"At most {MOST_ROWS} repairs are recorded at one time.")
    return rows


def _unpacked(post: QueryDict) -> Mapping[str, str]:
    """Return the form's fields.

    The page's script packs them into one field, because Django accepts only 1,000 fields in a request.
    """
    if "packed" not in post:
        return {name: post.get(name, "") for name in post}
    try:
        fields = json.loads(post.get("packed", ""))
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or not all(isinstance(value, str) for value in fields.values()):
        raise BadRequest("The form's rows cannot be read.")
    # JSON can hold an unpaired surrogate, which cannot be written to a page or a database.
    return {name: value.encode(errors="replace").decode() for name, value in fields.items()}


def _rows_in(fields: Mapping[str, str]) -> Iterator[RepairRow]:
    for index in count():
        if (key := fields.get(f"place-{index}")) is None:
            return
        yield RepairRow(
            parse_place_key(key),
            {name: fields.get(f"{name}-{index}", "") for name in NUMBERS + TEXTS},
            take=f"take-{index}" in fields,
            seen=fields.get(f"seen-{index}", ""),
        )
