"""A ship's side frames joined to a campaign's entries: the start of every annex 2 calculation."""

from collections.abc import Sequence

from rules.engine.scope import assessed_holds
from surveys.records import BulkCarrier, Campaign, Repair, RuleSet, Side

from .entries import NO_ENTRIES, Entries, entries_by_frame
from .pressures import sea_of
from .stations import Station, hold_stations


def rule_set_of(campaign: Campaign | None) -> RuleSet:
    return campaign.rule_set if campaign else "msc168"


class Framing:
    def __init__(
        self, ship: BulkCarrier, campaign: Campaign | None, earlier_repairs: Sequence[Repair] = ()
    ) -> None:
        self.ship, self.campaign = ship, campaign
        self.rule_set = rule_set_of(campaign)
        self.holds = assessed_holds(ship)
        sea = sea_of(ship)
        #: By hold number and side, from aft.
        self.stations = {hold.number: hold_stations(hold, ship, sea, self.rule_set) for hold in self.holds}
        self.entries = entries_by_frame(campaign, earlier_repairs)

    def in_hold(self, number: int) -> list[tuple[Station, Side, Entries]]:
        """Port before starboard, each from aft."""
        return [
            (station, side, self.entries.get((station.frame.number, side), NO_ENTRIES))
            for side, row in self.stations[number].items()
            for station in row
        ]
