"""Filters for estimates."""

from django import template

from surveys.wording import NOTHING, number_text

register = template.Library()


@register.filter
def amount(value: float, places: int) -> str:
    return number_text(value, places) if value else NOTHING


@register.filter
def span(values: tuple[float, ...], places: int) -> str:
    """The least and the greatest, or one figure where they read alike."""
    return " to ".join(dict.fromkeys(number_text(each, places) for each in (min(values), max(values))))
