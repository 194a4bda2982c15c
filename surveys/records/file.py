"""The survey file: a ship, one of its campaigns, and what that campaign needs of the earlier ones."""

from collections.abc import Iterable
from typing import Self

from pydantic import Field

from .base import Record
from .campaign import Campaign, FormatNumber
from .entries import Repair
from .history import History
from .ship import Ship


class SurveyFile(Record):
    format: FormatNumber
    ship: Ship = Field(discriminator="type")
    campaign: Campaign | None = None
    history: History | None = Field(None, description="Without it, the campaign is judged by itself")

    def with_repairs(self, repairs: Iterable[Repair]) -> Self:
        """Return the file with these repairs, each in place of any at its place. They are not checked."""
        assert self.campaign
        merged = {each.place: each for each in (*self.campaign.repairs, *repairs)}
        campaign = self.campaign.model_copy(update={"repairs": tuple(merged.values())})
        return self.model_copy(update={"campaign": campaign})
