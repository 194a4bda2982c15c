"""This package builds the report's outcome of SOLAS XII/14, and its chapters and annexes on side frames."""

from collections.abc import Iterator
from typing import Any

from django.conf import settings

from rules.display.side_frames import frames_of, is_advice, open_actions
from rules.engine import (
    NATIONAL_INSTRUMENTS,
    RESTRICTION,
    RULE_SETS,
    SIDE_FRAMES,
    Result,
    named,
    rounded_up,
    unrecorded_holds,
)
from rules.engine.history import count_open_actions
from surveys.records import BulkCarrier, Campaign

from ..chapter import Chapter, CoverOutcome, Fact, findings_to_repair, next_due
from ..contents import Contents
from ..wording import NOT_RECORDED, YES_OR_NO, dated, sentence
from .checklist import checklist
from .control_frames import control_frames
from .holds import holds
from .readings import readings

HOLDS_IN_ROW = 9


def chapter(contents: Contents) -> Chapter:
    ship, campaign, result, judged = contents.survey.ship, contents.campaign, contents.result, contents.judged
    assert isinstance(ship, BulkCarrier)
    assert judged.campaign
    controls, tables = control_frames(judged, ship, result), readings(ship, judged.campaign, result)
    return Chapter(
        subtitle="side structure to SOLAS XII/14 and MSC.168(79)",
        verdict=_verdict(ship, result),
        folder="side_frames",
        context={
            "holds": holds(ship, campaign, result),
            "checklist": checklist(result),
            "controls": controls,
            "readings": tables,
        },
        rules=list(_rules(ship, campaign, result)),
        particulars=list(_particulars(ship)),
        has_sheets=bool(controls),
        has_readings=any(tables.values()),
    )


def _verdict(ship: BulkCarrier, result: Result) -> CoverOutcome:
    solas, valid_until = result["solas_xii_14"], result["side_structure"]["valid_until"]
    return CoverOutcome(
        SIDE_FRAMES.report_title,
        solas["outcome"],
        dated(solas["reasons"]),
        _outstanding(result),
        next_due(solas["outcome"], solas["applies_from"], valid_until, "Not required"),
        may_be_cut=False,
        remark=_never_empty(ship) if solas["outcome"] == "unrestricted" and not is_advice(result) else "",
        restriction=_restriction(ship) if solas["outcome"] in ("restricted", "undetermined") else None,
    )


def _outstanding(result: Result) -> int:
    if "findings" in result:
        return count_open_actions(findings_to_repair(result, SIDE_FRAMES.key))
    # The result is of engine 1.0, which had only the actions on frames.
    return sum(each["kind"] == "defect" or not is_advice(result) for each in open_actions(*frames_of(result)))


def _never_empty(ship: BulkCarrier) -> str:
    if not (numbers := sorted(hold.number for hold in ship.holds if not hold.may_be_empty)):
        return ""
    return sentence(
        f"The frames of {named('hold', numbers)} are not assessed for sailing empty in a full load with "
        "cargo of 1,780 kg/m³ or more."
    )


def _restriction(ship: BulkCarrier) -> dict[str, Any]:
    holds = [
        {"number": hold.number, "most": _tonnes(hold.max_cargo_t), "tenth": _tonnes(hold.max_cargo_t / 10)}
        for hold in sorted(ship.holds, key=lambda hold: hold.number)
    ]
    unknown = unrecorded_holds(ship)
    return {
        "text": sentence(RESTRICTION),
        "rows": [holds[start : start + HOLDS_IN_ROW] for start in range(0, len(holds), HOLDS_IN_ROW)],
        "unknown": named("hold", unknown) if unknown else None,
    }


def _tonnes(weight: float) -> str:
    return rounded_up(weight, 1).removesuffix(".0")


def _rules(ship: BulkCarrier, campaign: Campaign, result: Result) -> Iterator[Fact]:
    yield "Rules for the side frames", RULE_SETS[result["rule_set"]]
    if campaign.rule_set == "s31":
        yield "Acceptance of these rules by the flag", campaign.rule_set_acceptance or NOT_RECORDED
    instruments = {**NATIONAL_INSTRUMENTS, **settings.NATIONAL_INSTRUMENTS}
    yield "The flag's national instrument", instruments.get(ship.flag, "None on record for this flag")
    if ship.annex_1_approval:
        yield "Approval to annex 1", ship.annex_1_approval


def _particulars(ship: BulkCarrier) -> Iterator[Fact]:
    yield "Cargo holds", str(ship.hold_count)
    yield "Bilge keel", YES_OR_NO[ship.bilge_keel]
    yield "Carries cargo of 1,780 kg/m³ or more", YES_OR_NO[ship.carries_high_density_cargo]
    yield "Withstands the flooding of a hold", YES_OR_NO[ship.withstands_hold_flooding]
    if allowance := ship.class_allowance_percent:
        given = ((part, percent) for part, percent in allowance if percent is not None)
        yield "Class allowances", ", ".join(f"{part} {percent:g}\u00a0%" for part, percent in given)
