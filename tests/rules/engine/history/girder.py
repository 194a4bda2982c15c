"""A tanker for tests of its history.

The box tanker's plates are 20 mm thick. With a deck of 17 mm, a section has lost 15 % and fails.
"""

from tests.rules.engine.hull_girder import box

from .life import Life

GOOD, OPEN, BAD = "compliant", "incomplete", "not_compliant"
FIRST, VISIT, LATER, NEXT = "2026-06-01", "2027-06-01", "2028-06-01", "2031-05-01"
LIMITS = {"deck": 4.5e6, "bottom": 4.5e6}
#: With these limits, a section whose deck is 17.8 mm has lost 11 %, but passes on its moduli.
LOW_LIMITS = {"deck": 4e6, "bottom": 4e6}
STRAP = {"group": "deck", "from_m": [2, 10.02], "to_m": [6, 10.02]}


def ship(limits=LIMITS, first=None, **changes):
    keys = {"required_cm3": limits} if limits else {}
    sections = [box.section(name, x_m, **keys) for name, x_m in (("Fr 60", 70), ("Fr 70", 80), ("Fr 80", 90))]
    sections[0] |= first or {}
    return box.ship(*sections, **changes).as_json()


def gauged(name="Fr 60", **means):
    """Readings of one section: as built, but for the members that are given a mean or None."""
    place = {"section": name, "part": "plate"}
    return [
        place | {"member": member, "side": side, "points_mm": [mean]}
        for member, mean in ({"DK": 20, "BT": 20, "SS": 20} | means).items()
        for side in "PS"
        if mean
    ]


def deck(mean):
    return gauged(DK=mean, BT=None, SS=None)


def begun(data=None, welds=True, repairs=(), **means):
    life = Life(data or ship(), "hull_girder")
    readings = [*gauged(**means), *gauged("Fr 70")]
    life.survey("renewal", FIRST, readings=readings, repairs=repairs, fillet_welds_sound=welds)
    return life


def visit(life, day=VISIT, **keys):
    return life.survey("occasional", day, **keys)


def next_renewal(life):
    return life.survey(
        "renewal", NEXT, readings=[*gauged("Fr 70"), *gauged("Fr 80")], fillet_welds_sound=True
    )


def strap(thickness_mm, sides="PS"):
    return [each | {"strap": STRAP} for each in box.renewals("ST1", thickness_mm, sides)]
