"""Define the survey file, which holds a ship, one campaign, and an excerpt of the earlier campaigns."""

from collections.abc import Iterable
from datetime import date
from typing import Self

from pydantic import Field

from .base import JsonObject, Record
from .campaign import Campaign, FormatNumber
from .entries import Repair
from .history import CampaignLink, History, PastCampaign
from .ship import Ship


class SurveyFile(Record):
    format: FormatNumber
    ship: Ship = Field(discriminator="type")
    campaign: Campaign | None = None
    history: History | None = Field(None, description="Without it, the campaign is judged by itself")

    def with_repairs(self, repairs: Iterable[Repair]) -> Self:
        """Return a copy with these repairs added, unchecked. Each replaces any repair at the same place."""
        assert self.campaign
        merged = {each.place: each for each in (*self.campaign.repairs, *repairs)}
        campaign = self.campaign.model_copy(update={"repairs": tuple(merged.values())})
        return self.model_copy(update={"campaign": campaign})

    def as_past(self, as_of: date, campaign_id: int = 0) -> PastCampaign:
        """Return the file's campaign as a `PastCampaign`. `as_of` is used if it has no completion date."""
        assert self.campaign
        history = self.history or History()
        link = history.present or CampaignLink(id=campaign_id, survey=campaign_id)
        values: JsonObject = dict(link) | {"date": link.date or self.campaign.completed or as_of}
        return PastCampaign.model_construct(
            **values,
            campaign=self.campaign,
            ship=self.ship,
            identities=history.identities.current,
        )
