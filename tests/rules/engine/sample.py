"""An invented ship with round numbers, so that expected values can be worked from the regulation.

L = 200, B = 25, T = 12, C_B = 0.8, GM = 4. In hold 2, t_w,min = 13, and scantling F has:

    zone  t_AB  t_S12  t_COAT  t_C  t_REN,d/t  t_REN
    A     13    15     11.25   3    9          9.75
    B-D   12    13     9.75    2    8          9

Its frames 21 to 24 lie where k_s = C_B, and carry P_fr,a = 609.497 kN.
"""

from datetime import date

from rules.engine import assess
from surveys.records import parse_ship, parse_survey_file

AS_OF = date(2026, 12, 20)
P_FR_A = 609.497
AS_BUILT = {"A": 13, "B": 12, "C": 12, "D": 12}

_SCANTLING = {
    "spacing_m": 0.8,
    "span_m": 8,
    "lower_end_z_m": 6,
    "yield_mpa": 235,
    "symmetric": True,
    "integral_brackets": True,
    "shell_mm": 18,
    "web_mm": AS_BUILT,
    "tank_plating_mm": {"A": 20, "D": 15},
    "frame": {"depth_mm": 520, "flange_width_mm": 150, "flange_mm": 20},
    "lower_bracket": {"length_m": 1, "depth_mm": 783, "flange_width_mm": 150, "flange_mm": 16},
}
UPPER_BRACKET = {"length_m": 1, "depth_mm": 780, "flange_width_mm": 120, "flange_mm": 12}
#: Changes to the scantling that bring in the bending check, and that make section a) fail it.
SHORT = {"lower_bracket": {"length_m": 0.8}}
WEAK = {"lower_bracket": {"depth_mm": 400, "flange_width_mm": 100}}
NO_FLANGE = {"lower_bracket": {"flange_width_mm": 0, "flange_mm": 0}}
S31 = {"rule_set": "s31", "rule_set_acceptance": "Flag letter 1/2026"}


def merged(base, changes):
    result = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        result[key] = merged(base[key], value) if nested else value
    return result


def scantling(**changes):
    return merged(_SCANTLING, changes)


def hold(number, count=4, x_m=100, name="F", frame=None, **changes):
    frames = [
        {"number": f"{number}{n + 1}", "x_m": x_m + n, "scantling": name, **(frame or {})}
        for n in range(count)
    ]
    data = {"number": number, "max_cargo_t": 10_000, "may_be_empty": True, "frame_count": count}
    return {**data, "frames": frames, **changes}


def ship(built=None, frame=None, **changes):
    """`built` changes scantling F, and `frame` every frame of hold 2."""
    holds = changes.get("holds", [hold(1, 1, 170, "H"), hold(2, frame=frame)])
    data = {
        "imo": "2023769",
        "name": "EXAMPLE",
        "flag": "GR",
        "type": "bulk_carrier",
        "keel_laid": "2001-01-10",
        "delivered": "2001-12-01",
        "renewal_survey_due": "2026-12-01",
        "load_line_length_m": 202,
        "rule_length_m": 200,
        "breadth_m": 25,
        "depth_m": 18,
        "draught_m": 12,
        "block_coefficient": 0.8,
        "deadweight_t": 40_000,
        "bilge_keel": True,
        "gm_m": 4,
        "withstands_hold_flooding": True,
        "scantlings": {"F": scantling(**(built or {})), "H": scantling(web_mm=dict.fromkeys("ABCD", 17))},
        "hold_count": len(holds),
        "holds": holds,
    }
    return merged(data, changes)


def ship_record(**changes):
    return parse_ship(ship(**changes))


def reading(zone, mean=None, part="web", frame="21", side="P", **more):
    points = {"points_mm": [mean]} if mean else {}
    return {"frame": frame, "side": side, "zone": zone, "part": part, **points, **more}


def webs(frame="21", side="P", **changes):
    """A reading for each zone: as built unless a mean, a reading's keys or None is given."""
    values = {zone: value for zone, value in {**AS_BUILT, **changes}.items() if value is not None}
    return [
        reading(zone, frame=frame, side=side, **(value if isinstance(value, dict) else {"mean": value}))
        for zone, value in values.items()
    ]


def plating(flange_a=16):
    """What the bending check needs besides the webs, as built."""
    means = {("A", "flange"): flange_a, ("A", "shell"): 18, ("B", "flange"): 20, ("B", "shell"): 18}
    return [reading(zone, mean, part) for (zone, part), mean in means.items() if mean]


def gauged(data, *numbers, sides="PS"):
    """Webs as built, on the frames named or else on all."""
    frames = [frame for each in data["holds"] for frame in each["frames"]]
    return [
        entry
        for frame in frames
        if not numbers or frame["number"] in numbers
        for side in sides
        for entry in webs(frame["number"], side, **data["scantlings"][frame["scantling"]]["web_mm"])
    ]


def repair(kind, frame="21", side="P", **more):
    return {"frame": frame, "side": side, "kind": kind, **more}


def renewal(zone, thickness, part="web", **more):
    return repair("renewal", zone=zone, part=part, thickness_mm=thickness, **more)


def survey(data=None, readings=(), repairs=(), **changes):
    campaign = {"kind": "renewal", "completed": "2026-11-30", "bottom_inspection": "dry_dock", **changes}
    campaign |= {"readings": list(readings), "repairs": list(repairs)}
    return parse_survey_file(
        {"format": 1, "ship": data or ship(), "campaign": campaign}, AS_OF, preliminary=True
    )


def result(*args, **changes):
    return assess(survey(*args, **changes), AS_OF)


def frame_in(assessed, number="21", side="P"):
    return next(f for f in assessed["annex_2"]["frames"] if (f["frame"], f["side"]) == (number, side))


def frame(readings=(), repairs=(), campaign=None, **ship_changes):
    """The result of frame 21 port."""
    return frame_in(result(ship(**ship_changes), readings, repairs, **(campaign or {})))


def actions(assessed_frame, kind):
    return [action for action in assessed_frame["actions"] if action["kind"] == kind]


def codes(notes):
    return [each["code"] for each in notes]
