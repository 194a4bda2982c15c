"""An assessment as text for a terminal."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby
from operator import itemgetter
from textwrap import wrap

from rules.engine import (
    CHECKS,
    RESTRICTION,
    RULE_SETS,
    WORKMANSHIP,
    Annex1Result,
    Annex2Result,
    FrameResult,
    Note,
    Query,
    Result,
    action_sentence,
    counted,
    frame_runs,
    named,
    workmanship,
)
from rules.engine.hull_girder import FLANGES, HullGirder
from rules.engine.side_frames import deficiency_notes, group_frames
from rules.results import deficiencies_of, frames_of, is_advice, open_actions, outcomes_of, queries_of
from surveys.records import SurveyFile
from surveys.wording import format_date, spaced

WIDTH = 80
#: More notes of one kind than this are left to the JSON result.
MAX_NOTES_OF_A_KIND = 10
MAX_QUERIES = MAX_FINDINGS = 20


def summarise(survey: SurveyFile, result: Result) -> str:
    """Return the outcomes and then the work that is left, in lines no wider than `WIDTH`."""
    blocks: list[Iterable[str]] = [_heading(survey, result), _outcomes(survey, result)]
    blocks.append(_titled("Queries", _queries(queries_of(result))))
    blocks.append(_titled("Thickness findings", _thickness_findings(result)))
    if "annex_2" in result:
        advice = " (advice only)" if is_advice(result) else ""
        blocks += [
            _titled("Damage and wastage", _deficiencies(result)),
            _titled(f"Holds, by annex 2{advice}", _holds(result["annex_2"])),
            _titled(f"Open actions{advice}", _open_actions(result["annex_2"])),
            _titled("Workmanship", _workmanship(result["annex_2"])),
            _titled("Failed checks of annex 1", _failed_checks(result["annex_1"])),
        ]
    blocks += [
        _titled("Missing data", _notes(result["missing"])),
        _titled("Warnings", _notes(result["warnings"])),
    ]
    if "hull_girder" in result:
        blocks.append(_titled("Hull girder sections", _sections(result["hull_girder"])))
    return "\n\n".join(filter(None, map("\n".join, blocks))) + "\n"


def _paragraph(text: str, first: str = "  ") -> list[str]:
    glued = text.replace(" %", "\xa0%").replace(" mm", "\xa0mm")  # a number keeps its unit
    lines = wrap(
        glued, WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False
    )
    return [line.replace("\xa0", " ") for line in lines]


def _titled(title: str, lines: Iterator[str]) -> list[str]:
    body = list(lines)
    return [title, "-" * len(title), *body] if body else []


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield ("  " + "  ".join(map(str.ljust, row, widths))).rstrip()


def _heading(survey: SurveyFile, result: Result) -> Iterator[str]:
    ship, campaign = survey.ship, survey.campaign
    yield from _paragraph(f"{ship.name}, IMO {ship.imo}, {spaced(ship.type)}, flag {ship.flag}", "")
    if campaign is None:
        surveyed = "No survey"
    else:
        day = campaign.completed
        completed = f"completed {format_date(day)}" if day else "not completed (preliminary)"
        surveyed = f"{campaign.kind.capitalize()} survey {completed}"
    as_of = date.fromisoformat(result["as_of"])
    yield from _paragraph(f"{surveyed}. Assessed as of {format_date(as_of)}.", "")
    if campaign and campaign.rule_set == "s31":
        yield from _paragraph(f"Rules: {RULE_SETS['s31']}, accepted by {campaign.rule_set_acceptance}", "")
    if campaign and (reduced := campaign.reduced_extent) and reduced.holds:
        yield from _paragraph(
            f"Reduced extent in {named('hold', sorted(reduced.holds))}: {reduced.reason}", ""
        )


def _outcome(
    title: str, outcome: str, reasons: Sequence[str], valid_until: str | None = None
) -> Iterator[str]:
    yield f"{title}: {spaced(outcome).upper()}" + (
        f" (assessment valid until {format_date(date.fromisoformat(valid_until))})" if valid_until else ""
    )
    for reason in reasons:
        yield from _paragraph(reason)


def _outcomes(survey: SurveyFile, result: Result) -> Iterator[str]:
    for each in outcomes_of(result):
        reasons = list(each.reasons)
        if each.outcome == "restricted":
            reasons.append(RESTRICTION)
        if each.key == "thickness" and (thickness := result["thickness"]):
            counts = ", ".join(f"{count:,} {spaced(mark)}" for mark, count in thickness["counts"].items())
            reasons.append(f"Readings: {counts}.")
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


def _queries(queries: list[Query]) -> Iterator[str]:
    for query in queries[:MAX_QUERIES]:
        state = f"Confirmed: {query['reason']}" if query["confirmed"] else f"Open. Its id is {query['id']}"
        yield from _paragraph(query["message"], "  - ")
        yield from _paragraph(state, "    ")
    if rest := queries[MAX_QUERIES:]:
        yield f"  And {counted(len(rest), 'other')}: see --json."


def _thickness_findings(result: Result) -> Iterator[str]:
    listed = (each for each in result.get("findings", ()) if each["assessment"] == "thickness")
    findings = [each for each in listed if each["state"] == "open" and each["action"]]
    for finding in findings[:MAX_FINDINGS]:
        yield from _paragraph(f"{finding['where']}. {finding['required']}", "  - ")
    if rest := findings[MAX_FINDINGS:]:
        yield f"  And {counted(len(rest), 'other')}: see --json."


def _deficiencies(result: Result) -> Iterator[str]:
    return _notes(list(deficiency_notes(deficiencies_of(result), frames_of(result))))


def _holds(annex_2: Annex2Result) -> Iterator[str]:
    rows = [
        (
            str(hold["hold"]),
            spaced(hold["outcome"]),
            str(hold["frame_count"]),
            f"{hold['extent']['required_frames']} ({hold['extent']['required_percent']} %)",
            f"{hold['gauged']['P']} / {hold['gauged']['S']}",
            str(hold["open_actions"]),
        )
        for hold in annex_2["holds"]
    ]
    if rows:
        yield from _table([("Hold", "Outcome", "Frames", "To gauge", "Gauged P / S", "Open actions"), *rows])


def _open_actions(annex_2: Annex2Result) -> Iterator[str]:
    for hold, frames in groupby(annex_2["frames"], key=itemgetter("hold")):
        if instructions := group_frames(list(frames), _instructions):
            yield f"  Hold {hold}"
        for (_, sentence), places in sorted(instructions.items()):
            yield from _paragraph(sentence, "  - ")
            yield from _paragraph(frame_runs(places), "      ")


def _instructions(frame: FrameResult) -> list[tuple[int, str]]:
    """Return the sentence of each open action, with a number that sorts it by its kind."""
    return [(list(WORKMANSHIP).index(each["kind"]), action_sentence(each)) for each in open_actions(frame)]


def _workmanship(annex_2: Annex2Result) -> Iterator[str]:
    for name, (clause, text) in workmanship(action["kind"] for action in open_actions(*annex_2["frames"])):
        yield from _paragraph(f"{name} ({clause}). {text}", "  - ")


def _failed_checks(annex_1: Annex1Result) -> Iterator[str]:
    failed = [check for check in annex_1["checks"] if check["result"] == "fail"]
    for code, text in CHECKS.items():
        if of_code := [check for check in failed if check["check"] == code]:
            holds = sorted({check["hold"] for check in of_code if check["hold"]})
            where = named("hold", holds) if holds else "the surveyor does not confirm it"
            yield from _paragraph(f"{text.title} ({text.clause}): {where}.", "  - ")


def _notes(notes: list[Note]) -> Iterator[str]:
    kinds: dict[str, list[Note]] = {}
    for each in notes:
        kinds.setdefault(each["code"], []).append(each)
    for of_kind in kinds.values():
        for each in of_kind[:MAX_NOTES_OF_A_KIND]:
            yield from _paragraph(each["message"], "  - ")
        if rest := of_kind[MAX_NOTES_OF_A_KIND:]:
            holds = sorted({each["hold"] for each in rest if each["hold"]})
            where = f", in {named('hold', holds)}" if holds else ""
            yield from _paragraph(f"And {counted(len(rest), 'other')} like these{where}: see --json.", "    ")


def _sections(girder: HullGirder) -> Iterator[str]:
    def shown(value: float | None, form: str) -> str:
        return "unknown" if value is None else format(value, form)

    for section in girder["sections"]:
        yield from _paragraph(f"{section['section']}, at {section['x_m']:g} m: {spaced(section['outcome'])}")
        for reason in section["reasons"]:
            yield from _paragraph(reason, "    ")
        if section["outcome"] == "not_gauged":
            continue
        moduli = {"deck": section["actual"]["z_deck_cm3"], "bottom": section["actual"]["z_bottom_cm3"]}
        rows = [
            (
                flange.capitalize(),
                shown(section["diminution_percent"][flange], ".2f"),
                shown(moduli[flange], ",.0f"),
                shown(section["z_mc_cm3"][flange], ",.0f"),
                shown(section["z_limit_cm3"][flange], ",.0f"),
            )
            for flange in FLANGES
        ]
        yield from (
            "  " + line for line in _table([("", "Diminution %", "Z cm³", "Z_mc cm³", "Limit cm³"), *rows])
        )
