"""These template filters format estimated quantities and ranges."""

from django import template

from surveys.wording import NOTHING, number_text

register = template.Library()


@register.filter
def amount(value: float, places: int) -> str:
    return number_text(value, places) if value else NOTHING


@register.filter
def span(values: tuple[float, ...], places: int) -> str:
    """Return a range such as "2 to 5", or one figure if both ends round to the same."""
    return " to ".join(dict.fromkeys(number_text(each, places) for each in (min(values), max(values))))
