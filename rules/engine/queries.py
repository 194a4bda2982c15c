"""A query is raised on a figure so unlikely that the ship cannot pass until a surveyor has checked it."""

import json
from collections.abc import Iterable, Sequence
from hashlib import sha256
from math import fsum
from typing import Literal, cast

from typing_extensions import TypedDict

from surveys.records import Confirmation, Location, Repair

from .compare import above
from .locations import location_of
from .wording import counted

QueryKind = Literal[
    "thick_reading",
    "thick_repair",
    "frame_above_deck",
    "short_spacing",
    "long_bracket",
    "fitted_repair",
    "wide_limit",
]
#: This names the assessment that cannot be better than `incomplete` while a query is open.
QueryPart = Literal["side_structure", "hull_girder", "thickness"]

#: Steel may be this much thicker than the record says before it is queried.
THICK_MARGIN_MM = 2
#: A point that is this many times the as-built thickness has probably lost its decimal point.
THICK_POINT_FACTOR = 3

QUERY_NAMES: dict[QueryKind, str] = {
    "thick_reading": "Thick reading",
    "thick_repair": "Thick repair",
    "frame_above_deck": "Frame above the deck",
    "short_spacing": "Short frame spacing",
    "long_bracket": "Long bracket",
    "fitted_repair": "Fitted repair",
    "wide_limit": "Pass with a very large diminution",
}


class QueryPlace(TypedDict, total=False):
    """This says where a queried figure is, in the survey file's keys.

    Only the keys that apply are present.
    """

    hold: int
    frame: str
    side: str
    zone: str
    part: str
    scantling: str
    section: str
    member: str
    row: str
    #: If a queried renewal repairs an earlier thickness finding, this is the finding's id.
    finding: str


class Query(TypedDict):
    #: The id is a hash of the kind, the place and the figures, so a changed figure needs a new confirmation.
    id: str
    kind: QueryKind
    part: QueryPart
    place: QueryPlace
    #: These are the values that the surveyor is asked to check.
    figures: list[float]
    #: The message names the place, so it can be shown alone.
    message: str
    confirmed: bool
    #: This is the surveyor's reason for confirming the figures. It is null while the query is open.
    reason: str | None


#: This gives the greatest thickness in mm of the new steel that is recorded at each place.
Renewals = dict[Location, float]


def query_place(at: Location, hold: int | None = None) -> QueryPlace:
    return cast(QueryPlace, ({"hold": hold} if hold else {}) | at.as_json())


def query_id(kind: QueryKind, place: QueryPlace, figures: Sequence[float]) -> str:
    # Renaming or copying a scantling changes no figure, so its name is no part of the id.
    identity = {key: value for key, value in place.items() if key != "scantling"}
    text = json.dumps([identity, [f"{figure:.6f}" for figure in figures]], sort_keys=True)
    return f"{kind}-{sha256(text.encode()).hexdigest()[:16]}"


def new_query(
    kind: QueryKind, part: QueryPart, place: QueryPlace, figures: Sequence[float], message: str
) -> Query:
    """Return an open query about `figures`, the values that the surveyor is asked to check."""
    return {
        "id": query_id(kind, place, figures),
        "kind": kind,
        "part": part,
        "place": place,
        "figures": list(figures),
        "message": message,
        "confirmed": False,
        "reason": None,
    }


def with_confirmations(queries: Iterable[Query], confirmations: Iterable[Confirmation]) -> list[Query]:
    """Return the queries, with the confirmed ones marked. Confirmations that match no query are ignored."""
    reasons = {each.query: each.reason for each in confirmations}
    return [
        {**query, "confirmed": query["id"] in reasons, "reason": reasons.get(query["id"])}
        for query in queries
    ]


def open_queries(queries: Iterable[Query]) -> list[Query]:
    return [query for query in queries if not query["confirmed"]]


def open_queries_sentence(queries: Sequence[Query]) -> str:
    """Return the sentence that explains why these open queries make an outcome incomplete."""
    verb = "is" if len(queries) == 1 else "are"
    return (
        f"{counted(len(queries), 'unlikely figure')} {verb} queried. "
        "The surveyor must correct or confirm each one."
    )


def thickest_renewals(repairs: Iterable[Repair]) -> Renewals:
    """Return the renewals of frames and sections, which can explain a reading that is above as built."""
    thickest: Renewals = {}
    for repair in repairs:
        if repair.kind == "renewal" and (at := location_of(repair)):
            thickest[at] = max(repair.thickness_mm or 0, thickest.get(at, 0))
    return thickest


def thick_reading_query(
    part: QueryPart,
    place: QueryPlace,
    where: str,
    points_mm: Sequence[float],
    as_built_mm: float,
    renewed_mm: float | None = None,
) -> Query | None:
    """Return the query on a reading that is too thick to be believed, or None.

    `where` is the place in words. `renewed_mm` is the greatest thickness of any new steel fitted there.
    """
    mean, thickest = fsum(points_mm) / len(points_mm), max(points_mm)
    fitted = max(as_built_mm, renewed_mm or 0)
    if above(mean, fitted + THICK_MARGIN_MM):
        found = f"averages {mean:.2f} mm"
    elif above(thickest, THICK_POINT_FACTOR * fitted):  # Among many points, it lifts the mean unseen.
        found = f"has a point of {thickest:g} mm"
    else:
        return None
    renewal = f"was renewed at {renewed_mm:g} mm" if renewed_mm else "has no renewal on record"
    message = f"The reading at {where} {found}. The steel was built {as_built_mm:g} mm thick and {renewal}."
    return new_query("thick_reading", part, place, (mean, as_built_mm), message)
