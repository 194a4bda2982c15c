"""Find the manual's files, and render its Markdown pages as HTML."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class ManualHeading:
    anchor: str
    text: str


@dataclass(frozen=True)
class ManualPage:
    #: This is the file's path in the manual without its ending, such as "guides/owner".
    name: str
    title: str
    sections: list[ManualHeading]
    html: SafeString

    def get_absolute_url(self) -> str:
        return reverse("help-page", args=[self.name])


@cache
def manual_files() -> dict[str, Path]:
    """Return every file of the manual by its relative path. No other file is ever served."""
    folder = settings.ASSETS / "docs"
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}


def page_names() -> list[str]:
    return [name.removesuffix(".md") for name in manual_files() if name.endswith(".md")]


@cache
def manual_page(name: str) -> ManualPage:
    tokens = _MARKDOWN.parse(manual_files()[f"{name}.md"].read_text(encoding="utf-8"))
    headings = list(_add_anchors(tokens))
    for token in tokens:
        # The content security policy forbids the inline styles by which columns are aligned.
        if token.attrs.pop("style", None) == "text-align:right":
            token.attrs["class"] = "number"
        for child in token.children or ():
            for attribute in child.attrs.keys() & {"href", "src"}:
                _resolve_link(child, attribute, name)
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    return ManualPage(
        name,
        title=next((heading.text for tag, heading in headings if tag == "h1"), name),
        sections=[heading for tag, heading in headings if tag == "h2"],
        html=mark_safe(html),
    )


def _add_anchors(tokens: list[Token]) -> Iterator[tuple[str, ManualHeading]]:
    """Give each heading the anchor that GitHub gives it, so that the same links work in both places."""
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open":
            text = "".join(child.content for child in inline.children or ())
            opening.attrs["id"] = anchor = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
            yield opening.tag, ManualHeading(anchor, text)


def _resolve_link(token: Token, attribute: str, page: str) -> None:
    """Point a relative link at its address in the application. A link out of the manual becomes text."""
    link = urlsplit(str(token.attrs[attribute]))
    if link.scheme or not link.path:
        return
    target = posixpath.normpath(posixpath.join(posixpath.dirname(page), link.path))
    if target not in manual_files():
        del token.attrs[attribute]
    elif target.endswith(".md"):
        fragment = link.fragment or None
        token.attrs[attribute] = reverse("help-page", args=[target.removesuffix(".md")], fragment=fragment)
    else:
        token.attrs[attribute] = reverse("help-file", args=[target])
