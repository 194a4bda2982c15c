"""One line of the repair editor, from its prefilled values to an entry of the survey file."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Self

from django.core.exceptions import BadRequest, ValidationError
from django.http import QueryDict

from surveys.models.campaigns import place_key
from surveys.pages.forms import NumberField
from surveys.records import SIDE_NAMES, JsonObject, Repair
from surveys.services.entries import Place
from surveys.services.repairs import version_of

#: The most rows in the editor at one time.
MOST_ROWS = 500
NUMBERS, TEXTS = ("thickness_mm", "width_mm"), ("grade", "repaired_on", "remark")

_PLACE_KEYS = {
    "frame": ("frame", "side", "zone", "part", "kind"),
    "section": ("section", "member", "side", "part"),
}
_WORK = {
    "renewal": "Zone {zone} {part} renewed",
    "defect": "Defect in the zone {zone} {part} repaired",
    "coating": "Zone {zone} blasted and coated",
    "tripping_brackets": "Tripping brackets fitted",
}


@dataclass
class Row:
    #: As a repair's `place`.
    place: Place
    #: What is typed, by the repair's keys.
    values: dict[str, str] = field(default_factory=dict)
    take: bool = True
    #: The `version_of` the repair that stood at the place when the user last saw it.
    seen: str = ""
    #: What the prefilled values achieve.
    hint: str = ""
    #: Why the prefilled values may not do.
    advice: str = ""
    #: By key, and by "" for the row as a whole.
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, repair: Repair) -> Self:
        given = repair.as_json()
        values = {key: f"{given[key]:.12g}" for key in NUMBERS if given.get(key)}
        return cls(
            repair.place, values | {key: given.get(key) or "" for key in TEXTS}, seen=version_of(repair)
        )

    @property
    def key(self) -> str:
        return place_key(self.place)

    @property
    def at(self) -> dict[str, str]:
        return {"kind": "renewal"} | dict(zip(_PLACE_KEYS[self.place[0]], self.place[1:], strict=True))

    @property
    def where(self) -> str:
        at = self.at
        name = f"Frame {at['frame']}" if "frame" in at else f"Section {at['section']}, {at['member']}"
        return f"{name} {SIDE_NAMES[at['side']]}"

    @property
    def work(self) -> str:
        at = self.at
        return _WORK[at["kind"]].format_map(at) if "frame" in at else f"{at['part'].capitalize()} renewed"

    @property
    def inputs(self) -> tuple[str, ...]:
        """The values that this kind of repair takes."""
        at = self.at
        if at["kind"] == "renewal":
            width = ("width_mm",) if "frame" in at and at["part"] == "flange" else ()
            return ("thickness_mm", *width, *TEXTS)
        thickness = ("thickness_mm",) if at["kind"] == "tripping_brackets" else ()
        return (*thickness, "repaired_on", "remark")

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
        """What cannot be read as a number goes into `errors`."""
        entry: JsonObject = {key: value for key, value in self.at.items() if value}
        if entry["kind"] in ("coating", "tripping_brackets"):
            entry.pop("part", None)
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


def place_from(key: str) -> Place:
    place = tuple(key.split("\t"))
    if place[0] in _PLACE_KEYS and len(place) == 1 + len(_PLACE_KEYS[place[0]]):
        at = Row(place).at
        if at["kind"] in _WORK and at["side"] in SIDE_NAMES:
            return place
    raise BadRequest("The form names a repair's place wrongly.")


def posted_rows(post: QueryDict) -> list[Row]:
    rows = list(_rows_in(_unpacked(post)))
    if len(rows) > MOST_ROWS:
        raise BadRequest(f"At most {MOST_ROWS} repairs are recorded at one time.")
    return rows


def _unpacked(post: QueryDict) -> Mapping[str, str]:
    """The page's script sends all its fields as one, since Django takes only a thousand."""
    if "packed" not in post:
        return {name: post.get(name, "") for name in post}
    try:
        fields = json.loads(post.get("packed", ""))
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or not all(isinstance(value, str) for value in fields.values()):
        raise BadRequest("The form's rows cannot be read.")
    # JSON can spell half a character, which no page or database can hold.
    return {name: value.encode(errors="replace").decode() for name, value in fields.items()}


def _rows_in(fields: Mapping[str, str]) -> Iterator[Row]:
    for index in count():
        if (key := fields.get(f"place-{index}")) is None:
            return
        yield Row(
            place_from(key),
            {name: fields.get(f"{name}-{index}", "") for name in NUMBERS + TEXTS},
            take=f"take-{index}" in fields,
            seen=fields.get(f"seen-{index}", ""),
        )
