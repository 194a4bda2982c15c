"""On this page a surveyor records repairs of the thickness findings and suspect areas of earlier surveys."""

from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from rules.engine import counted, rounded_up
from rules.pages.decorators import campaign_view
from rules.services import thickness
from rules.services.assessments import assessment_of, result_at_once
from surveys.models import Campaign, User
from surveys.pages.common import Request, paginate
from surveys.pages.forms import DateField, NumberField, faults_into, posted
from surveys.records import InvalidInput, JsonObject, RowRepair
from surveys.services.entries import require_repairs_open, save_repairs
from surveys.typed_numbers import PlausibleRange

from .areas import areas_of

LINES_ON_A_PAGE = 100


class EarlierLine(NamedTuple):
    id: str
    where: str
    required: str
    found_on: str
    is_defect: bool
    min_thickness_mm: float
    is_open: bool
    #: These are this survey's repairs that name the finding or suspect area by its id.
    repairs: list[RowRepair]


class RepairForm(forms.Form):
    thickness_mm = NumberField(label="New plate", unit="mm", required=False, plausible=PlausibleRange(0, 150))
    grade = forms.CharField(label="Steel grade", required=False)
    repaired_on = DateField(label="Date", required=False)
    remark = forms.CharField(required=False)

    def entry(self, line: EarlierLine, kind: str) -> JsonObject:
        values = {key: value for key, value in self.cleaned_data.items() if value not in (None, "")}
        if kind == "renewal":
            values.setdefault("thickness_mm", float(rounded_up(line.min_thickness_mm, 1)))
        elif not line.is_defect:
            raise InvalidInput.at(message=f"{line.where}. Only a renewal closes this.")
        return {"finding": line.id, "kind": kind, **values}


@campaign_view("GET", "POST")
def earlier_findings(request: Request, campaign: Campaign) -> HttpResponse:
    form = RepairForm(posted(request))
    if form.is_bound:
        require_repairs_open(request.user, campaign)
    lines, ticked = _lines(campaign), set(request.POST.getlist("finding"))
    if form.is_valid():
        with faults_into(form):
            chosen = [line for line in lines if line.id in ticked]
            messages.success(request, _save(request.user, campaign, form, chosen, request.POST.get("kind")))
            return redirect(request.get_full_path())
    words = request.GET.get("q", "").casefold().split()
    found = [line for line in lines if all(word in line.where.casefold() for word in words)]
    context = {
        "campaign": campaign,
        "form": form,
        "has_lines": bool(lines),
        "page": paginate(request, found, LINES_ON_A_PAGE),
        "ticked": ticked,
    }
    return render(request, "rules/thickness/findings.html", context)


def _save(
    user: User, campaign: Campaign, form: RepairForm, lines: list[EarlierLine], kind: str | None
) -> str:
    if not lines:
        raise InvalidInput.at(message="Select at least one line.")
    if kind in ("renewal", "defect"):
        save_repairs(user, campaign, {"repairs": [form.entry(line, kind) for line in lines]})
        return f"The repair was recorded at {counted(len(lines), 'place')}."
    save_repairs(
        user, campaign, {"repairs": []}, remove=[each.place for line in lines for each in line.repairs]
    )
    return "The repairs were removed."


def _lines(campaign: Campaign) -> list[EarlierLine]:
    """Return the findings, and then the suspect areas, that were open when the survey began."""
    repairs: dict[str | None, list[RowRepair]] = {}
    for repair in thickness.finding_repairs(campaign):
        repairs.setdefault(repair.finding, []).append(repair)
    lines = []
    for finding in result_at_once(assessment_of(campaign)).get("findings", []):
        action, closed = finding["action"], finding["closed"]
        is_earlier = finding["found"]["campaign"] not in (None, campaign.pk)
        was_open = closed is None or (closed["by"], closed["campaign"]) == ("later_work", campaign.pk)
        if finding["assessment"] == "thickness" and action and is_earlier and was_open:
            where, required, found_on = finding["where"], finding["required"], finding["found"]["completed"]
            is_defect, least = action["kind"] == "defect", action["min_thickness_mm"]
            own = repairs.pop(finding["id"], [])
            lines.append(
                EarlierLine(finding["id"], where, required, found_on, is_defect, least, not closed, own)
            )
    for area in areas_of(campaign):
        if area["attended"] is not None:
            least, is_open = area["min_thickness_mm"], area["state"] == "open"
            required = (
                f"A suspect area. It closes when it is renewed at least {rounded_up(least, 1)} mm thick."
            )
            own = repairs.pop(area["id"], [])
            lines.append(
                EarlierLine(area["id"], area["where"], required, area["found_on"], False, least, is_open, own)
            )
    unknown = "No open finding has this id. Remove the repair, unless the work was really done."
    return lines + [
        EarlierLine(key or "", key or "", unknown, "", False, 0, False, own) for key, own in repairs.items()
    ]
