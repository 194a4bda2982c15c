"""The first page, which has what a port State inspector needs."""

from base64 import b64encode
from collections.abc import Iterator
from datetime import date, timedelta
from textwrap import wrap
from typing import Any, NamedTuple

import pycountry
import segno

from reports.signing.keys import fingerprint, is_self_issued, plain_name
from rules.engine import RESTRICTION, Result, named, rounded_up, unrecorded_holds
from rules.results import frames_of, is_advice, open_actions
from surveys.records import BulkCarrier
from surveys.states import STATES
from surveys.wording import capitalised, spaced

from .contents import Contents, Issue
from .wording import dated, dmy, sentence

HOLDS_IN_ROW = 9
#: Further reasons are left to the body of the report, so that this page stays one page.
MOST_REASONS = 6
#: With more letters than this in its names, the page has no room for the ship's profile.
ROOM_FOR_NAMES = 200
#: With more letters than this, the signature block grows, and starts higher on the page.
ROOM_IN_SIGNATURE = 60


class CoverOutcome(NamedTuple):
    subject: str
    outcome: str
    reasons: list[str]
    #: The number of repairs that are still required.
    outstanding: int
    #: The date of the next assessment, or words in its place.
    next_due: str
    #: The number of reasons that only the body of the report gives.
    more: int = 0


def cover(contents: Contents) -> dict[str, Any]:
    ship, result = contents.survey.ship, contents.result
    country = pycountry.countries.get(alpha_2=ship.flag)
    restriction = _restriction(ship, result) if isinstance(ship, BulkCarrier) else None
    found = verdicts(result)
    return {
        "title": _title(result),
        "subtitle": " · ".join(map(capitalised, _subjects(result))),
        "logo": contents.logo and f"data:image/png;base64,{b64encode(contents.logo).decode()}",
        "flag": getattr(country, "common_name", None) or getattr(country, "name", ship.flag),
        "type": spaced(ship.type).capitalize(),
        "verdicts": found,
        "restriction": restriction,
        "never_empty": _never_empty(ship, result) if isinstance(ship, BulkCarrier) else None,
        "side_structure": _side_structure(result),
        "bottom": _bottom_inspection(contents),
        "as_of": dmy(result["as_of"]),
        "has_room": len(found) == 1 and not restriction and not _is_wordy(contents),
        "is_crowded": len(found) + bool(restriction) + _is_wordy(contents) > 2,
        "has_tall_signature": _has_tall_signature(contents),
        "signature": contents.issue and _signature(contents.issue),
    }


def _is_wordy(contents: Contents) -> bool:
    ship = contents.survey.ship
    texts = (contents.society, ship.name, ship.port_of_registry, ship.class_number, contents.parties["owner"])
    letters = sum(len(text or "") for text in (*texts, contents.campaign.place))
    return letters > ROOM_FOR_NAMES or bool(contents.issue and contents.issue.caveats)


def _has_tall_signature(contents: Contents) -> bool:
    if not (issue := contents.issue):
        return False
    signers = plain_name(issue.certificate.subject) + plain_name(issue.certificate.issuer)
    return max(len(contents.parties["surveyor"] + issue.place), len(signers)) > ROOM_IN_SIGNATURE


def _title(result: Result) -> str:
    if len(list(_subjects(result))) > 1:
        return "Hull structure condition report"
    return "Side structure condition report" if "side_structure" in result else "Hull girder condition report"


def _subjects(result: Result) -> Iterator[str]:
    if result.get("thickness"):
        yield "thickness measurements"
    if "side_structure" in result:
        yield "side structure to SOLAS XII/14 and MSC.168(79)"
    if "hull_girder" in result:
        yield "hull girder strength to MSC.105(73)"


