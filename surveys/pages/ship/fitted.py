"""The fitted repairs that a ship's pages show but do not let the user edit."""

from collections import defaultdict

from surveys.models import Campaign, Ship


def fitted_by_survey(ship: Ship) -> list[tuple[Campaign, list[str]]]:
    """Return each survey that has fitted something, with its repairs in words."""
    repairs = defaultdict(list)
    for each in ship.fitted():
        repairs[each.campaign].append(each.label)
    campaigns = Campaign.objects.in_bulk(repairs)
    return [(campaigns[pk], labels) for pk, labels in repairs.items()]
