"""From a query to the cell or field in which its figure was typed."""

from django.urls import reverse

from rules.engine import Query
from rules.engine.queries import QueryKind
from surveys.models import Campaign
from surveys.models.campaigns import place_key
from surveys.services.entries import Place

#: The fields of the frame type's form that each kind of query depends on. It is shown at the first.
FRAME_TYPE_FIELDS: dict[QueryKind, tuple[str, ...]] = {
    "frame_above_deck": ("span_m", "lower_end_z_m"),
    "short_spacing": ("spacing_m",),
    "long_bracket": ("lower_bracket__overall_length_m", "lower_bracket__length_m", "span_m"),
}


def entry_place(query: Query) -> Place | None:
    """Return the place of the queried reading or repair, if it is on a frame or in a section."""
    at = query["place"]
    if "section" in at:
        return ("section", at["section"], at["member"], at["side"], at["part"])
    if "frame" not in at:
        return None
    place = ("frame", at["frame"], at["side"], at.get("zone", ""), at.get("part", "web"))
    if query["kind"] != "thick_repair":
        return place
    return (*place, "renewal" if "zone" in at else "tripping_brackets")


def address_to_correct(query: Query, campaign: Campaign) -> str | None:
    """Return the address of the page on which the queried figure can be corrected."""
    at, place = query["place"], entry_place(query)
    if fields := FRAME_TYPE_FIELDS.get(query["kind"]):
        name = {"name": at["scantling"]}
        return reverse("scantling", args=[campaign.ship.imo], query=name, fragment=f"id_{fields[0]}")
    if place is None:
        return None
    if query["kind"] == "thick_repair":
        return reverse("repairs-record", args=[campaign.pk], query={"edit": place_key(place)})
    area = {"section": at["section"]} if "section" in at else {"hold": at.get("hold", ""), "side": at["side"]}
    return reverse("readings", args=[campaign.pk], query=area)
