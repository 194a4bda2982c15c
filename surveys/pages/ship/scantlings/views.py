from collections import Counter, defaultdict
from typing import NamedTuple

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from surveys.pages.common import Request
from surveys.records import ZONES, BulkCarrier, JsonObject, Scantling
from surveys.selectors import managed_ship_for

from ..editing import RecordForm, ShipEditor
from ..tm7 import WebSet, tm7_suggestion
from .fields import GROUPS
from .sketch import sketch_of


class FrameTypeUsage(NamedTuple):
    name: str
    scantling: Scantling
    #: Each pair is a hold's number and how many of its frames have this type, as built or after a repair.
    frames: list[tuple[int, int]]


def _usages(ship: BulkCarrier) -> dict[str, FrameTypeUsage]:
    uses: dict[str, Counter[int]] = defaultdict(Counter)
    for hold, frame in ship.frames():
        for name in {frame.scantling, *frame.modified.values()}:
            uses[name][hold.number] += 1
    return {
        name: FrameTypeUsage(name, each, sorted(uses[name].items())) for name, each in ship.scantlings.items()
    }


@require_GET
def scantlings(request: Request, imo: str) -> HttpResponse:
    edit = ShipEditor(request, imo)
    return edit.page("surveys/ship/scantlings.html", listed=list(_usages(edit.bulk_carrier).values()))


@require_http_methods(["GET", "POST"])
def scantling(request: Request, imo: str) -> HttpResponse:
    """Edit the frame type ?name=, or add a new one. A new one starts as a copy of ?copy=, if given."""
    name = request.GET.get("name")
    edit = ShipEditor(request, imo, managers_only=name is None)
    listed, source = _usages(edit.bulk_carrier), request.GET.get("name", request.GET.get("copy"))
    if source is not None and source not in listed:
        raise Http404("The ship has no such frame type.")
    stated = {} if source is None else edit.data["scantlings"][source] | {"name": name}
    suggestion = tm7_suggestion(edit) if source is None else None
    if suggestion and (index := request.GET.get("tm7")) in list(map(str, range(len(suggestion.web_sets)))):
        stated = _suggested_values(suggestion.web_sets[int(index or 0)])
    in_use = listed[name].frames if name else []

    if name and edit.action == "delete":
        if in_use:
            messages.error(request, f"Frame type {name} is in use. Give its frames another type first.")
        else:
            del edit.data["scantlings"][name]
            edit.store_deletion(f"Deleted frame type {name}.")
        return redirect("scantlings", imo)

    form = RecordForm(stated, GROUPS, edit.posted)
    if form.is_valid() and _save(edit, form, name):
        return redirect("scantlings" if edit.data["holds"] else "holds", imo)
    return edit.page(
        "surveys/ship/scantling.html",
        form=form,
        name=name,
        in_use=in_use,
        tm7=suggestion,
        is_blank=source is None,
        sketch=sketch_of(form),
    )


def _suggested_values(web_set: WebSet) -> JsonObject:
    """Return the first values of a new frame type: the web thicknesses from form TM7, and a name."""
    holds = [str(each.hold) for each in web_set.frames]
    web_mm = {zone: mm for zone, mm in web_set.web_mm.items() if zone in ZONES}
    return {"name": f"Hold{pluralize(len(holds))} {', '.join(holds)}"[:40], "web_mm": web_mm}


def _save(edit: ShipEditor, form: RecordForm, old_name: str | None) -> bool:
    dimensions = form.edited()
    name = dimensions.pop("name")
    if name != old_name and name in edit.data["scantlings"]:
        form.add_error("name", f"The ship already has a frame type “{name}”.")
        return False
    if old_name is not None:
        _rename(edit.data, old_name, name)
    edit.data["scantlings"][name] = dimensions
    return edit.save(form, f"Saved frame type {name}.", at=("scantlings", name), whole="name")


def _rename(ship: JsonObject, old: str, new: str) -> None:
    def renamed(name: str) -> str:
        return new if name == old else name

    ship["scantlings"] = {renamed(name): each for name, each in ship["scantlings"].items()}
    for frame in (frame for hold in ship["holds"] for frame in hold["frames"]):
        frame["scantling"] = renamed(frame["scantling"])
        if "modified" in frame:
            frame["modified"] = {side: renamed(name) for side, name in frame["modified"].items()}


@require_POST
def scantling_sketch(request: Request, imo: str) -> HttpResponse:
    managed_ship_for(request.user, imo)
    sketch = sketch_of(RecordForm({}, GROUPS, request.POST))
    return render(request, "surveys/ship/scantling_sketch.html", {"sketch": sketch})
