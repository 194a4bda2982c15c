"""A box-shaped tanker whose figures can be followed on paper.

B 20 m, D 10 m, all plates 20 mm: each flange is 4,000 cm², the axis is at 5 m, and
I = 2 × 0.4 × 5² + 0.04 × 10³ / 12 = 23.33 m⁴. With L 150 m and C_b 0.8, Z_mc is 5,414,576 cm³ in mild steel.
"""

from datetime import date

from rules.engine.hull_girder import assess_hull_girder
from surveys.records import parse_campaign, parse_ship
from surveys.records.strips import section_strips

DAY = date(2026, 6, 1)


def plate(id, group, start, end, thickness_mm=20, **more):
    return {"id": id, "group": group, "from_m": start, "to_m": end, "thickness_mm": thickness_mm, **more}


def section(name="Fr 60", x_m=70, *, deck=None, bottom=None, side=None, extra=(), **more):
    plates = [
        plate("DK", "deck", [0, 10], [10, 10]) | (deck or {}),
        plate("BT", "bottom", [0, 0], [10, 0]) | (bottom or {}),
        plate("SS", "other", [10, 0], [10, 10]) | (side or {}),
        *extra,
    ]
    steel = {"deck": 355, "bottom": 355}
    return {"name": name, "x_m": x_m, "deck_at_side_m": 10, "yield_mpa": steel, "plates": plates} | more


def ship(*sections, **more):
    particulars = {
        "imo": "3346247",
        "name": "BOX",
        "type": "oil_tanker",
        "flag": "PA",
        "keel_laid": "2015-01-01",
        "delivered": "2016-06-01",
        "renewal_survey_due": "2026-06-01",
        "load_line_length_m": 152,
        "rule_length_m": 150,
        "breadth_m": 20,
        "depth_m": 10,
        "draught_m": 7,
        "block_coefficient": 0.8,
        "deadweight_t": 14000,
        "sections": list(sections) or [section(), section("Fr 70", 80)],
    }
    return parse_ship(particulars | more)


def campaign(tanker, gauged=None, **more):
    """Every strip reads as built, but for the members in `gauged`: a thickness, or None for no reading."""
    readings = [
        {"section": each.name, "member": s.member.id, "side": s.side, "part": s.part, "points_mm": [mm]}
        for each in tanker.sections
        for s in section_strips(each)
        if (mm := (gauged or {}).get(s.member.id, s.thickness_mm)) is not None
    ]
    given = {"kind": "renewal", "completed": DAY, "fillet_welds_sound": True, "readings": readings}
    return parse_campaign(given | more, tanker, date.max)


def renewals(member, thickness_mm, sides="PS"):
    place = {"section": "Fr 60", "member": member, "part": "plate"}
    return [place | {"side": side, "kind": "renewal", "thickness_mm": thickness_mm} for side in sides]


def assess(tanker=None, gauged=None, as_of=DAY, **more):
    tanker = tanker or ship()
    return assess_hull_girder(tanker, campaign(tanker, gauged, **more), as_of)


def assess_one(given, gauged=None, **more):
    return assess(ship(given), gauged, **more)["sections"][0]
