"""This module words the actions of annex 2 as instructions for the yard."""

from collections.abc import Iterable

from surveys.records import Part, Zone
from surveys.records.labels import PART_NAMES

from ..result import Action, ActionKind, Criterion
from ..steel import steel_in_words
from ..wording import rounded_up
from .interpretations import Statement

#: This names each criterion that can be a zone's `governs`.
CRITERIA: dict[Criterion, str] = {
    "t_coat": "t_COAT − t_C",
    "t_ab": "75 % of as built",
    "t_ren_dt": "depth to thickness",
    "t_ren_s": "shear",
}

ACTION_NAMES: dict[ActionKind, str] = {
    "renewal": "Renewal",
    "reinforcement": "Reinforcement",
    "defect": "Defect",
    "coating": "Coating",
    "tripping_brackets": "Tripping brackets",
}

_DEFECTS = {"crack": "crack in", "buckling": "buckling of", "detached": "detachment of", "other": "defect in"}


def action_sentence(action: Action) -> str:
    """Return an action as an instruction. Minimum sizes are rounded up, so that work done to it passes."""
    if action["kind"] == "renewal":
        return _renewal(action)
    if action["kind"] == "coating":
        return f"Blast and coat zone {action['zone']}."
    if action["kind"] == "tripping_brackets":
        return f"Fit tripping brackets at least {rounded_up(action['min_thickness_mm'], 1)} mm thick."
    if action["kind"] == "defect":
        return f"Repair the {_DEFECTS[action['defect']]} {part_in_words(action['zone'], action['part'])}."
    return (
        f"Renew the flanges of zones A and B, to reach {rounded_up(action['min_z_a'], 0)} cm³ at section a) "
        f"and {rounded_up(action['min_z_b'], 0)} cm³ at section b)."
    )


def part_in_words(zone: Zone, part: Part) -> str:
    return f"the zone {zone} {PART_NAMES[part].lower()}"


def modulus_to_reach(zone: Zone, target_cm3: float) -> str:
    return f"Section {zone.lower()}) must reach {rounded_up(target_cm3, 0)} cm³."


def _renewal(action: Action) -> str:
    if action.get("min_width_mm") == 0:
        return f"Fit a flange in zone {action['zone']}{_in_steel(action)}, and record its width."
    return f"Renew {part_in_words(action['zone'], action['part'])}, at least {least_new_steel(action)}."


def least_new_steel(action: Action) -> str:
    """Return the minimum size and steel of a renewal or of tripping brackets, such as “12.5 mm thick”."""
    size = f"{rounded_up(action['min_thickness_mm'], 1)} mm thick"
    if width := action.get("min_width_mm"):
        size += f" and {rounded_up(width, 0)} mm wide"
    return size + _in_steel(action)


def _in_steel(action: Action) -> str:
    return f", in {steel_in_words(action['min_yield_mpa'])}" if "min_yield_mpa" in action else ""


_WELDS = (
    "Use double continuous welds. Their throat is 0.44 t in the top and bottom quarters of the span and at "
    "the tanks, and 0.40 t in the middle half, where t is the thinner of the two plates joined."
)

#: These instructions are shown with each kind of action.
WORKMANSHIP: dict[ActionKind, Statement] = {
    "renewal": Statement("Annex 2, 2.4", _WELDS),
    "reinforcement": Statement(
        "Annex 2, 2.4 and 3.4", f"Run the new flange over the whole of zones A and B. {_WELDS}"
    ),
    "tripping_brackets": Statement(
        "Annex 2, 2.3",
        "Fit one at midspan and one within 200 mm of the lower bracket's knuckle, in line, in every second "
        "frame space. Make them no thinner than the frame's web as built. Join them to frames and shell "
        "with double continuous welds.",
    ),
    "coating": Statement(
        "Annex 2, 2.2",
        "Blast first, then apply epoxy or an equivalent. Cover the web, the face plate, and at least 100 mm "
        "of the shell and tank plating on each side of the web. Keep the coating as new at later surveys.",
    ),
    "defect": Statement(
        "Annex 2, 2.4", "Repair as the attending surveyor directs. Weld any new steel as for a renewal."
    ),
}


def workmanship(kinds: Iterable[str]) -> list[tuple[str, Statement]]:
    """Return the name and the workmanship of each of these kinds of action, without repeats."""
    present = set(kinds)
    return [(ACTION_NAMES[kind], statement) for kind, statement in WORKMANSHIP.items() if kind in present]
