"""A loading condition, checked against the ship's standing today."""

from dataclasses import dataclass
from typing import Any, cast

from reports.models import Standing, sees_standings
from rules import engine
from rules.engine.compare import above
from rules.engine.result import SolasOutcome
from rules.engine.scope import length_warnings
from rules.results import stored_doubts
from surveys import access, records
from surveys.models import Ship, User

from .standing import standing_of

#: No seasonal freeboard adds this much. A typing error here would make a full load pass as a part load.
_PLAUSIBLE_DEADWEIGHT = 1.1
SCOPE = (
    "This checks SOLAS XII/14 only. It does not check the loading manual's other limits, "
    "such as hull girder strength, hold and tank-top loads, stability and draught."
)


@dataclass(frozen=True)
class Checked:
    ship: records.BulkCarrier
    condition: records.LoadingCondition
    standing: Standing
    result: engine.LoadingResult

    @property
    def warnings(self) -> list[str]:
        """Everything that the user should check before relying on the answer."""
        warnings = [*self.result["warnings"], *(each["message"] for each in length_warnings(self.ship))]
        warnings += stored_doubts(self.standing.solas_reasons)
        if above(self.condition.deadweight_t or 0, _PLAUSIBLE_DEADWEIGHT * self.ship.deadweight_t):
            warnings.append(f"The deadweight given is far above the ship's {self.ship.deadweight_t:,.0f} t.")
        if self.standing.girder_outcome == "not_compliant":
            warnings.append("The ship's hull girder is not compliant.")
        return warnings


def require_checker(user: User) -> None:
    access.require(sees_standings(user), "Only the ship's owner and its class society may check its loading.")


def check_loading(user: User, ship: Ship, data: Any) -> Checked:
    require_checker(user)
    record = ship.record()
    condition = records.parse_loading(data, record)
    standing = standing_of(ship)
    assert isinstance(record, records.BulkCarrier)
    assert standing.side_structure
    outcome = cast(SolasOutcome, standing.solas_outcome)
    result = engine.check_loading(record, condition, outcome, standing.side_structure["basis"])
    return Checked(record, condition, standing, result)
