"""Define the tags and filters that every template can use without `{% load %}`."""

from datetime import datetime
from functools import cache

from django import template
from django.urls import get_script_prefix, reverse
from django.utils import timezone
from django.utils.html import format_html

from surveys import access
from surveys.states import STATES
from surveys.wording import day_text, number_text

#: This is valid both as an id and as an IMO number.
_SAMPLE_KEY = "4999998"

register = template.Library()
register.filter("day", day_text, expects_localtime=True)
register.filter("number", number_text)
register.filter(access.can_manage)
register.filter(access.can_write_readings)
register.filter(access.can_change_readings)
register.filter(access.can_record_repairs)
register.filter(access.can_submit)


@register.simple_tag(takes_context=True)
def tab(context: template.Context, name: str, label: str, *arguments: object, exact: bool = False) -> str:
    """Return a navigation link, marked as current on its own page and, unless `exact`, on the pages below."""
    address, path = reverse(name, args=arguments), context["request"].path
    if path == address or (path.startswith(address) and not exact):
        return format_html('<a href="{}" aria-current="page">{}</a>', address, label)
    return format_html('<a href="{}">{}</a>', address, label)


@register.simple_tag(takes_context=True)
def page_link(context: template.Context, number: int, name: str) -> str:
    """Return the address of another page of a list, keeping the filters and the pages of the other lists."""
    query = context["request"].GET.copy()
    query[name or "page"] = number
    return f"?{query.urlencode()}" + (f"#{name}" if name else "")


@register.filter
def address(key: int | str, name: str) -> str:
    """Return what `{% url name key %}` returns for an id or an IMO number, in a fraction of its time.

    It is for long lists, in which `{% url %}` takes a third of the time of drawing a row.
    """
    before, after = _address_around_key(name, get_script_prefix())
    return f"{before}{key}{after}"


@cache
def _address_around_key(name: str, script_prefix: str) -> list[str]:
    return reverse(name, args=[_SAMPLE_KEY]).rsplit(_SAMPLE_KEY, 1)


@register.filter
@cache
def badge(state: str) -> str:
    """Return a badge that shows an outcome, finding or state in words, with a mark and a colour."""
    return format_html('<span class="badge {}">{}</span>', tone(state), words(state))


@register.filter
def words(state: str) -> str:
    return STATES[state].words


@register.filter
def tone(state: str) -> str:
    return STATES[state].tone


@register.filter
def moment(value: datetime) -> str:
    local = timezone.localtime(value)
    return f"{day_text(local)}, {local:%H:%M %Z}"
