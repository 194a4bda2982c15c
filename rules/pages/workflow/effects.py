"""This module works out how accepting a survey would change the ship's status and findings."""

from dataclasses import dataclass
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
class FindingList:
    rows: list[FindingRow]
    count: int

    @property
    def more(self) -> int:
        return self.count - len(self.rows)


def acceptance_effects(campaign: Campaign, assessed: Assessed) -> dict[str, Any]:
    """Return the template's context on the outcomes and findings that acceptance would change."""
    status, history = status_of(campaign.ship), history_if_accepted(campaign, assessed.survey)
    before, after = status.on(clock.today()), history.on_day(clock.today())
    outcomes = [(each.title, before.get(each.status_key), after.get(each)) for each in ASSESSMENTS]
    was_open = {each["id"]: each for each in status.open_findings if each["outcome"]}
    is_open = {each.id: each for each in history.findings if each.closure is None and each.item.outcome}
    opening = [finding_result(each) for key, each in is_open.items() if key not in was_open]
    closing = [each for key, each in was_open.items() if key not in is_open]
    requests = (each for found in history.statuses.values() for each in found.follow_ups)
    return {
        "outcomes": [(title, old, new) for title, old, new in outcomes if old or new],
        "opening": FindingList(finding_rows(opening[:LISTED]), len(opening)),
        "closing": FindingList(finding_rows(closing[:LISTED]), len(closing)),
        "staying": len(was_open) - len(closing),
        "later": accepted_later_than(campaign),
        "follow_ups": list(dict.fromkeys(each.sentence for each in requests)),
    }
