"""This page shows the checks of annex 1, and lets the surveyor attest what cannot be calculated."""

from collections import Counter, defaultdict
from itertools import groupby
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from rules.engine import (
    ATTESTATIONS,
    CHECKS,
    Check,
    CheckText,
    Verdict,
    assessed_holds,
    at_least,
    at_most,
    is_whole,
    named,
)
from rules.engine.side_frames import assess_annex_1
from surveys.pages.common import Request
from surveys.pages.ship.editing import RecordForm, ShipEditor
from surveys.pages.ship.fields import Fields, Text, YesNo

GROUPS: dict[str, Fields] = {
    "Attestations": {
        f"attestations__{point}": YesNo(
            f"{point} {CHECKS[f'{point}/attested'].title}", "Not given", required=False, help_text=statement
        )
        for point, statement in ATTESTATIONS.items()
    },
    "Approval": {
        "annex_1_approval": Text(
            label="Approval reference",
            required=False,
            help_text="Class's document that the ship was built to UR S12 or the Common Structural Rules. "
            "With it, annex 1 is compliant unless a check fails.",
        )
    },
}


class CheckRow(NamedTuple):
    text: CheckText
    required: str | None
    actual: str | None
    result: Verdict


class Checklist(NamedTuple):
    scantling: str | None
    holds: str
    lines: tuple[CheckRow, ...]

    @property
    def results(self) -> Counter[str]:
        return Counter(line.result for line in self.lines)


@require_http_methods(["GET", "POST"])
def annex_1(request: Request, imo: str) -> HttpResponse:
    edit = ShipEditor(request, imo)
    ship = edit.bulk_carrier
    stated = {key: edit.data.pop(key) for key in edit.data.keys() & {"attestations", "annex_1_approval"}}
    form = RecordForm(stated, GROUPS, edit.posted)
    if form.is_valid():
        edit.data |= form.edited()
        if edit.save(form, "Saved the attestations and the approval.", at=()):
            return redirect("annex-1", imo)
    result = assess_annex_1(ship)
    attested = [check for check in result["checks"] if check["scantling"] is None]
    return edit.page(
        "rules/ship/annex_1.html",
        form=form,
        outcome=result["outcome"],
        results=Counter(check["result"] for check in result["checks"]),
        approval=ship.annex_1_approval,
        is_whole=is_whole(ship),
        has_single_sides=bool(assessed_holds(ship)),
        attestations=[
            (form[name], check["result"])
            for name, check in zip(GROUPS["Attestations"], attested, strict=True)
        ],
        checklists=_checklists([check for check in result["checks"] if check["scantling"] is not None]),
    )


def _checklists(checks: list[Check]) -> list[Checklist]:
    """Group the checks by frame type. Holds in which a frame type gives the same figures share a list."""
    holds: dict[tuple[str | None, tuple[CheckRow, ...]], list[int]] = defaultdict(list)
    for (hold, scantling), listed in groupby(checks, lambda check: (check["hold"], check["scantling"])):
        holds[scantling, tuple(map(line_of, listed))].append(hold or 0)
    return [Checklist(name, named("hold", numbers), lines) for (name, lines), numbers in holds.items()]


def line_of(check: Check) -> CheckRow:
    """Format a check with enough decimals for its figures to agree with its verdict."""
    text, required, actual = CHECKS[check["check"]], check["required"], check["actual"]
    places = {"m": 3, "cm³": 0}.get(text.unit, 2 if (required or actual or 0) < 100 else 1)
    if required is not None and actual is not None:
        meets = at_least if text.bound == "at least" else at_most
        while places < 10 and meets(round(actual, places), round(required, places)) != (
            check["result"] == "pass"
        ):
            places += 1
    shown = [None if value is None else f"{value:,.{places}f}" for value in (required, actual)]
    return CheckRow(text, shown[0], shown[1], check["result"])
