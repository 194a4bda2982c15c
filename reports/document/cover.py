"""This module builds the report's first page, which has what a port State inspector needs."""

from base64 import b64encode
from collections.abc import Sequence
from textwrap import wrap
from typing import Any

import pycountry
import segno
from django.template.defaultfilters import pluralize

from reports.signing import signer_of
from surveys.wording import spaced

from .chapter import Chapter, CoverOutcome
from .contents import Contents, Issue
from .wording import dmy

#: The first page gives at most this many reasons, so that it stays one page.
MOST_REASONS = 6
#: If the names on the page have more letters than this, the ship's profile is left out.
ROOM_FOR_NAMES = 200
#: If its names have more letters than this, the signature block is taller and starts higher.
ROOM_IN_SIGNATURE = 60


def cover(contents: Contents, chapters: Sequence[Chapter]) -> dict[str, Any]:
    ship, result = contents.survey.ship, contents.result
    country = pycountry.countries.get(alpha_2=ship.flag)
    boxes = len(chapters) + sum(bool(each.verdict.restriction) for each in chapters) + _is_wordy(contents)
    most = MOST_REASONS // len(chapters)
    return {
        "logo": contents.logo and f"data:image/png;base64,{b64encode(contents.logo).decode()}",
        "flag": getattr(country, "common_name", None) or getattr(country, "name", ship.flag),
        "type": spaced(ship.type).capitalize(),
        "verdicts": [_shortened(each.verdict, most) for each in chapters],
        "bottom": _bottom_inspection(contents),
        "as_of": dmy(result["as_of"]),
        "has_room": boxes == 1,
        "is_crowded": boxes > 2,
        "has_tall_signature": _has_tall_signature(contents),
        "signature": contents.issue and _signature(contents.issue),
    }


def _shortened(verdict: CoverOutcome, most: int) -> CoverOutcome:
    if not (verdict.may_be_cut and (rest := verdict.reasons[most:])):
        return verdict
    more = f"The report gives {len(rest)} more reason{pluralize(rest)}."
    return verdict._replace(reasons=[*verdict.reasons[:most], more])


def _is_wordy(contents: Contents) -> bool:
    ship = contents.survey.ship
    texts = (contents.society, ship.name, ship.port_of_registry, ship.class_number, contents.parties["owner"])
    letters = sum(len(text or "") for text in (*texts, contents.campaign.place))
    return letters > ROOM_FOR_NAMES or bool(contents.issue and contents.issue.caveats)


def _has_tall_signature(contents: Contents) -> bool:
    if not (issue := contents.issue):
        return False
    signer = signer_of(issue.certificate)
    signers = signer.name + (signer.authority or signer.name)
    return max(len(contents.parties["surveyor"] + issue.place), len(signers)) > ROOM_IN_SIGNATURE


def _bottom_inspection(contents: Contents) -> str:
    bottom, where = contents.result["bottom_inspection"], contents.campaign.bottom_inspection
    assert bottom
    texts = {"dry_dock": "Done in dry dock", "afloat": "Done afloat, which is allowed", None: "Not recorded"}
    if bottom["dry_dock_required"]:
        texts = {
            "dry_dock": "Done in dry dock, as required",
            "afloat": "Not accepted. It was done afloat, but dry dock is required",
            None: "Not recorded. Dry dock is required",
        }
    return texts[where]


def _signature(issue: Issue) -> dict[str, Any]:
    page, _, code = issue.verify_url.rstrip("/").rpartition("/")
    return {
        "qr": segno.make(issue.verify_url, error="m", micro=False).svg_data_uri(border=0, scale=4),
        "page": f"{page}/",
        "code": " ".join(wrap(code, 4)),
        "signer": signer_of(issue.certificate),
    }
