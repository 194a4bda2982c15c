"""This module finds the cell or field in which a queried figure was typed."""

from django.urls import reverse

from rules.engine import Query, QueryKind
from rules.pages.repairs.places import FrameOrSectionPlace
from surveys.models import Campaign
from surveys.models.campaigns import place_key
from surveys.records import ReadingLocation
from surveys.records.locations import frame_location, section_location
from surveys.records.repair_places import FrameRepairPlace, RepairKind

#: Each kind of query depends on these fields of the frame type's form, and is shown at the first field.
FRAME_TYPE_FIELDS: dict[QueryKind, tuple[str, ...]] = {
    "frame_above_deck": ("span_m", "lower_end_z_m"),
    "short_spacing": ("spacing_m",),
    "long_bracket": ("lower_bracket__overall_length_m", "lower_bracket__length_m", "span_m"),
}


def reading_place(query: Query) -> ReadingLocation | None:
    """Return the `place` of the queried reading, if the query is on a reading of a frame or a section."""
    at = query["place"]
    if query["kind"] != "thick_reading":
        return None
    if "section" in at:
        return section_location(**at)
    return frame_location(**at) if "frame" in at else None


def repair_place(query: Query) -> FrameOrSectionPlace | None:
    """Return the place of the queried repair, if the query is on a repair of a frame or a section."""
    at = query["place"]
    if query["kind"] != "thick_repair":
        return None
    if "section" in at:
        return section_location(**at)
    if "frame" not in at:
        return None
    on = frame_location(**at)
    kind: RepairKind = "renewal" if on.zone else "tripping_brackets"
    return FrameRepairPlace.of(on.frame, on.side, kind, on.zone, on.part or "web")


def address_to_correct(query: Query, campaign: Campaign) -> str | None:
    """Return the address of the page on which the queried figure can be corrected."""
    at = query["place"]
    if fields := FRAME_TYPE_FIELDS.get(query["kind"]):
        name = {"name": at["scantling"]}
        return reverse("scantling", args=[campaign.ship.imo], query=name, fragment=f"id_{fields[0]}")
    if place := repair_place(query):
        return reverse("repairs-record", args=[campaign.pk], query={"edit": place_key(place)})
    if query["part"] == "thickness":
        return reverse("thickness-rows", args=[campaign.pk])
    if reading_place(query) is None:
        return None
    area = {"section": at["section"]} if "section" in at else {"hold": at.get("hold", ""), "side": at["side"]}
    return reverse("readings", args=[campaign.pk], query=area)