def verdicts(result: Result) -> list[CoverOutcome]:
    """Return the outcome of each assessment that the result has."""
    found = []
    if side := result.get("side_structure"):
        solas = result["solas_xii_14"]
        due = _next_due(solas["outcome"], solas["applies_from"], side["valid_until"], "Not required")
        repairs = _outstanding(result, "side_structure")
        found.append(CoverOutcome("SOLAS XII/14", solas["outcome"], [*dated(solas["reasons"])], repairs, due))
    if girder := result.get("hull_girder"):
        due = _next_due(girder["outcome"], girder["applies_from"], girder["valid_until"], "No date")
        reasons: list[str] = [sentence(reason) for reason in girder["reasons"]]
        found.append(
            CoverOutcome("Hull girder", girder["outcome"], reasons, _outstanding(result, "hull_girder"), due)
        )
    if thickness := result.get("thickness"):
        reasons = [sentence(reason) for reason in thickness["reasons"]]
        renewals = _outstanding(result, "thickness")
        found.append(CoverOutcome("Thickness measurements", thickness["outcome"], reasons, renewals, ""))
    most = MOST_REASONS // max(len(found), 1)
    # No other page gives the reasons for the SOLAS outcome, so they are never cut.
    whole = found[:1] if side else []
    return whole + [
        v._replace(reasons=v.reasons[:most], more=len(v.reasons[most:])) for v in found[len(whole) :]
    ]


def _outstanding(result: Result, assessment: str) -> int:
    """Count the open findings of all surveys that need a repair."""
    if "findings" not in result:  # The result is of engine 1.0, which had only the actions on frames.
        actions = open_actions(*frames_of(result)) if assessment == "side_structure" else []
        return sum(action["kind"] == "defect" or not is_advice(result) for action in actions)
    return sum(
        each["state"] == "open" and each["outcome"] == "not_compliant" and each["assessment"] == assessment
        for each in result["findings"]
    )


def _next_due(outcome: str, applies_from: str | None, valid_until: str | None, otherwise: str) -> str:
    """Return the last day of an outcome as text. "Not yet applicable" ends when the regulation applies."""
    days = [date.fromisoformat(valid_until)] if valid_until else []
    if outcome == "not_yet_applicable" and applies_from:
        days.append(date.fromisoformat(applies_from) - timedelta(days=1))
    return dmy(min(days)) if days else otherwise


def _restriction(ship: BulkCarrier, result: Result) -> dict[str, Any] | None:
    if result["solas_xii_14"]["outcome"] not in ("restricted", "undetermined"):
        return None
    holds = [
        {"number": hold.number, "most": _tonnes(hold.max_cargo_t), "tenth": _tonnes(hold.max_cargo_t / 10)}
        for hold in sorted(ship.holds, key=lambda hold: hold.number)
    ]
    unknown = unrecorded_holds(ship)
    return {
        "text": sentence(RESTRICTION),
        "rows": [holds[start : start + HOLDS_IN_ROW] for start in range(0, len(holds), HOLDS_IN_ROW)],
        "unknown": named("hold", unknown) if unknown else None,
    }


def _tonnes(weight: float) -> str:
    return rounded_up(weight, 1).removesuffix(".0")


def _never_empty(ship: BulkCarrier, result: Result) -> str | None:
    """Name the holds whose frames were assessed on the condition that they do not sail empty."""
    numbers = sorted(hold.number for hold in ship.holds if not hold.may_be_empty)
    matters = result["solas_xii_14"]["outcome"] == "unrestricted" and not is_advice(result)
    return named("hold", numbers) if numbers and matters else None


def _side_structure(result: Result) -> str | None:
    side = result.get("side_structure")
    return side and f"{STATES[side['outcome']].words}. Assessed under {spaced(side['basis'])} of MSC.168(79)"


def _bottom_inspection(contents: Contents) -> str:
    bottom, where = contents.result["bottom_inspection"], contents.campaign.bottom_inspection
    assert bottom
    if bottom["dry_dock_required"]:
        return {
            "dry_dock": "Done in dry dock, as required",
            "afloat": "Not accepted. It was done afloat, but dry dock is required",
            None: "Not recorded. Dry dock is required",
        }[where]
    return {"dry_dock": "Done in dry dock", "afloat": "Done afloat, which is allowed", None: "Not recorded"}[
        where
    ]


def _signature(issue: Issue) -> dict[str, Any]:
    certificate = issue.certificate
    page, _, code = issue.verify_url.rstrip("/").rpartition("/")
    return {
        "qr": segno.make(issue.verify_url, error="m", micro=False).svg_data_uri(border=0, scale=4),
        "page": f"{page}/",
        "code": " ".join(wrap(code, 4)),
        "signer": plain_name(certificate.subject),
        "authority": None if is_self_issued(certificate) else plain_name(certificate.issuer),
        "fingerprint": fingerprint(certificate),
    }
