"""The list of holds, and the pages of one hold and one frame."""

from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from surveys.drawings import ship_profile
from surveys.drawings.positions import frame_positions
from surveys.pages.common import Request
from surveys.records import BulkCarrier, Hold

from ..editing import Edit, RecordForm, index_of
from ..fields import Fields, YesNo, number, whole_number
from ..runs import Run, runs_of
from .frame_forms import RunForm, SelectionForm, frame_fields

HOLD: Fields = {
    "number": whole_number("Hold number", "Hold 1 is the foremost."),
    "frame_count": whole_number(
        "Frames on one side",
        "Count them on the drawings, without ice frames. The list is checked against this.",
    ),
    "max_cargo_t": number("Greatest cargo", "t", "The most that the hold is allowed to carry."),
    "may_be_empty": YesNo("May be empty", help_text="In an approved non-homogeneous loading condition."),
    "double_side_width_mm": number(
        "Double-side width", "mm", "The least, square to the shell. Blank for a single side.", required=False
    ),
}


class Listed(NamedTuple):
    number: int
    hold: Hold | None
    runs: list[Run]

    @property
    def frames_listed(self) -> int:
        return sum(len(run.frames) for run in self.runs if not run.first.ice_intermediate)


def _listed(ship: BulkCarrier, number: int) -> Listed:
    found = next((hold for hold in ship.holds if hold.number == number), None)
    return Listed(number, found, runs_of(found.frames) if found else [])


def misplaced(ship: BulkCarrier) -> Iterator[tuple[int, str]]:
    """Each hold that does not lie wholly abaft the one before it."""
    framed = sorted((hold for hold in ship.holds if hold.frames), key=attrgetter("number"))
    for ahead, hold in pairwise(framed):
        starts, reaches = min(f.x_m for f in ahead.frames), max(f.x_m for f in hold.frames)
        if reaches >= starts:
            message = (
                f"Hold {hold.number} reaches x = {reaches:g} m, "
                f"but hold {ahead.number} starts at {starts:g} m. "
                "Holds are numbered from forward, and x is measured from aft."
            )
            yield hold.number, message


def _picture(ship: BulkCarrier, current: int | None = None) -> dict[str, Any]:
    links = {n: reverse("hold", args=[ship.imo, n]) for n in range(1, ship.hold_count + 1)}
    faults = dict(misplaced(ship))
    return {
        "profile": ship_profile(ship, links=links),
        "positions": frame_positions(ship, current=current, misplaced=faults.keys()),
        "misplaced": list(faults.values()),
    }


@require_GET
def holds(request: Request, imo: str) -> HttpResponse:
    edit = Edit(request, imo)
    ship = edit.bulk_carrier
    listed = [_listed(ship, number) for number in range(1, ship.hold_count + 1)]
    return edit.page("surveys/ship/holds.html", listed=listed, **_picture(ship))


@require_http_methods(["GET", "POST"])
def hold(request: Request, imo: str, number: int) -> HttpResponse:
    """One hold, which is added here if it is not on record yet."""
    edit = Edit(request, imo)
    ship, action = edit.bulk_carrier, edit.action
    if not 1 <= number <= ship.hold_count:
        raise Http404("The ship has no such hold.")
    index = index_of(edit.data["holds"], "number", number)
    if action == "delete":
        edit.data["holds"] = [each for each in edit.data["holds"] if each["number"] != number]
        deleted = edit.store_deletion(f"Deleted hold {number}.")
        return redirect("holds", imo) if deleted else redirect("hold", imo, number)

    stated = {"number": number, "frames": []} if index is None else edit.data["holds"][index]
    run = RunForm(stated, list(ship.scantlings), edit.typed if action == "run" else None)
    selection = SelectionForm(
        stated, list(ship.scantlings), edit.typed if action in ("change", "delete-frames") else None
    )
    form = RecordForm(stated, {"": HOLD}, None if run.is_bound or selection.is_bound else edit.typed)
    if form.is_valid() and _save_hold(edit, form, index):
        return redirect("hold", imo, form.cleaned_data["number"])
    if run.is_valid() and edit.save(run, run.apply()):
        return redirect("hold", imo, number)
    if selection.is_valid() and edit.save(
        selection, selection.apply() if action == "change" else selection.delete()
    ):
        return redirect("hold", imo, number)
    return edit.page(
        "surveys/ship/hold.html",
        listed=_listed(ship, number),
        form=form,
        run_form=run,
        selection=selection,
        numbers=range(1, ship.hold_count + 1),
        has_scantlings=bool(ship.scantlings),
        **_picture(ship, number),
    )


def _save_hold(edit: Edit, form: RecordForm, index: int | None) -> bool:
    edited, listed = form.edited(), edit.data["holds"]
    if index_of(listed, "number", edited["number"]) not in (None, index):
        form.add_error("number", f"Hold {edited['number']} is already on record.")
        return False
    if index is None:
        listed.append(edited)
        listed.sort(key=itemgetter("number"))
    else:
        listed[index] = edited
    return edit.save(form, f"Saved hold {edited['number']}.", at=("holds", listed.index(edited)))


@require_http_methods(["GET", "POST"])
def frame(request: Request, imo: str) -> HttpResponse:
    """The frame ?number=."""
    edit = Edit(request, imo, managers_only=True)
    scantlings, name = list(edit.bulk_carrier.scantlings), request.GET.get("number")
    for place, in_hold in enumerate(edit.data["holds"]):
        if (index := index_of(in_hold["frames"], "number", name)) is not None:
            form = RecordForm(in_hold["frames"][index], frame_fields(scantlings), edit.typed)
            if form.is_valid():
                edited = in_hold["frames"][index] = form.edited()
                if edit.save(form, f"Saved frame {edited['number']}.", at=("holds", place, "frames", index)):
                    return redirect("hold", imo, in_hold["number"])
            return edit.page("surveys/ship/frame.html", form=form, name=name, hold=in_hold["number"])
    raise Http404("The ship has no such frame.")
