"""This module formats a result as text for a terminal."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from rules.engine import RESTRICTION, RULE_SETS, Query, Result, named
from surveys.records import SurveyFile
from surveys.wording import format_date, spaced

from . import hull_girder, side_frames, thickness
from .results import outcomes_of, queries_of
from .terminal import first_items, note_lines, paragraph, titled

#: These functions list the details of each assessment, in this order.
DETAILS = {
    "thickness": thickness.summary_blocks,
    "side_structure": side_frames.summary_blocks,
    "hull_girder": hull_girder.summary_blocks,
}
_LAST_REASONS = {"thickness": thickness.counts_sentence}


def summarise(survey: SurveyFile, result: Result) -> str:
    """Return the outcomes and then the work that is left, in lines that fit a terminal."""
    blocks: list[Iterable[str]] = [
        _heading(survey, result),
        _outcomes(survey, result),
        titled("Queries", first_items([_query(each) for each in queries_of(result)])),
        *(block for key, details in DETAILS.items() if key in result for block in details(result)),
        titled("Missing data", note_lines(result["missing"])),
        titled("Warnings", note_lines(result["warnings"])),
    ]
    return "\n\n".join(filter(None, map("\n".join, blocks))) + "\n"


def _heading(survey: SurveyFile, result: Result) -> Iterator[str]:
    ship, campaign = survey.ship, survey.campaign
    yield from paragraph(f"{ship.name}, IMO {ship.imo}, {spaced(ship.type)}, flag {ship.flag}", "")
    if campaign is None:
        surveyed = "No survey"
    else:
        day = campaign.completed
        completed = f"completed {format_date(day)}" if day else "not completed (preliminary)"
        surveyed = f"{campaign.kind.capitalize()} survey {completed}"
    as_of = date.fromisoformat(result["as_of"])
    yield from paragraph(f"{surveyed}. Assessed as of {format_date(as_of)}.", "")
    if campaign and campaign.rule_set == "s31":
        yield from paragraph(f"Rules: {RULE_SETS['s31']}, accepted by {campaign.rule_set_acceptance}", "")
    if campaign and (reduced := campaign.reduced_extent) and reduced.holds:
        yield from paragraph(
            f"Reduced extent in {named('hold', sorted(reduced.holds))}: {reduced.reason}", ""
        )


def _outcome(
    title: str, outcome: str, reasons: Sequence[str], valid_until: str | None = None
) -> Iterator[str]:
    yield f"{title}: {spaced(outcome).upper()}" + (
        f" (assessment valid until {format_date(date.fromisoformat(valid_until))})" if valid_until else ""
    )
    for reason in reasons:
        yield from paragraph(reason)


def _outcomes(survey: SurveyFile, result: Result) -> Iterator[str]:
    for each in outcomes_of(result):
        reasons = list(each.reasons)
        if each.outcome == "restricted":
            reasons.append(RESTRICTION)
        if each.key in _LAST_REASONS:
            reasons.append(_LAST_REASONS[each.key](result))
        yield from _outcome(each.title, each.outcome, reasons, each.valid_until)
    if survey.campaign and (bottom := result["bottom_inspection"]):
        where = {
            "dry_dock": "It was made in dry dock.",
            "afloat": "It was made afloat.",
            None: "It is not recorded.",
        }
        rule = f"Dry dock is {'' if bottom['dry_dock_required'] else 'not '}required."
        reason = f"{where[survey.campaign.bottom_inspection]} {rule}"
        yield from _outcome("Bottom inspection", bottom["result"], [reason])


def _query(query: Query) -> list[str]:
    state = f"Confirmed: {query['reason']}" if query["confirmed"] else f"Open. Its id is {query['id']}"
    return paragraph(query["message"], "  - ") + paragraph(state, "    ")
