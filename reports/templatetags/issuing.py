"""The reports that are still to be issued, for pages of apps that may not import this one."""

from django import template
from django.core.paginator import Page, Paginator

from reports.issuing.steps import awaiting_report
from surveys.models import Campaign
from surveys.pages.common import Request

PAGE_SIZE = 50

register = template.Library()


@register.simple_tag
def unreported_campaigns(request: Request) -> Page[Campaign]:
    campaigns = awaiting_report(request.user).select_related("ship").defer("carried")
    return Paginator(campaigns, PAGE_SIZE).get_page(request.GET.get("unreported"))
