import json

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from surveys.drawings import ship_profile
from surveys.pages.common import Request
from surveys.pages.forms import faults_into
from surveys.records import JsonObject
from surveys.selectors import managed_ship_for

from ..editing import ShipEditor, index_of
from ..sister import as_built
from ..tables import Cells
from .forms import LongitudinalRunForm, SectionForm
from .sketch import sketch_of


def _edit(request: Request, imo: str, *, managers_only: bool = False) -> ShipEditor:
    edit = ShipEditor(request, imo, managers_only=managers_only)
    if not edit.ship.may_have_sections:
        raise Http404("Only oil tankers and combination carriers have sections.")
    return edit


@require_GET
def sections(request: Request, imo: str) -> HttpResponse:
    edit = _edit(request, imo)
    listed = sorted(edit.record.sections, key=lambda each: each.x_m)
    links = {each.name: reverse("ship-section", args=[imo], query={"name": each.name}) for each in listed}
    return edit.page(
        "surveys/ship/sections.html",
        listed=[(each, each.x_m / edit.record.rule_length_m, links[each.name]) for each in listed],
        profile=ship_profile(edit.record, section_links=links),
    )


@require_http_methods(["GET", "POST"])
def section(request: Request, imo: str) -> HttpResponse:
    """Edit the section ?name=, or add a new one. A new one starts as a copy of ?copy=, if given."""
    name, copied = request.GET.get("name"), request.GET.get("copy")
    edit = _edit(request, imo, managers_only=name is None)
    listed = edit.data.setdefault("sections", [])
    index, stated = len(listed), {}
    if name is not None:
        index = _index(listed, name)
        stated = listed[index]
    elif copied is not None:
        stated = as_built(listed[_index(listed, copied)]) | {"name": None, "x_m": None}

    if name is not None and edit.action == "delete":
        del listed[index]
        edit.store_deletion(f"Deleted section {name}.")
        return redirect("sections", imo)

    form = SectionForm(stated, edit.posted)
    if form.is_valid():
        edited = form.edited()
        listed[index : index + 1] = [edited]
        if edit.save(form, f"Saved section {edited['name']}.", at=("sections", index)):
            return redirect("sections", imo)
    context = {"name": name, "copied": copied, "sketch": sketch_of(form, edit.record)}
    return edit.page("surveys/ship/section.html", form=form, run_form=LongitudinalRunForm(), **context)


def _index(listed: list[JsonObject], name: str) -> int:
    if (index := index_of(listed, "name", name)) is None:
        raise Http404("The ship has no such section.")
    return index


@require_POST
def section_sketch(request: Request, imo: str) -> HttpResponse:
    edit = _edit(request, imo)
    sketch = sketch_of(SectionForm({}, request.POST), edit.record)
    return render(request, "surveys/ship/section_sketch.html", {"sketch": sketch})


@require_POST
def longitudinal_run(request: Request, imo: str) -> HttpResponse:
    """Return the rows of a run of longitudinals, with a form for the next run. Nothing is saved."""
    managed_ship_for(request.user, imo)
    form = LongitudinalRunForm(request.POST)
    rows: list[Cells] = []
    if form.is_valid():
        with faults_into(form):
            rows = form.rows()
    if rows:  # The next run is often much like this one, but a second click must not repeat it.
        form = LongitudinalRunForm(initial=form.cleaned_data | {"first": "", "last": ""})
    context = {"run_form": form, "count": len(rows), "rows": json.dumps(rows)}
    return render(request, "surveys/ship/longitudinal_run.html", context)
