"""These template tags add blocks to a PDF. Each must stand directly in <body>, outside any other element."""

from django import template
from django.template import Context

from reports.document.blocks import SOURCE_KEY, Block, DocumentSource, ListOfContents, NewPage

register = template.Library()


@register.simple_tag(takes_context=True)
def draw(context: Context, block: Block | None) -> str:
    """Print a long table or a hold map. A table without rows prints nothing."""
    source: DocumentSource = context[SOURCE_KEY]
    return source.place(block) if block else ""


@register.simple_tag(takes_context=True)
def new_page(context: Context, landscape: bool = False) -> str:
    return draw(context, NewPage(landscape))


@register.simple_tag(takes_context=True)
def list_of_contents(context: Context) -> str:
    """Print a list of the <h2> and <h3> headings that follow, on a page of its own."""
    return draw(context, ListOfContents())
