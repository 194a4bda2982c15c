"""These template filters and tags format a result and its calculations."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.display import notation
from rules.display.findings import finding_rows, survey_in_words
from rules.display.results import findings_of
from rules.engine import ASSESSMENTS, Result, action_sentence, figure, open_queries, rounded_up
from rules.engine.history import stated_outcomes
from surveys.models import Campaign
from surveys.records import SIDE_NAMES
from surveys.wording import spaced

register = template.Library()

MOST_FINDINGS_LISTED = 20
register.filter("sentence", action_sentence)
register.filter(figure)
register.filter(open_queries)
register.filter(rounded_up)
register.filter(spaced)
register.filter(stated_outcomes)


@register.filter
def formula(text: str) -> SafeString:
    return mark_safe(notation.formula_html(text))


@register.filter
def symbols(text: str) -> SafeString:
    return mark_safe(notation.sentence_html(text))


@register.filter
def side_name(side: str) -> str:
    return SIDE_NAMES[side]


@register.filter
def percent(share: float) -> float:
    return 100 * share


@register.simple_tag
def query(kept: Mapping[str, str] | None = None, **more: str) -> str:
    """Return a query string with only these values. Django's own tag would add those of the request."""
    values = {**(kept or {}), **more}
    return f"?{urlencode(values)}" if values else ""


@register.simple_tag
def earlier_findings(result: Result, campaign: Campaign) -> dict[str, Any]:
    """Return the template's context on earlier surveys: those that outcomes rest on, and their findings."""
    own = (None, campaign.pk)
    earlier = [
        each for each in findings_of(result) if each["found"]["campaign"] not in own and each["outcome"]
    ]
    still_open = [each for each in earlier if each["state"] == "open"]
    bases = ((each.title, result.get("bases", {}).get(each.key)) for each in ASSESSMENTS)
    return {
        "basis": [
            (title, (words := survey_in_words(basis))[0].lower() + words[1:])
            for title, basis in bases
            if basis and basis["campaign"] not in own
        ],
        "open": finding_rows(still_open[:MOST_FINDINGS_LISTED]),
        "open_count": len(still_open),
        "closed": sum(bool(each["closed"] and each["closed"]["campaign"] == campaign.pk) for each in earlier),
    }
