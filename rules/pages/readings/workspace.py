"""This module loads the readings that a grid shows: an open campaign's rows, or an accepted snapshot."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

from django.http import Http404

from rules import engine
from rules.display.results import queries_of
from rules.models import Snapshot
from rules.services.queries import reading_queries_with_history
from surveys import clock, records
from surveys.models import Campaign
from surveys.services.cells import EditResult, stored_readings

from .frame_grid import HoldSide, hold_sides
from .grid import Grid, ReadingsByPlace, reading_cells_of, texts_of
from .grid_queries import mark_deficiencies, mark_queries
from .section_grid import CrossSection

Area = HoldSide | CrossSection


@dataclass(frozen=True)
class Workspace:
    ship: records.Ship
    #: This is the campaign's record with its repairs. The readings are in `stored`.
    details: records.Campaign
    stored: ReadingsByPlace
    as_of: date
    accepted: engine.Result | None
    #: This is set for an open campaign, because its earlier surveys may explain an unusually thick reading.
    open_campaign: Campaign | None = None

    @classmethod
    def of(cls, campaign: Campaign, only: Mapping[str, object] | None = None) -> Self:
        """Load a campaign for the grid. With `only`, load the readings of that one hold or section."""
        if campaign.is_open:
            details = campaign.details().model_copy(update={"repairs": campaign.repair_records()})
            empty = cls(campaign.ship_record(), details, {}, clock.today(), None, campaign)
            filters = {} if only is None else empty.area(only).filters
            return replace(empty, stored=stored_readings(campaign, **filters))
        snapshot = Snapshot.objects.get(campaign=campaign)
        details = snapshot.survey.campaign or campaign.details()
        stored = {reading.place: reading for reading in details.readings}
        return cls(snapshot.survey.ship, details, stored, snapshot.as_of, snapshot.result)

    def areas(self) -> list[Area]:
        """Return each side of a hold, and each section, that has a grid of readings."""
        return [*hold_sides(self.ship), *(CrossSection(self.ship, each) for each in self.ship.sections)]

    def area(self, query: Mapping[str, object]) -> Area:
        """Return the first area that matches the hold, side and section in the query string."""
        wanted = {key: query[key] for key in ("hold", "side", "section") if query.get(key)}
        for area in self.areas():
            if wanted.items() <= area.query.items():
                return area
        raise Http404("The ship has no frames or members there.")

    def grid(self, area: Area, trial: EditResult | None = None) -> Grid:
        """Return an area's grid, with the saved texts but the marks that the edits in `trial` would give."""
        readings = trial.applied_to(self.stored) if trial else self.stored
        campaign = self.details.model_copy(update={"readings": tuple(readings.values())})
        survey = records.survey_file(area.alone(), campaign)
        result = self.accepted or engine.assess(survey, self.as_of)
        grid = area.grid(survey, self.as_of, result, readings)
        for _, reading in reading_cells_of(grid):
            reading["texts"] = texts_of(self.stored.get(reading["place"]))
        queries = queries_of(result)
        if self.open_campaign and any(each["kind"] == "thick_reading" for each in queries):
            queries = reading_queries_with_history(self.open_campaign, survey)
        mark_deficiencies(grid, result)
        mark_queries(grid, queries)
        return grid
