"""This module works out how accepting a survey would change the ship's status and findings."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from rules.display.findings import FindingRow, finding_rows
from rules.engine import ASSESSMENTS
from rules.engine.history import finding_result
from rules.models import Assessed
from rules.services.history import history_if_accepted, status_of
from rules.services.validity import accepted_later_than
from surveys import clock
from surveys.models import Campaign

#: The page lists at most this many new findings, and at most this many findings that would close.
LISTED = 10


@dataclass(frozen=True)
class OutcomeBeforeAndAfter:
    title: str
    before: str | None
    after: str | None
    due_before: date | None
    due_after: date | None


@dataclass(frozen=True)
class FindingList:
    rows: list[FindingRow]
    count: int

    @property
    def more(self) -> int:
        return self.count - len(self.rows)


def acceptance_effects(campaign: Campaign, assessed: Assessed) -> dict[str, Any]:
    """Return the context of rules/workflow/effects.html."""
    status, history = status_of(campaign.ship), history_if_accepted(campaign, assessed.survey)
    before, after = status.on(clock.today()), history.on_day(clock.today())
    outcomes = []
    for assessment in ASSESSMENTS:
        old, new = before.get(assessment.status_key), after.get(assessment)
        if old or new:
            due = date.fromisoformat(old["due"]) if old and old["due"] else None
            was, now = old["outcome"] if old else None, new.outcome if new else None
            outcomes.append(OutcomeBeforeAndAfter(assessment.title, was, now, due, new.due if new else None))

    was_open = {each["id"]: each for each in status.open_findings if each["outcome"]}
    is_open = {each.id: each for each in history.findings if each.closure is None and each.item.outcome}
    opening = [finding_result(each) for key, each in is_open.items() if key not in was_open]
    closing = [each for key, each in was_open.items() if key not in is_open]
    requests = (each for found in history.statuses.values() for each in found.follow_ups)
    return {
        "outcomes": outcomes,
        "opening": FindingList(finding_rows(opening[:LISTED]), len(opening)),
        "closing": FindingList(finding_rows(closing[:LISTED]), len(closing)),
        "staying": len(was_open) - len(closing),
        "later": accepted_later_than(campaign),
        "follow_ups": list(dict.fromkeys(each.sentence for each in requests)),
    }
