"""These types describe the missing data and the warnings that a result lists."""

from typing_extensions import TypedDict

from surveys.records import Zone


class Remark(TypedDict):
    """A remark names missing data or gives a warning for one frame. Its message does not name the frame."""

    code: str
    message: str
    zone: Zone | None


class Note(TypedDict):
    """A note names missing data or gives a warning for the ship. Its message names the place."""

    code: str
    message: str
    hold: int | None
    frame: str | None
    side: str | None
    zone: Zone | None
    section: str | None


def remark(code: str, message: str, zone: Zone | None = None) -> Remark:
    return {"code": code, "message": message, "zone": zone}


def note(
    code: str,
    message: str,
    *,
    hold: int | None = None,
    frame: str | None = None,
    side: str | None = None,
    zone: Zone | None = None,
    section: str | None = None,
) -> Note:
    return Note(code=code, message=message, hold=hold, frame=frame, side=side, zone=zone, section=section)
