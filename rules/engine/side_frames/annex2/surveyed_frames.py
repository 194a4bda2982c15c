"""This module pairs a ship's side frames with a survey's readings and repairs, for annex 2 to assess."""

from rules.engine.scope import assessed_holds
from surveys.records import BulkCarrier, Campaign, RuleSet, Side

from .entries import NO_ENTRIES, NO_OTHER_SURVEYS, FrameEntries, OtherSurveys, entries_by_frame
from .loaded_frames import LoadedFrame, loaded_frames
from .pressures import sea_coefficients


class SurveyedFrames:
    def __init__(
        self, ship: BulkCarrier, campaign: Campaign | None, others: OtherSurveys = NO_OTHER_SURVEYS
    ) -> None:
        self.ship, self.campaign, self.others = ship, campaign, others
        self.rule_set: RuleSet = campaign.rule_set if campaign else "msc168"
        self.holds = assessed_holds(ship)
        sea = sea_coefficients(ship)
        #: The frames are listed from aft, by hold number and side.
        self.frames = {hold.number: loaded_frames(hold, ship, sea, self.rule_set) for hold in self.holds}
        self.entries = entries_by_frame(campaign, others)

    def in_hold(self, number: int) -> list[tuple[LoadedFrame, Side, FrameEntries]]:
        """Return a hold's frames from aft, first on the port side and then on the starboard side."""
        return [
            (loaded, side, self.entries.get((loaded.frame.number, side), NO_ENTRIES))
            for side, row in self.frames[number].items()
            for loaded in row
        ]

    def in_all_holds(self) -> list[tuple[LoadedFrame, Side, FrameEntries]]:
        return [each for number in self.frames for each in self.in_hold(number)]
