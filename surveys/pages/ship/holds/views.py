from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple, cast

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST

from surveys.drawings import ship_profile
from surveys.drawings.positions import frame_positions
from surveys.pages.common import Request
from surveys.records import BulkCarrier, Hold, InvalidInput, parse_ship

from ..editing import RecordForm, ShipEditor, index_of
from ..fields import Fields, YesNo, number, whole_number
from ..runs import FrameRun, runs_of
from ..tm7 import suggestion_from_open_survey, tm7_suggestion
from .frame_forms import FrameSelectionForm, RunForm, frame_fields
from .table import HoldsForm

HOLD: Fields = {
    "number": whole_number("Hold number", "Hold 1 is the foremost."),
    "frame_count": whole_number(
        "Frames on one side",
        "Count them on the drawings, without ice frames. The hold is complete when that many are listed.",
    ),
    "max_cargo_t": number("Maximum allowable cargo weight", "t", "From the loading manual."),
    "may_be_empty": YesNo("May be empty", help_text="In an approved non-homogeneous loading condition."),
    "double_side_width_mm": number(
        "Double-side width",
        "mm",
        "The least width, square to the shell. Leave it blank for a single side.",
        required=False,
    ),
}


class HoldSummary(NamedTuple):
    number: int
    hold: Hold | None
    runs: list[FrameRun]

    @property
    def frames_listed(self) -> int:
        return sum(len(run.frames) for run in self.runs if not run.first.ice_intermediate)


def _summary(ship: BulkCarrier, number: int) -> HoldSummary:
    found = next((hold for hold in ship.holds if hold.number == number), None)
    return HoldSummary(number, found, runs_of(found.frames) if found else [])


def overlapping_holds(ship: BulkCarrier) -> Iterator[tuple[int, str]]:
    """Yield a hold's number and a warning if the hold is not wholly aft of the hold numbered before it."""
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


def _drawings(ship: BulkCarrier, current: int | None = None) -> dict[str, Any]:
    links = {n: reverse("hold", args=[ship.imo, n]) for n in range(1, ship.hold_count + 1)}
    faults = dict(overlapping_holds(ship))
    return {
        "profile": ship_profile(ship, links=links),
        "positions": frame_positions(ship, current=current, misplaced=faults.keys()),
        "misplaced": list(faults.values()),
    }


@require_http_methods(["GET", "POST"])
def holds(request: Request, imo: str) -> HttpResponse:
    """List the holds, and let a surveyor enter all of them in one table."""
    edit = ShipEditor(request, imo)
    ship, form = edit.bulk_carrier, HoldsForm(edit.data, edit.posted)
    if form.is_valid() and _save_holds(edit, form):
        if not ship.holds and suggestion_from_open_survey(edit):
            messages.warning(
                request, "Upload the survey's workbook again, so that its TM7 is matched to these frames."
            )
        return redirect("holds" if ship.holds else "ship", imo)
    listed = [_summary(ship, number) for number in range(1, ship.hold_count + 1)]
    suggestion = tm7_suggestion(edit) if len(ship.holds) < ship.hold_count else None
    if suggestion and "tm7" in request.GET:
        form.suggest(suggestion)
    return edit.page(
        "surveys/ship/holds.html",
        tm7=suggestion,
        form=form,
        listed=listed,
        has_holds=bool(ship.holds),
        frame_types=list(ship.scantlings),
        **_drawings(ship),
    )


def _save_holds(edit: ShipEditor, form: HoldsForm) -> bool:
    if form.edited() != sorted(edit.data["holds"], key=itemgetter("number")):
        edit.data["holds"] = form.edited()
    return edit.save(form, "Saved the holds and their frames.")


@require_POST
def holds_preview(request: Request, imo: str) -> HttpResponse:
    """Show the frames that the holds table would give, so that they can be checked. Nothing is saved."""
    edit = ShipEditor(request, imo)
    ship, form = edit.bulk_carrier, HoldsForm(edit.data, edit.posted)
    form.is_valid()
    try:
        ship = cast(BulkCarrier, parse_ship(edit.data | {"holds": form.edited()}))
    except InvalidInput as error:
        form.mark_cells(error.faults)
    return render(request, "surveys/ship/holds_preview.html", {"form": form, **_drawings(ship)})


@require_http_methods(["GET", "POST"])
def hold(request: Request, imo: str, number: int) -> HttpResponse:
    """Show and edit one hold and its frames. The hold is added if it is not on record yet."""
    edit = ShipEditor(request, imo)
    ship, action = edit.bulk_carrier, edit.action
    if not 1 <= number <= ship.hold_count:
        raise Http404("The ship has no such hold.")
    index = index_of(edit.data["holds"], "number", number)
    if action == "delete":
        edit.data["holds"] = [each for each in edit.data["holds"] if each["number"] != number]
        deleted = edit.store_deletion(f"Deleted hold {number}.")
        return redirect("holds", imo) if deleted else redirect("hold", imo, number)

    stated = {"number": number, "frames": []} if index is None else edit.data["holds"][index]
    run = RunForm(stated, list(ship.scantlings), edit.posted if action == "run" else None)
    selection = FrameSelectionForm(
        stated, list(ship.scantlings), edit.posted if action in ("change", "delete-frames") else None
    )
    form = RecordForm(stated, {"": HOLD}, None if run.is_bound or selection.is_bound else edit.posted)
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
        listed=_summary(ship, number),
        form=form,
        run_form=run,
        selection=selection,
        numbers=range(1, ship.hold_count + 1),
        has_scantlings=bool(ship.scantlings),
        **_drawings(ship, number),
    )


def _save_hold(edit: ShipEditor, form: RecordForm, index: int | None) -> bool:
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
    """Edit the frame whose number is given as ?number=."""
    edit = ShipEditor(request, imo, managers_only=True)
    scantlings, name = list(edit.bulk_carrier.scantlings), request.GET.get("number")
    for place, in_hold in enumerate(edit.data["holds"]):
        if (index := index_of(in_hold["frames"], "number", name)) is not None:
            form = RecordForm(in_hold["frames"][index], frame_fields(scantlings), edit.posted)
            if form.is_valid():
                edited = in_hold["frames"][index] = form.edited()
                if edit.save(form, f"Saved frame {edited['number']}.", at=("holds", place, "frames", index)):
                    return redirect("hold", imo, in_hold["number"])
            return edit.page("surveys/ship/frame.html", form=form, name=name, hold=in_hold["number"])
    raise Http404("The ship has no such frame.")
