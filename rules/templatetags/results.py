"""Filters for pages that show a result or its working."""

from collections.abc import Mapping
from urllib.parse import urlencode

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.display import notation
from rules.engine import action_sentence, open_queries
from rules.engine.wording import rounded_up
from rules.engine.working import figure
from surveys.records import SIDE_NAMES
from surveys.wording import spaced

register = template.Library()
register.filter("sentence", action_sentence)
register.filter(figure)
register.filter(open_queries)
register.filter(rounded_up)
register.filter(spaced)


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
    """A query string of these values alone. Django's own tag starts from the request's."""
    values = {**(kept or {}), **more}
    return f"?{urlencode(values)}" if values else ""
