"""What a ship's standing rests on, whatever the day: its accepted campaigns, or the ship alone."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rules import engine
from rules.engine.hull_girder import Evaluation, displaces, survey
from rules.engine.result import SideStructure
from rules.engine.scope import has_hull_girder
from rules.models import Snapshot
from rules.services import assessments
from surveys import clock, records
from surveys.models import Campaign, Ship
from surveys.records import JsonObject


@dataclass(frozen=True)
class Side:
    structure: SideStructure
    open_actions: int
    follow_up_needed: bool = False


@dataclass(frozen=True)
class Girder:
    evaluation: Evaluation
    campaign_id: int | None = None
    follow_up_needed: bool = False
    #: The end of the latest evaluation that counts, also where a later survey has displaced it.
    counts_until: str | None = None
    #: Reasons that go with a pass.
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Grounds:
    ship: records.Ship
    campaign_id: int | None
    side: Side | None
    girder: Girder | None


class Governing(NamedTuple):
    """The campaigns that speak for a ship."""

    latest: Campaign | None
    #: The one whose evaluation of the hull girder no later one has displaced.
    girder: Campaign | None


def governing(ship: Ship) -> Governing:
    in_force = _in_force(ship)
    return Governing(next(iter(in_force), None), _undisplaced(_evaluated(in_force)))


def _in_force(ship: Ship) -> list[Campaign]:
    with_snapshots = ship.campaigns.in_force().select_related("snapshot")
    return list(with_snapshots.defer("snapshot__survey_text", "snapshot__result_text"))


def _evaluated(in_force: list[Campaign]) -> list[Campaign]:
    """The earliest first."""
    return [campaign for campaign in reversed(in_force) if _evaluation(campaign)]


def _undisplaced(evaluated: list[Campaign]) -> Campaign | None:
    standing = None
    for later in evaluated:
        if standing is None or displaces(_evaluation(later), _evaluation(standing)):
            standing = later
    return standing


def grounds_of(ship: Ship) -> Grounds:
    record, in_force = ship.record(), _in_force(ship)
    if not in_force:
        return _ship_alone(record)
    latest = in_force[0]
    inputs = engine.structural_inputs(records.take_back(record, latest.carried))
    side = _side(record, in_force, inputs) if isinstance(record, records.BulkCarrier) else None
    # Deleting a combination carrier's sections must not rid it of their evaluation.
    girder = _girder(record, in_force, inputs) if has_hull_girder(record) or _evaluation(latest) else None
    return Grounds(record, latest.pk, side, girder)


def _ship_alone(ship: records.Ship) -> Grounds:
    headline = assessments.headline(engine.assess(records.survey_file(ship), clock.today()))
    side, girder = headline["side_structure"], headline["hull_girder"]
    return Grounds(ship, None, side and Side(side, 0), girder and Girder(girder))


def _side(ship: records.BulkCarrier, in_force: list[Campaign], inputs: JsonObject) -> Side:
    latest = in_force[0]
    headline = _headline(latest)
    side = headline["side_structure"]
    edited = _without(inputs, "hull_girder") != _without(_inputs(latest.snapshot), "hull_girder")
    # It is the flag that accepts UR S31 in place of annex 2.
    reflagged = latest.rule_set == "s31" and ship.flag != latest.snapshot.survey.ship.flag
    stale = edited or _lost_repairs(ship, latest) or (reflagged and side["basis"] == "annex_2")
    hidden = (_headline(each)["side_structure"]["outcome"] for each in _hidden_by(latest, in_force))
    return Side(side, headline["open_actions"], stale or any(outcome != "compliant" for outcome in hidden))


def _hidden_by(campaign: Campaign, in_force: list[Campaign]) -> list[Campaign]:
    """Surveys that are newer than a follow-up's readings, but came in after it and bear an earlier date."""
    earlier = in_force[in_force.index(campaign) + 1 :]
    came_after = [each for each in earlier if each.snapshot.pk > campaign.snapshot.pk]
    return [each for each in came_after if _completed(each) >= _completed(campaign.first_survey)]


def _completed(campaign: Campaign) -> date:
    assert campaign.completed
    return campaign.completed


def _lost_repairs(ship: records.BulkCarrier, campaign: Campaign) -> bool:
    """Whether a repair that was carried into the frames has been edited out, which `take_back` hides."""
    frames = {frame.number: frame for hold in ship.holds for frame in hold.frames}
    return any(
        (frame := frames.get(repair["frame"])) is None
        or (repair["tripping_brackets"] and repair["side"] not in frame.tripping_brackets)
        or repair["modified"] not in (None, frame.modified.get(repair["side"]))
        for repair in (campaign.carried["frames"] if campaign.carried else [])
    )


def _girder(ship: records.Ship, in_force: list[Campaign], inputs: JsonObject) -> Girder | None:
    evaluated = _evaluated(in_force)
    if (standing := _undisplaced(evaluated)) is None:  # Its sections were entered later.
        return _ship_alone(ship).girder
    now = _without(inputs, "side_structure")
    edited = now != _without(_inputs(evaluated[-1].snapshot), "side_structure")
    if standing != evaluated[-1]:
        edited = edited or not _only_gained_sections(_inputs(standing.snapshot), now)
    evaluation = _evaluation(standing)
    if edited:
        start = survey.applies_from(ship) or day_of(evaluation["applies_from"])
        evaluation = {**evaluation, "applies_from": start.isoformat() if start else None}
    ends = [end for campaign in evaluated if (end := _evaluation(campaign)["valid_until"])]
    hidden = (_evaluation(each) for each in _hidden_by(standing, evaluated[::-1]))
    stale = edited or any(each["adverse"] for each in hidden)
    doubts = tuple(_headline(standing)["hull_girder"]["doubts"])
    return Girder(evaluation, standing.pk, stale, ends[-1] if ends else None, doubts)


def _only_gained_sections(then: JsonObject, now: JsonObject) -> bool:
    """A later survey may gauge new sections. They take nothing from an earlier evaluation."""
    sections = {name: now["hull_girder"]["sections"].get(name) for name in then["hull_girder"]["sections"]}
    return _without(then, "side_structure") == now | {
        "hull_girder": now["hull_girder"] | {"sections": sections}
    }


def _headline(campaign: Campaign) -> JsonObject:
    headline: JsonObject | None = campaign.snapshot.headline
    assert headline
    return headline


def _evaluation(campaign: Campaign) -> Evaluation:
    evaluation: Evaluation = _headline(campaign)["hull_girder"]
    return evaluation


def _inputs(snapshot: Snapshot) -> JsonObject:
    return engine.structural_inputs(snapshot.survey.ship)


def _without(inputs: JsonObject, part: str) -> JsonObject:
    return {key: value for key, value in inputs.items() if key != part}


def day_of(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None
