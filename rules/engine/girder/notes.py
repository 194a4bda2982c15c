"""What a report says beside the figures: our readings of annex 12, and what it leaves out."""

from dataclasses import dataclass
from typing import Literal

from surveys.records import Ship

from .result import HullGirder


@dataclass(frozen=True)
class Note:
    #: A `reading` is Hullbook's decision on a point that the regulation leaves open.
    kind: Literal["reading", "scope"]
    clause: str
    text: str


AGE = Note("reading", "8.1.1.1", "The ship's age counts from its delivery.")
EXTENT = Note(
    "reading",
    "annex 12, 2",
    "The number of sections follows IACS UR Z10.1: two between 0.25 L and 0.75 L, "
    "or three once the ship is over 15 years old.",
)
STRIPS = Note(
    "reading",
    "appendix 1, 1",
    "Each member is one or two flat strips about their mid-lines. Wastage changes a strip's thickness "
    "and not its position. Overlaps at joints are not deducted.",
)
SMALL_OPENINGS = Note(
    "reading",
    "appendix 1, 3 and 4",
    "Where the smaller openings of the deck or the bottom exceed the free breadth of 0.06 (B − Σb), "
    "all of them are deducted, not just the excess. Openings are deducted alike as built and as gauged.",
)
TRUNKS = Note(
    "scope",
    "appendix 1, 8",
    "Trunks and coamings are counted as entered. That they are continuous and effectively supported "
    "is the surveyor's judgement.",
)
MSC_108 = Note(
    "scope",
    "annex 12, 2.2.1.1",
    "The limit is that of MSC.108(73): the greater of Z_mc and 90 % of the modulus of IACS UR S11. "
    "This route does not apply to ships built to the Common Structural Rules.",
)
LOCAL_STRENGTH = Note(
    "scope",
    "annex 12",
    "The evaluation covers the hull girder's bending strength. The wastage limits of single members, "
    "buckling and shear remain matters for the class rules.",
)


def notes_for(ship: Ship, result: HullGirder) -> list[Note]:
    """The notes that bear on this result."""
    plates = [plate for section in ship.sections for plate in section.plates]
    bears = {
        AGE: True,
        EXTENT: True,
        STRIPS: True,
        SMALL_OPENINGS: any(plate.openings and plate.group != "other" for plate in plates),
        TRUNKS: any(plate.trunk for plate in plates),
        MSC_108: any(section["limit_route"] == "msc108" for section in result["sections"]),
        LOCAL_STRENGTH: True,
    }
    return [note for note, applies in bears.items() if applies]
