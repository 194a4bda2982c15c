from collections import defaultdict

from surveys.models import Campaign, Ship


def fitted_by_survey(ship: Ship) -> list[tuple[Campaign, list[str]]]:
    """Return each campaign whose repairs changed the ship's structure, with a label for each such repair."""
    repairs = defaultdict(list)
    for each in ship.fitted():
        repairs[each.campaign].append(each.label)
    campaigns = Campaign.objects.in_bulk(repairs)
    return [(campaigns[pk], labels) for pk, labels in repairs.items()]
