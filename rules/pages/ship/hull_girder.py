"""This module lists what a ship's record still lacks for the evaluation of its hull girder."""

from collections.abc import Iterable, Iterator
from datetime import date

from django.urls import reverse

from rules.engine import counted
from rules.engine.hull_girder import applies_from, counting_sections, sections_required
from surveys.records import Confirmation, Ship

from .steps import Gap, RecordStep


def hull_girder_steps(ship: Ship, confirmations: Iterable[Confirmation]) -> Iterator[RecordStep]:
    if ship.type in ("oil_tanker", "combination_carrier"):
        yield _sections(ship)


def _sections(ship: Ship) -> RecordStep:
    if applies_from(ship) is None and not ship.sections:
        return RecordStep("Sections", [], "None is needed: the hull girder is not evaluated below 130 m.")
    amidships = counting_sections(ship, ship.sections)
    gaps = []
    if len(amidships) < sections_required(ship, ship.delivered):
        message = (
            "The hull girder's evaluation needs two sections between 0.25 L and 0.75 L, and three once "
            "the ship is over 15 years old. They must be at least 0.03 L apart. "
            f"The record has {len(amidships) or 'none'}."
        )
        address = reverse("sections" if ship.sections else "ship-section", args=[ship.imo])
        gaps.append(Gap(message, address, "Add a section"))
    summary = f"{counted(len(amidships), 'section')} between 0.25 L and 0.75 L."
    if not gaps and len(amidships) < sections_required(ship, date.max):
        summary += " A survey after the ship's fifteenth year needs three."
    return RecordStep("Sections", gaps, summary, optional=ship.type != "oil_tanker" and not ship.sections)
