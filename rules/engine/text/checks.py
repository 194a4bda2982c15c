"""This module holds the titles and wording of the checks and attestations of annex 1."""

from typing import Literal, NamedTuple

from surveys.records import Attestation


class CheckText(NamedTuple):
    title: str
    clause: str
    unit: str = ""
    #: This says whether the actual value must be at least or at most the required value. It is blank for a
    #: check without numbers.
    bound: Literal["at least", "at most", ""] = ""


#: The surveyor confirms these statements with the ship's `attestations`.
ATTESTATIONS: dict[Attestation, str] = {
    "2.1": "The side shell's thickness, and the frames' modulus and shear area, meet the rules of a "
    "recognised class society or equivalent national standards.",
    "2.2": "The frames next to the collision bulkhead are strengthened, or the forepeak stringers are "
    "continued into the foremost hold.",
    "4.4": "Connecting brackets in the hopper and topside tanks back up the frames' ends, and are stiffened "
    "against buckling.",
    "4.5": "The longitudinals that support the connecting brackets have the modulus that class requires.",
    "5.1": "The brackets have soft toes, and the ends of their flanges are sniped.",
    "7.1": "Double continuous welds join the frames and brackets to the shell and the tanks, and each web "
    "to its face plate.",
}

#: The keys are the values of `check` in a result.
CHECKS: dict[str, CheckText] = {
    "2.1/attested": CheckText("Scantlings to class rules", "Annex 1, 2.1"),
    "2.2/attested": CheckText("Frames next to the collision bulkhead", "Annex 1, 2.2"),
    "4.4/attested": CheckText("Connecting brackets in the tanks", "Annex 1, 4.4"),
    "4.5/attested": CheckText("Longitudinals at the connecting brackets", "Annex 1, 4.5"),
    "5.1/attested": CheckText("Soft toes and sniped ends", "Annex 1, 5.1"),
    "7.1/attested": CheckText("Double continuous welds", "Annex 1, 7.1"),
    "3/web": CheckText("Frame web thickness", "Annex 1, 3", "mm", "at least"),
    "4.1/lower": CheckText("Lower bracket thickness", "Annex 1, 4.1", "mm", "at least"),
    "4.1/upper": CheckText("Upper bracket thickness", "Annex 1, 4.1", "mm", "at least"),
    "4.2/lower": CheckText("Lower bracket modulus", "Annex 1, 4.2", "cm³", "at least"),
    "4.2/upper": CheckText("Upper bracket modulus", "Annex 1, 4.2", "cm³", "at least"),
    "4.3/lower_length": CheckText("Lower bracket length", "Annex 1, 4.3", "m", "at least"),
    "4.3/upper_length": CheckText("Upper bracket length", "Annex 1, 4.3", "m", "at least"),
    "4.3/lower_depth": CheckText("Lower bracket depth", "Annex 1, 4.3", "mm", "at least"),
    "4.3/upper_depth": CheckText("Upper bracket depth", "Annex 1, 4.3", "mm", "at least"),
    "5.2/lower": CheckText("Lower bracket flange radius", "Annex 1, 5.2", "mm", "at least"),
    "5.2/upper": CheckText("Upper bracket flange radius", "Annex 1, 5.2", "mm", "at least"),
    "5.3/section": CheckText("Symmetric section with integral brackets", "Annex 1, 5.1 and 5.3"),
    "5.4/web": CheckText("Web depth to thickness", "Annex 1, 5.4", "", "at most"),
    "5.4/flange": CheckText("Flange outstand", "Annex 1, 5.4", "mm", "at most"),
    "6/tripping": CheckText("Tripping brackets in the foremost hold", "Annex 1, 6"),
    "7.2/a": CheckText("Weld throat at the ends", "Annex 1, 7.2", "mm", "at least"),
    "7.2/b": CheckText("Weld throat at midspan", "Annex 1, 7.2", "mm", "at least"),
    "8/shell": CheckText("Net side shell thickness", "Annex 1, 8", "mm", "at least"),
}
