"""This module checks a loading condition against the ship's status today."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

from reports.models import StatusPeriod, sees_status
from rules import engine
from rules.display.results import stored_doubts
from rules.engine import HULL_GIRDER, SIDE_FRAMES, SolasOutcome, above, length_warnings
from rules.engine.history import headline, stated_outcomes
from rules.models import Snapshot
from rules.services import assessments
from rules.services.history import status_of
from surveys import access, records
from surveys.models import Ship, User

from .periods import status_on

#: A deadweight of more than this times the ship's gets a warning, because a typing error would make a full
#: load pass as a part load.
_PLAUSIBLE_DEADWEIGHT = 1.1
SCOPE = (
    "This checks SOLAS XII/14 only. It does not check the loading manual's other limits, "
    "such as hull girder strength, hold and tank-top loads, stability and draught."
)


@dataclass(frozen=True)
class LoadingCheck:
    ship: records.BulkCarrier
    condition: records.LoadingCondition
    status: StatusPeriod
    result: engine.LoadingResult
    #: The user should read these before relying on the result.
    warnings: list[str]


def require_checker(user: User) -> None:
    access.require(sees_status(user), "Only the ship's owner and its class society may check its loading.")


def check_loading(user: User, ship: Ship, data: Any) -> LoadingCheck:
    require_checker(user)
    record = cautious_record(ship)
    condition = records.parse_loading(data, record)
    status = status_on(ship)
    assert isinstance(record, records.BulkCarrier)
    assert status.side_structure
    solas = status.parts[SIDE_FRAMES.status_key]
    outcome, annex = cast(SolasOutcome, solas["outcome"]), status.side_structure["basis"]
    result = engine.check_loading(record, condition, outcome, annex)
    warnings: list[str] = []
    if result["permitted"]:
        warnings += _failing_surveys(ship)
        at_own_deadweight = condition.model_copy(update={"deadweight_t": None})
        if not engine.check_loading(record, at_own_deadweight, outcome, annex)["permitted"]:
            warnings.append(
                "The deadweight that you gave decides this answer. "
                f"At the ship's own {record.deadweight_t:,.0f} t, this is a full load and is forbidden."
            )
    warnings += [*result["warnings"], *(each["message"] for each in length_warnings(record))]
    warnings += stored_doubts(solas["reasons"])
    if above(condition.deadweight_t or 0, _PLAUSIBLE_DEADWEIGHT * record.deadweight_t):
        warnings.append(f"The deadweight given is far above the ship's {record.deadweight_t:,.0f} t.")
    if status.outcome_of(HULL_GIRDER) == "not_compliant":
        warnings.append("The ship's hull girder is not compliant.")
    return LoadingCheck(record, condition, status, result, warnings)


def cautious_record(ship: Ship) -> records.Ship:
    """Return the ship's record with the stricter of today's loading figures and those that were surveyed.

    It has the smaller deadweight and the greater maximum cargo weights. So an edit of those figures cannot
    permit a condition until a survey has been accepted with them.
    """
    record = ship.record()
    basis = status_of(ship).assessments.get("side_structure", {}).get("basis")
    surveyed = Snapshot.objects.only("survey_text").get(campaign=basis).ship if basis else None
    if not (isinstance(record, records.BulkCarrier) and isinstance(surveyed, records.BulkCarrier)):
        return record
    then = {hold.number: hold.max_cargo_t for hold in surveyed.holds}
    holds = tuple(
        hold.model_copy(update={"max_cargo_t": max(hold.max_cargo_t, then.get(hold.number, 0))})
        for hold in record.holds
    )
    return record.model_copy(
        update={"holds": holds, "deadweight_t": min(record.deadweight_t, surveyed.deadweight_t)}
    )


def _failing_surveys(ship: Ship) -> Iterator[str]:
    for campaign in ship.campaigns.open():
        assessment = assessments.assessment_of(campaign)
        stated = stated_outcomes(assessment.headline or headline(assessments.result_at_once(assessment)))
        if any(each.part["outcome"] == "not_compliant" for each in stated):
            yield f"The open survey “{campaign}” is failing. Its preliminary result may restrict the ship."
