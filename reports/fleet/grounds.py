"""What a ship's standing rests on, whatever the day: its accepted campaigns, or the ship alone."""

from dataclasses import dataclass
from datetime import date

from rules import assessments, engine
from rules.engine.girder import Evaluation, displaces, survey
from rules.engine.result import SideStructure
from rules.engine.scope import has_hull_girder
from rules.models import Snapshot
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


@dataclass(frozen=True)
class Grounds:
    ship: records.Ship
    campaign_id: int | None
    side: Side | None
    girder: Girder | None


def grounds_of(ship: Ship) -> Grounds:
    record = ship.record()
    in_force = list(
        ship.campaigns.in_force()
        .select_related("snapshot")
        .defer("snapshot__survey_text", "snapshot__result_text")
    )
    if not in_force:
        return _ship_alone(record)
    latest = in_force[0]
    inputs = engine.structural_inputs(records.take_back(record, latest.carried))
    side = _side(record, latest, inputs) if isinstance(record, records.BulkCarrier) else None
    girder = _girder(record, in_force, inputs) if has_hull_girder(record) else None
    return Grounds(record, latest.pk, side, girder)


def _ship_alone(ship: records.Ship) -> Grounds:
    headline = assessments.headline(engine.assess(records.survey_file(ship), clock.today()))
    side, girder = headline["side_structure"], headline["hull_girder"]
    return Grounds(ship, None, side and Side(side, 0), girder and Girder(girder))


def _side(ship: records.BulkCarrier, latest: Campaign, inputs: JsonObject) -> Side:
    headline = _headline(latest)
    edited = _without(inputs, "hull_girder") != _without(_inputs(latest.snapshot), "hull_girder")
    return Side(headline["side_structure"], headline["open_actions"], edited or _lost_repairs(ship, latest))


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
    evaluated = [campaign for campaign in reversed(in_force) if _evaluation(campaign)]
    if not evaluated:  # A combination carrier whose sections were entered later.
        return _ship_alone(ship).girder
    governing = evaluated[0]
    for later in evaluated[1:]:
        if displaces(_evaluation(later), _evaluation(governing)):
            governing = later
    now = _without(inputs, "side_structure")
    edited = now != _without(_inputs(evaluated[-1].snapshot), "side_structure")
    if governing != evaluated[-1]:
        edited = edited or not _only_gained_sections(_inputs(governing.snapshot), now)
    evaluation = _evaluation(governing)
    if edited:
        start = survey.applies_from(ship) or day_of(evaluation["applies_from"])
        evaluation = {**evaluation, "applies_from": start.isoformat() if start else None}
    ends = [end for campaign in evaluated if (end := _evaluation(campaign)["valid_until"])]
    return Girder(evaluation, governing.pk, edited, ends[-1] if ends else None)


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
