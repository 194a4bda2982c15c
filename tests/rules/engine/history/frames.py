"""A bulk carrier for tests of its history.

The sample ship is ten years old at its first survey here. So hold 1 (frame 11) is gauged in full, and
hold 2 (frames 21 to 24) on one frame of each side. A zone D web fails at 9 mm and needs coating at 9.75 mm.
"""

from tests.rules.engine import sample
from tests.rules.engine.sample import gauged, renewal, repair, webs

from .life import Life

GOOD, OPEN, BAD = "compliant", "incomplete", "not_compliant"
FIRST, VISIT, LATER, INTERMEDIATE = "2026-11-30", "2027-06-01", "2028-01-01", "2030-01-01"
BRACKETS = repair("tripping_brackets", thickness_mm=12)
CRACK = {"mean": 12, "defect": "crack"}
PITTED = {"mean": 12, "pitting_percent": 16}
NEW_FLANGES = [renewal(zone, 30, "flange", width_mm=400) for zone in "AB"]


def ship(*arguments, **changes):
    return sample.ship(*arguments, **{"keel_laid": "2016-01-10", "delivered": "2016-12-01"} | changes)


def sampled(*frames):
    return gauged(ship(), "11", *frames)


def whole(**on_21_port):
    """Every web as built, but for the changes to frame 21 port."""
    others = [each for each in gauged(ship()) if (each["frame"], each["side"]) != ("21", "P")]
    return [*others, *webs(**on_21_port)]


def begun(readings, data=None, **keys):
    life = Life(data or ship(), "side_structure")
    life.survey("renewal", FIRST, readings=readings, **keys)
    return life


def visit(life, day=VISIT, **keys):
    return life.survey("occasional", day, **keys)


def kinds(life):
    return sorted(each["kind"] for each in life.open)


def renumbered(data):
    for frame in data["holds"][1]["frames"]:
        frame["number"] += "x"
    return data


def weak_life(**keys):
    """Section a) of every frame of hold 2 is too weak as built. This hold has only frame 21."""
    data = ship(sample.WEAK, holds=[sample.hold(1, 1, 170, "H"), sample.hold(2, 1)])
    plating = [each | {"side": side} for each in sample.plating() for side in "PS"]
    return begun([*gauged(data), *plating], data, **keys)


def both_sides(repairs):
    return [each | {"side": side} for each in repairs for side in "PS"]
