"""These types describe a step in entering a ship's record, and what that step still lacks."""

from typing import NamedTuple


class Gap(NamedTuple):
    message: str
    #: `address` is the URL of the page on which the gap is filled, and `link` is the text of the link.
    address: str
    link: str


class RecordStep(NamedTuple):
    title: str
    gaps: list[Gap]
    #: This says what is on record. It is shown once the step has no gaps.
    summary: str
    #: This is true if the ship can be assessed without this step.
    optional: bool = False
    #: This names the outcome that the step is needed for, such as "SOLAS XII/14".
    adds: str = ""
