"""Define a frame type's form fields, in the order in which a midship section drawing gives them."""

from ..fields import Fields, Text, YesNo, number


def _bracket(end: str, *, required: bool) -> Fields:
    key, name = f"{end}_bracket__", f"{end.capitalize()} bracket"
    return {
        key + "length_m": number(f"{name} length", "m", "To the knuckle.", required=required),
        key + "depth_mm": number(f"{name} depth", "mm", "At the end of the span.", required=required),
        key + "flange_width_mm": number(f"{name} flange width", "mm", "0 for no flange.", required=required),
        key + "flange_mm": number(f"{name} flange thickness", "mm", "0 for no flange.", required=required),
        key + "overall_length_m": number(
            f"{name} overall length", "m", "To the end of the flange's curve.", required=False
        ),
        key + "flange_radius_mm": number(
            f"{name} flange radius", "mm", "Annex 1 needs it for an integral bracket.", required=False
        ),
    }


GROUPS: dict[str, Fields] = {
    "": {"name": Text(label="Name", help_text="Any short name, such as “Holds 2 to 5”.")},
    "Span and steel": {
        "spacing_m": number("Frame spacing s", "m", "Measured along the shell."),
        "span_m": number("Span h", "m", "From the hopper tank to the topside tank."),
        "lower_end_z_m": number("Lower end of the span", "m", "Its height above the baseline."),
        "shell_mm": number("Side shell thickness", "mm"),
        "yield_mpa": number("Yield stress", "N/mm²"),
        "material_factor": number("Material factor k", "", "Not needed for 235, 315 or 355.", required=False),
    },
    "Frame": {
        "frame__depth_mm": number("Web depth", "mm", "Just above the lower bracket."),
        "frame__flange_width_mm": number("Flange width", "mm"),
        "frame__flange_mm": number("Flange thickness", "mm", "For a bulb flat, give an equivalent flange."),
        "symmetric": YesNo("Symmetric profile", help_text="Yes for a T; no for an angle or a bulb flat."),
        "integral_brackets": YesNo("Integral brackets", help_text="No if they are separate plates."),
        "web_angle_deg": number("Web angle φ", "degrees", "Between the web and the shell.", initial=90),
        "frame__net_depth_mm": number(
            "Net web depth", "mm", "The depth less scallops. Only with separate brackets.", required=False
        ),
    },
    "Web thickness as built": {
        "web_mm__A": number("Zone A", "mm", "The lower bracket."),
        "web_mm__B": number("Zone B", "mm", "From the bracket to 0.25 h."),
        "web_mm__C": number("Zone C", "mm", "The middle half."),
        "web_mm__D": number("Zone D", "mm", "The top quarter, with its bracket."),
    },
    "Lower bracket": {
        **_bracket("lower", required=True),
        "lower_bracket__yield_mpa": number(
            "Lower bracket yield stress", "N/mm²", "Only if its steel is not the frame's.", required=False
        ),
        "lower_bracket__panel_depth_mm": number(
            "Panel depth", "mm", "Square to the flange, or the widest unstiffened panel.", required=False
        ),
    },
    "Upper bracket": _bracket("upper", required=False),
    "Hopper and topside tank plating": {
        "tank_plating_mm__A": number("Hopper plating", "mm", required=False),
        "tank_plating_mm__D": number("Topside plating", "mm", required=False),
    },
    "Design figures for annex 1": {
        "design__required_midspan_modulus_cm3": number(
            "Required midspan modulus", "cm³", "By the class rules.", required=False
        ),
        "design__corrosion_addition_mm": number(
            "Corrosion addition", "mm", "Taken off to give net thicknesses.", required=False
        ),
        "design__weld_throat_a_mm": number(
            "Weld throat at the ends", "mm", "To the shell, over 0.25 h at each end.", required=False
        ),
        "design__weld_throat_b_mm": number("Weld throat at midspan", "mm", required=False),
        "design__midspan_tripping_brackets": YesNo(
            "Tripping brackets at midspan", "Not recorded", required=False, help_text="As built."
        ),
    },
}
