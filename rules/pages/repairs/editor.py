"""In the repair editor, the surveyor corrects proposed repairs to what was really fitted, and saves them."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from rules.pages.decorators import campaign_view
from rules.pages.result.lists import ResultFilters
from surveys import access, clock, records
from surveys.errors import WrongState
from surveys.models import Campaign
from surveys.pages.common import Request
from surveys.records import InvalidInput
from surveys.services.entries import require_repairs_open
from surveys.services.repairs import RepairsChanged, change_repairs, version_of

from .changes import changes
from .effects import AssessedRepairs
from .places import parse_place_key
from .proposals import restoring_rows, rows_for_actions
from .rows import MOST_ROWS, RepairRow, posted_rows


def back_to_list(request: Request, campaign: Campaign) -> HttpResponse:
    return redirect(reverse("repairs", args=[campaign.pk], query=ResultFilters.of(request.GET).query))


@campaign_view("GET", "POST")
def record(request: Request, campaign: Campaign) -> HttpResponse:
    if request.method == "POST":
        access.require_manager(request.user, campaign.ship)  # The form itself reports a wrong state.
        return _submitted(request, campaign, posted_rows(request.POST))
    require_repairs_open(request.user, campaign)
    assessed, filters = AssessedRepairs.of(campaign), ResultFilters.of(request.GET)
    if "edit" in request.GET:
        return editor(request, campaign, assessed, _recorded(assessed, request.GET.getlist("edit")))
    rows = rows_for_actions(assessed, (each for each in assessed.open_actions if each.passes(filters)))
    for name, section in assessed.sections.items():
        if filters.admit_section(name) and (filters.section or not assessed.frames):
            rows += restoring_rows(assessed, section)
    return editor(request, campaign, assessed, rows)


@campaign_view("POST")
def ticked(request: Request, campaign: Campaign) -> HttpResponse:
    """Open the editor for the selected rows, and save nothing. It takes a POST because there may be many."""
    require_repairs_open(request.user, campaign)
    assessed, keys = AssessedRepairs.of(campaign), set(request.POST.getlist("task"))
    rows = rows_for_actions(assessed, (each for each in assessed.open_actions if each.key in keys))
    rows += _recorded(assessed, [each.partition("\t")[2] for each in request.POST.getlist("repair")])
    if not rows:
        messages.warning(request, "Select at least one row first.")
        return back_to_list(request, campaign)
    return editor(request, campaign, assessed, rows)


def _recorded(assessed: AssessedRepairs, keys: list[str]) -> list[RepairRow]:
    places = dict.fromkeys(map(parse_place_key, keys))
    return [RepairRow.of(assessed.repairs[place]) for place in places if place in assessed.repairs]


def editor(
    request: Request,
    campaign: Campaign,
    assessed: AssessedRepairs,
    rows: Sequence[RepairRow],
    *,
    trial: AssessedRepairs | None = None,
    refusal: str = "",
) -> HttpResponse:
    """Render the editor. `trial` is the assessment as it would be with the selected rows recorded."""
    lines = [
        {
            "row": row,
            "hold": frame["hold"] if (frame := assessed.frame_at(row.place)) else None,
            "asked": assessed.requirement(row.place),
            "recorded": RepairRow.of(repair) if (repair := assessed.repairs.get(row.place)) else None,
            "is_queried": bool(trial and row.place in trial.queries),
            "effect": trial.effect(row.place) if trial and row.take else None,
        }
        for row in rows[:MOST_ROWS]
    ]
    context = {
        "campaign": campaign,
        "filters": ResultFilters.of(request.GET),
        "lines": lines,
        "total": len(rows),
        "today": clock.today(),
        "has_grades": any("grade" in row.inputs for row in rows),
        "common": {key: request.POST.get(key, "") for key in ("grade", "repaired_on")},
        "has_widths": any("width_mm" in row.inputs for row in rows),
        "faulty": [(index, row) for index, row in enumerate(rows) if row.errors],
        "refusal": refusal,
        "news": list(changes(assessed, trial)) if trial else None,
    }
    return render(request, "rules/repairs/editor.html", context)


def _submitted(request: Request, campaign: Campaign, rows: list[RepairRow]) -> HttpResponse:
    before, taken = AssessedRepairs.of(campaign), [row for row in rows if row.take]
    for row in taken:
        row.fill_blanks({key: request.POST.get(key, "").strip() for key in ("grade", "repaired_on")})
        if "grade" in row.inputs and not row.values["grade"]:
            row.errors["grade"] = "Enter the grade of the new steel, such as A or AH32."
    entries = [row.entry() for row in taken]
    trial, refusal = None, "" if taken else "Select the repairs that were made."
    try:
        repairs = records.parse_repairs({"repairs": entries}, before.survey.ship)
        if taken and not any(row.errors for row in taken):
            trial = before.with_repairs(repairs)
        if trial and "check" not in request.POST:
            change = change_repairs(request.user, campaign, entries, seen={r.place: r.seen for r in taken})
            messages.success(request, f"Repairs: {change}.")
            for news in changes(before, trial) if change else ():
                messages.add_message(request, *news)
            return back_to_list(request, campaign)
    except InvalidInput as error:
        trial, refusal = None, _mark_faults(taken, error)
    except WrongState as error:
        trial, refusal = None, str(error)
        if isinstance(error, RepairsChanged):
            refusal = "Someone else changed these repairs after you loaded them."
            _mark_conflicts(taken, error)
    return editor(request, campaign, before, rows, trial=trial, refusal=refusal)


def _mark_faults(rows: list[RepairRow], error: InvalidInput) -> str:
    """Attach each error to its row, and return the messages of the errors that belong to no row."""
    rest = []
    for fault in error.faults:
        _, index, key, *_ = (*fault.path, "", "", "")
        if not isinstance(index, int):
            rest.append(fault.message)
        else:
            rows[index].errors.setdefault(str(key) if key in rows[index].inputs else "", fault.message)
    return " ".join(rest)


def _mark_conflicts(rows: list[RepairRow], error: RepairsChanged) -> None:
    """Deselect each row that someone else has changed, and show what they recorded."""
    for row in rows:
        if row.place in error.found:
            theirs = error.found[row.place]
            row.seen, row.take = version_of(theirs), False
            now = "removed this repair"
            if isinstance(theirs, records.FrameRepair | records.SectionRepair):
                now = f"recorded {RepairRow.of(theirs).sizes or 'this repair'}"
                now += f" (“{theirs.remark}”)" if theirs.remark else ""
            row.errors[""] = f"Someone else has {now} meanwhile. Select the row again to save yours instead."
