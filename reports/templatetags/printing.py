"""These template tags add blocks to a PDF. Each must stand directly in <body>, outside any other element."""

from django import template
from django.template import Context

from reports.document.blocks import SOURCE_KEY, DocumentSource, ListOfContents, NewPage, Picture
from reports.document.tables import PdfTable

register = template.Library()


@register.simple_tag(takes_context=True)
def draw(context: Context, block: PdfTable | Picture | None) -> str:
    """Print a long table or a hold map. A table without rows prints nothing."""
    return _source(context).place(block) if block else ""


@register.simple_tag(takes_context=True)
def new_page(context: Context, landscape: bool = False) -> str:
    return _source(context).place(NewPage(landscape))


@register.simple_tag(takes_context=True)
def list_of_contents(context: Context) -> str:
    """Print a list of the <h2> and <h3> headings that follow, on a page of its own."""
    return _source(context).place(ListOfContents())


def _source(context: Context) -> DocumentSource:
    source: DocumentSource = context[SOURCE_KEY]
    return source
