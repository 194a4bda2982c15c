"""This module derives the ship as fitted.

If an edit of the ship left out a fitted repair, it raises a query for the surveyor to answer.
"""

from collections.abc import Iterator, Sequence

from surveys.records import FrameLocation, FrameRepair, SectionLocation, SectionRepair, Ship
from surveys.records.fitted import FittedRepair, with_fitted
from surveys.records.history import History, RepairQuery
from surveys.records.renaming import TodaysNames

from ..assessments import HULL_GIRDER, SIDE_FRAMES, assessments_of
from ..findings import Closure, Finding
from ..queries import Query, query_place
from ..side_frames import fitted_kind
from .findings import new_finding, query_item
from .surveys import Version, surveys_of

_NAMES = {"tripping_brackets": "tripping brackets", "flanges": "new flanges", "strap": "strap"}

FittedPlace = FrameLocation | SectionLocation


def fitted_repairs(record: Ship, versions: Sequence[Version]) -> list[FittedRepair]:
    """Return the brackets, flanges and straps that these surveys add to the record, in the order of work."""
    ship, fitted, surveys = record, [], surveys_of(versions)
    for index, version in enumerate(versions):
        applying = assessments_of(ship)
        if new := [one for each in applying for one in each.fitted(ship, version.survey, surveys[:index])]:
            new, sizes = _with_given_names(new, version, ship), _repair_sizes(version)
            for each in new:
                notes = {"survey": version.stored.survey, "sizes": sizes[each.kind, _place_of(each)]}
                fitted.append(each.model_copy(update=notes))
            ship = with_fitted(ship, new)
    return fitted


def _with_given_names(fitted: list[FittedRepair], version: Version, ship: Ship) -> list[FittedRepair]:
    """Give the frame types that repairs created the names that release 0.1 stored for them.

    If any such name is missing or already in use, return `fitted` unchanged.
    """
    named = map(version.renaming.entry, version.stored.scantling_names)
    given = {_place_of(each): each.scantling for each in named}
    names = {each.scantling: given.get(_place_of(each)) for each in fitted if each.scantling}
    if len(set(names.values()) - {None, *getattr(ship, "scantlings", ())}) < len(names):
        return fitted
    return [
        each.model_copy(update={"scantling": names[each.scantling]}) if each.scantling else each
        for each in fitted
    ]


def repair_query_findings(
    history: History, versions: Sequence[Version], names: TodaysNames
) -> Iterator[Finding]:
    """Yield a finding for each fitted repair that an edit left out. A confirmation closes the finding."""
    by_survey = {each.stored.survey: each for each in versions}
    withdrawals = {each.finding: each for each in history.withdrawals}
    for raised in history.repair_queries:
        version = by_survey.get(raised.survey)
        if not (version and (at := _queried_place(raised, version, names))):
            continue
        assessment = HULL_GIRDER if raised.kind == "strap" else SIDE_FRAMES
        query = _query(raised, at, version)
        item = query_item(query, assessment, version.survey)
        finding = new_finding(item, assessment.key, version.survey, names)
        finding.closure = next(filter(None, (each.closure_of(query) for each in versions)), None)
        if not finding.closure and (given := withdrawals.get(finding.id)):
            finding.closure = Closure("withdrawal", given.on, None, given.reason, given.by)
        yield finding


def _queried_place(raised: RepairQuery, version: Version, names: TodaysNames) -> FittedPlace | None:
    for (kind, at), sizes in _repair_sizes(version).items():
        is_same = (kind, sizes, at.side) == (raised.kind, raised.sizes, raised.side)
        if (
            is_same
            and getattr(at, "member", None) == raised.member
            and names.is_same(at.structure.key, raised.identity)
        ):
            return at
    return None


def _query(raised: RepairQuery, at: FittedPlace, version: Version) -> Query:
    return {
        "id": f"fitted_repair-{raised.id}",
        "kind": "fitted_repair",
        "part": "hull_girder" if raised.kind == "strap" else "side_structure",
        "place": query_place(at),
        "figures": [raised.id],
        "message": (
            f"{at.label}: an edit of the ship left out or altered the {_NAMES[raised.kind]} that the "
            f"{version.survey.label} fitted. Confirm the repair, or correct that survey."
        ),
        "confirmed": False,
        "reason": None,
    }


def _place_of(fitted: FittedRepair) -> FittedPlace:
    if fitted.frame and fitted.side in ("P", "S"):
        return FrameLocation(fitted.frame, fitted.side)
    return SectionLocation(fitted.section or "", fitted.member)


def _repair_sizes(version: Version) -> dict[tuple[str, FittedPlace], tuple[float, ...]]:
    """Return the sizes that a survey records for each repair that can be fitted, by its kind and place."""
    sizes: dict[tuple[str, FittedPlace], tuple[float, ...]] = {}
    for repair in sorted(version.survey.campaign.repairs, key=lambda each: each.place):
        key: tuple[str, FittedPlace]
        if isinstance(repair, FrameRepair) and (kind := fitted_kind(repair)):
            key = kind, FrameLocation(repair.frame, repair.side)
            sizes[key] = (*sizes.get(key, ()), repair.thickness_mm or 0, repair.width_mm or 0)
        elif isinstance(repair, SectionRepair) and repair.strap:
            key = "strap", SectionLocation(repair.section, repair.member)
            sizes[key] = (*sizes.get(key, ()), repair.thickness_mm, *repair.strap.from_m, *repair.strap.to_m)
    return sizes
