"""These are the headings of a frame's calculation. `ORDER` lists them as they are printed."""

from surveys.records import ZONES

SHIP = "The ship's coefficients"
LOADS = "Pressures and forces"
STRENGTH = "Required strength"
CONTROL = "Control frames"
WEBS = "Common to the webs"
ZONE = {zone: f"Zone {zone}" for zone in ZONES}
PITTING = "Pitting and plating"
BENDING = "Bending check"
SECTION = {"A": "Section a)", "B": "Section b)"}
AS_BUILT = {"A": "Section a) as built", "B": "Section b) as built"}
REPAIRED = {"A": "Section a) after repair", "B": "Section b) after repair"}
MEASURES = "Renewals and measures"
STATUS = "Status"

ORDER = (
    *(SHIP, LOADS, STRENGTH, CONTROL, WEBS, *ZONE.values(), PITTING),
    *(BENDING, *AS_BUILT.values(), *SECTION.values(), *REPAIRED.values(), MEASURES, STATUS),
)
