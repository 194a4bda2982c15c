"""This module builds the report's chapter on the rules, particulars and gauging that the outcome rests on."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import Any

from rules import engine
from rules.engine import ASSESSMENTS, counted, named
from surveys.records import Ship
from surveys.wording import number_text

from .chapter import Chapter, Fact
from .contents import Contents
from .findings import own_campaign, survey_name
from .wording import NOT_RECORDED, dmy, sentence


def basis(contents: Contents, chapters: Sequence[Chapter]) -> dict[str, Any]:
    ship, result = contents.survey.ship, contents.result
    interpretations, outside = engine.our_readings(result), engine.outside_the_calculation(ship, result)
    particulars = [*_particulars(ship), *(fact for each in chapters for fact in each.particulars)]
    rules = (fact for each in chapters for fact in each.rules)
    half = (len(particulars) + 1) // 2
    return {
        "facts": [*rules, *_bases(contents), *_gauging(contents, chapters)],
        "particulars": list(zip(particulars[:half], [*particulars[half:], ("", "")], strict=False)),
        "interpretations": [(clause, sentence(text)) for clause, text in interpretations],
        "outside": [(clause, sentence(text)) for clause, text in outside],
        "sha256": sha256(contents.survey_text.encode()).hexdigest(),
    }


def _bases(contents: Contents) -> Iterator[Fact]:
    """Yield rows that name the survey on which each outcome rests, and count the inherited readings."""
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


def _gauging(contents: Contents, chapters: Sequence[Chapter]) -> Iterator[Fact]:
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
    yield from (fact for each in chapters for fact in each.gauging)
    if (reduced := campaign.reduced_extent) and reduced.holds:
        yield f"Reduced extent in {named('hold', sorted(reduced.holds))}", reduced.reason


def _uploaders(contents: Contents) -> str:
    """Return one text that names each person who uploaded readings, with the day of their last upload."""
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


def _particulars(ship: Ship) -> Iterator[Fact]:
    yield "Load line length", f"{number_text(ship.load_line_length_m)} m"
    yield "Rule length, L", f"{number_text(ship.rule_length_m)} m"
    yield "Breadth, B", f"{number_text(ship.breadth_m)} m"
    yield "Depth, D", f"{number_text(ship.depth_m)} m"
    yield "Draught, T", f"{number_text(ship.draught_m)} m"
    yield "Block coefficient", number_text(ship.block_coefficient)
    yield "Keel laid", dmy(ship.keel_laid)
    yield "Renewal survey due", dmy(ship.renewal_survey_due)
