"""What the outcome rests on, and what it leaves out."""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from django.conf import settings

from rules import engine
from rules.engine import ASSESSMENTS, counted, named
from surveys.records import BulkCarrier, Ship
from surveys.wording import number_text

from .contents import Contents
from .findings import own_campaign, survey_name
from .wording import dmy, sentence

NOT_RECORDED = "Not recorded"
_YES_OR_NO = {True: "Yes", False: "No", None: NOT_RECORDED}


def basis(contents: Contents) -> dict[str, Any]:
    ship, result = contents.survey.ship, contents.result
    interpretations, outside = engine.our_readings(result), engine.outside_the_calculation(ship, result)
    particulars = list(_particulars(ship))
    half = (len(particulars) + 1) // 2
    return {
        "facts": [*_rules(contents), *_bases(contents), *_gauging(contents)],
        "particulars": list(zip(particulars[:half], [*particulars[half:], ("", "")], strict=False)),
        "interpretations": [(clause, sentence(text)) for clause, text in interpretations],
        "outside": [(clause, sentence(text)) for clause, text in outside],
        "sha256": sha256(contents.survey_text.encode()).hexdigest(),
    }


def _rules(contents: Contents) -> Iterator[tuple[str, str]]:
    ship, campaign, result = contents.survey.ship, contents.campaign, contents.result
    if isinstance(ship, BulkCarrier):
        yield "Rules for the side frames", engine.RULE_SETS[result["rule_set"]]
        if campaign.rule_set == "s31":
            yield "Acceptance of these rules by the flag", campaign.rule_set_acceptance or NOT_RECORDED
        instruments = {**engine.NATIONAL_INSTRUMENTS, **settings.NATIONAL_INSTRUMENTS}
        yield "The flag's national instrument", instruments.get(ship.flag, "None on record for this flag")
        if ship.annex_1_approval:
            yield "Approval to annex 1", ship.annex_1_approval
    if "hull_girder" in result:
        yield "Rules for the hull girder", "IMO MSC.105(73), annex 12 to the enhanced survey guidelines"
    if result.get("thickness"):
        yield (
            "Rules for the thickness report",
            "The forms and marks of IACS UR Z10, with each row's own limit",
        )


def _bases(contents: Contents) -> Iterator[tuple[str, str]]:
    """Name the survey on which each outcome rests."""
    own, result = own_campaign(contents.survey), contents.result
    for assessment in ASSESSMENTS:
        if reference := result.get("bases", {}).get(assessment.key):
            is_own = reference["campaign"] == own
            yield (
                f"{assessment.title} outcome rests on",
                "This survey" if is_own else f"The {survey_name(reference)}",
            )
    if inherited := result.get("inherited_readings"):
        yield (
            "Taken from earlier surveys",
            f"{counted(len(inherited), 'reading')}, for parts not gauged again",
        )


def _gauging(contents: Contents) -> Iterator[tuple[str, str]]:
    campaign, parties = contents.campaign, contents.parties
    yield "Thickness firm", parties["firm"] or "None: the surveyor entered the readings"
    if parties["firm"]:
        yield "The firm's approval", _approval(contents)
    if uploaders := _uploaders(contents):
        yield "Readings uploaded by", uploaders
    yield "Gauging operator", campaign.operator or NOT_RECORDED
    yield "Equipment", campaign.equipment or NOT_RECORDED
    if campaign.firm_report_number:
        yield "The firm's report", campaign.firm_report_number
    points = [len(reading.points_mm or ()) for reading in campaign.readings]
    points += (len(each) for form in campaign.forms for row in form.rows for each in row.gauged_mm.values())
    gauged_text = f"{counted(len(points), 'reading')}, from {counted(sum(points), 'point')}"
    yield "Gauged", gauged_text if points else "No readings were taken in this survey"
    if girder_result := contents.result.get("hull_girder"):
        gauged, required = girder_result["sections_gauged"], girder_result["sections_required"]
        yield "Sections gauged amidships", f"{gauged}, of {required} required"
        yield "Fillet welds sound", _YES_OR_NO[campaign.fillet_welds_sound]
    if (reduced := campaign.reduced_extent) and reduced.holds:
        yield f"Reduced extent in {named('hold', sorted(reduced.holds))}", reduced.reason


def _uploaders(contents: Contents) -> str:
    """Name each person who uploaded readings, with the day of their last upload."""
    uploads = contents.parties.get("uploads", ())
    last_days = {f"{each['uploaded_by']}, {each['organisation']}": each["uploaded_on"] for each in uploads}
    return "; ".join(f"{person}, on {dmy(day)}" for person, day in last_days.items())


def _approval(contents: Contents) -> str:
    reference, expires = contents.parties["firm_approval_number"], contents.parties["firm_approval_expires"]
    if expires is None:
        return reference or NOT_RECORDED
    lapsed = expires < str(contents.campaign.completed or contents.result["as_of"])
    term = (
        f"expired on {dmy(expires)}, before the survey was completed"
        if lapsed
        else f"valid until {dmy(expires)}"
    )
    return f"{reference or 'Number not recorded'}, {term}"


def _particulars(ship: Ship) -> Iterator[tuple[str, str]]:
    yield "Load line length", f"{number_text(ship.load_line_length_m)} m"
    yield "Rule length, L", f"{number_text(ship.rule_length_m)} m"
    yield "Breadth, B", f"{number_text(ship.breadth_m)} m"
    yield "Depth, D", f"{number_text(ship.depth_m)} m"
    yield "Draught, T", f"{number_text(ship.draught_m)} m"
    yield "Block coefficient", number_text(ship.block_coefficient)
    yield "Keel laid", dmy(ship.keel_laid)
    yield "Renewal survey due", dmy(ship.renewal_survey_due)
    if isinstance(ship, BulkCarrier):
        yield "Cargo holds", str(ship.hold_count)
        yield "Bilge keel", _YES_OR_NO[ship.bilge_keel]
        yield "Carries cargo of 1,780 kg/m³ or more", _YES_OR_NO[ship.carries_high_density_cargo]
        yield "Withstands the flooding of a hold", _YES_OR_NO[ship.withstands_hold_flooding]
        if allowance := ship.class_allowance_percent:
            given = ((part, percent) for part, percent in allowance if percent is not None)
            yield "Class allowances", ", ".join(f"{part} {percent:g}\u00a0%" for part, percent in given)
