"""This module words the warnings that a surveyor sees before signing a report."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings

from rules.display.results import outcomes_of
from rules.engine import Result
from surveys import clock
from surveys.wording import day_text


def issuing_warnings(result: Result | None) -> list[str]:
    """Return warnings if the result has already expired, or if nobody else could verify its report online."""
    warnings = []
    dates = [each.valid_until for each in outcomes_of(result) if each.valid_until] if result else []
    if dates and min(dates) < clock.today().isoformat():
        warnings.append(
            f"This assessment expired on {day_text(min(dates))}. "
            "Its report will be shown as expired as soon as it is issued."
        )
    if is_loopback(settings.SITE_URL):
        warnings.append(
            f"The report's verification address will start with {settings.SITE_URL}, which only this "
            "computer can open. It cannot be changed after signing. To let others verify the report online, "
            "the operator must first set HULLBOOK_URL."
        )
    return warnings


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
