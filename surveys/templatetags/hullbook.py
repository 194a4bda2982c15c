"""Define the tags and filters that every template can use without `{% load %}`."""

from datetime import datetime

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from surveys import access
from surveys.states import STATES
from surveys.wording import day_text, number_text

register = template.Library()
register.filter("day", day_text, expects_localtime=True)
register.filter("number", number_text)
register.filter(access.can_manage)
register.filter(access.can_write_readings)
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
