"""The first page: what a port state inspector needs."""

from base64 import b64encode
from datetime import date, timedelta
from typing import Any, NamedTuple

import pycountry
import segno

from reports.signing.keys import fingerprint, is_self_issued, plain_name
from rules.engine import RESTRICTION, Result
from rules.engine.scope import unrecorded_holds
from rules.engine.wording import named, rounded_up
from surveys.records import BulkCarrier
from surveys.states import STATES
from surveys.wording import spaced

from .contents import Contents, Issue
from .wording import dated, dmy, sentence

HOLDS_IN_ROW = 9
#: Further reasons are left to the body of the report, so that this page stays one page.
MOST_REASONS = 4
ROOM_FOR_NAMES = 200


class Verdict(NamedTuple):
    subject: str
    outcome: str
    reasons: list[str]
    validity: str
    more: int = 0


def cover(contents: Contents) -> dict[str, Any]:
    ship, result = contents.survey.ship, contents.result
    country = pycountry.countries.get(alpha_2=ship.flag)
    return {
        "title": _title(result),
        "logo": contents.logo and f"data:image/png;base64,{b64encode(contents.logo).decode()}",
        "flag": getattr(country, "common_name", None) or getattr(country, "name", ship.flag),
        "type": spaced(ship.type).capitalize(),
        "verdicts": verdicts(result),
        "restriction": _restriction(ship, result) if isinstance(ship, BulkCarrier) else None,
        "never_empty": _never_empty(ship, result) if isinstance(ship, BulkCarrier) else None,
        "side_structure": _side_structure(result),
        "bottom": _bottom(contents),
        "as_of": dmy(result["as_of"]),
        "has_room": _has_room(contents),
        "signature": contents.issue and _signature(contents.issue),
    }


def _has_room(contents: Contents) -> bool:
    """For the ship's profile, which otherwise goes on the next page."""
    ship, result = contents.survey.ship, contents.result
    crowded = isinstance(ship, BulkCarrier) and ("hull_girder" in result or len(ship.holds) > HOLDS_IN_ROW)
    texts = (contents.society, ship.name, ship.port_of_registry, ship.class_number, contents.parties["owner"])
    wordy = sum(len(text or "") for text in (*texts, contents.campaign.place)) > ROOM_FOR_NAMES
    return not (crowded or wordy or (contents.issue and contents.issue.caveats))


def _title(result: Result) -> tuple[str, str]:
    side, girder = "SOLAS regulation XII/14 and resolution MSC.168(79)", "resolution MSC.105(73)"
    if "side_structure" not in result:
        return "Hull girder condition report", f"Longitudinal strength to {girder}"
    if "hull_girder" in result:
        return "Hull structure condition report", f"{side}, and {girder}"
    return "Side structure condition report", side


def verdicts(result: Result) -> list[Verdict]:
    found = []
    if side := result.get("side_structure"):
        solas = result["solas_xii_14"]
        validity = _validity(solas["outcome"], solas["applies_from"], side["valid_until"], "No expiry")
        found.append(Verdict("SOLAS XII/14", solas["outcome"], [*dated(solas["reasons"])], validity))
    if girder := result.get("hull_girder"):
        validity = _validity(girder["outcome"], girder["applies_from"], girder["valid_until"], "None given")
        reasons: list[str] = [sentence(reason) for reason in girder["reasons"]]
        most = MOST_REASONS - 2 * len(found)
        found.append(Verdict("Hull girder", girder["outcome"], reasons[:most], validity, len(reasons[most:])))
    return found


def _validity(outcome: str, applies_from: str | None, valid_until: str | None, otherwise: str) -> str:
    """A ship's tenth birthday ends an outcome of "not yet applicable"."""
    days = [date.fromisoformat(valid_until)] if valid_until else []
    if outcome == "not_yet_applicable" and applies_from:
        days.append(date.fromisoformat(applies_from) - timedelta(days=1))
    return dmy(min(days)) if days else otherwise


def _restriction(ship: BulkCarrier, result: Result) -> dict[str, Any] | None:
    if result["solas_xii_14"]["outcome"] not in ("restricted", "undetermined"):
        return None
    holds = [
        (hold.number, _tonnes(hold.max_cargo_t), _tonnes(hold.max_cargo_t / 10))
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
    """The holds whose frames were assessed on the understanding that they do not sail empty."""
    numbers = sorted(hold.number for hold in ship.holds if not hold.may_be_empty)
    matters = result["solas_xii_14"]["outcome"] == "unrestricted"
    return (
        named("hold", numbers)
        if numbers and matters and result["side_structure"]["basis"] == "annex_2"
        else None
    )


def _side_structure(result: Result) -> str | None:
    side = result.get("side_structure")
    return side and f"{STATES[side['outcome']].words}, by {side['basis'].replace('_', ' ')} of MSC.168(79)"


def _bottom(contents: Contents) -> str:
    bottom = contents.result["bottom_inspection"]
    assert bottom
    made = {"dry_dock": "Made in dry dock", "afloat": "Made afloat", None: "Not recorded"}
    rule = f"Dry dock is {'' if bottom['dry_dock_required'] else 'not '}required."
    return f"{STATES[bottom['result']].words}. {made[contents.campaign.bottom_inspection]}. {rule}"


def _signature(issue: Issue) -> dict[str, Any]:
    certificate = issue.certificate
    return {
        "qr": segno.make(issue.verify_url, error="m", micro=False).svg_data_uri(border=0, scale=4),
        "signer": plain_name(certificate.subject),
        "authority": None if is_self_issued(certificate) else plain_name(certificate.issuer),
        "fingerprint": fingerprint(certificate),
    }
