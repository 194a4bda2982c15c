from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from surveys.pages.common import Request

from .manual import manual_files, manual_page, page_names

_GUIDES = {"society": "guides/surveyor", "owner": "guides/owner", "firm": "guides/firm"}
_TECHNICAL_PAGES = ("operations", "api", "formats", "compatibility", "performance", "architecture")


@require_safe
def index(request: Request) -> HttpResponse:
    """Open the guide for the user's own kind of organisation."""
    return redirect("help-page", _GUIDES.get(request.user.party or "", "operations"))


@require_safe
def page(request: Request, name: str) -> HttpResponse:
    if name not in page_names():
        raise Http404("The manual has no such page.")
    return render(request, "surveys/help/page.html", {"page": manual_page(name), "contents": _contents()})


@require_safe
def file(request: Request, name: str) -> FileResponse:
    """Serve a picture or another file that a page of the manual links to."""
    if name not in manual_files():
        raise Http404("The manual has no such file.")
    return FileResponse(manual_files()[name].open("rb"))


def _contents() -> dict[str, list[object]]:
    guides = [*_GUIDES.values(), "glossary"]
    groups = {
        "Guides": guides,
        "Reference": [name for name in page_names() if name not in (*guides, *_TECHNICAL_PAGES)],
        "For operators and programmers": [name for name in _TECHNICAL_PAGES if name in page_names()],
    }
    return {title: [manual_page(name) for name in names] for title, names in groups.items()}
