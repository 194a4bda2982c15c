"""This module assesses a bulk carrier's side frames under both annexes, from one survey."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from surveys.records import BulkCarrier, Campaign

from ..notes import Note, note
from ..queries import Query, open_queries, open_queries_sentence, thickest_renewals, with_confirmations
from ..result import Annex1Result, Annex2Result, SideStructure
from ..scope import record_gaps
from .annex1.outcome import annex_1_gaps, assess_annex_1
from .annex2.entries import NO_OTHER_SURVEYS, OtherSurveys
from .annex2.outcome import assess_annex_2
from .annex2.surveyed_frames import SurveyedFrames
from .deficiencies import deficiencies, deficiency_notes
from .interpretations import frame_interpretations
from .queries import reading_queries, repair_queries, scantling_queries
from .side_structure import on_annex_1, on_annex_2, valid_until
from .warnings import record_warnings


@dataclass(frozen=True)
class SideFrames:
    side_structure: SideStructure
    annex_1: Annex1Result
    annex_2: Annex2Result
    queries: list[Query]
    missing: list[Note]
    warnings: list[Note]
    #: These are the keys of the `INTERPRETATIONS` that the result depends on.
    interpretations: list[str]


def assess_side_frames(
    ship: BulkCarrier, campaign: Campaign | None, as_of: date, others: OtherSurveys = NO_OTHER_SURVEYS
) -> SideFrames:
    surveyed = SurveyedFrames(ship, campaign, others)
    annex_1, assessed = assess_annex_1(ship), assess_annex_2(surveyed, as_of)
    annex_2, is_on_annex_1 = assessed.result, annex_1["outcome"] == "compliant"
    found = _queries(surveyed, annex_2, is_on_annex_1)
    queries = with_confirmations(found, campaign.confirmations if campaign else ())
    missing = list(record_gaps(ship))
    if unconfirmed := open_queries(queries):
        missing.append(note("open_queries", open_queries_sentence(unconfirmed)))
        if annex_2["outcome"] == "compliant":
            annex_2["outcome"] = "incomplete"

    if is_on_annex_1:
        annex_1["deficiencies"] = list(deficiencies(surveyed, annex_2["frames"]))
        side = on_annex_1(annex_1["deficiencies"], unconfirmed)
        unsettled = (each for each in annex_1["deficiencies"] if each["outcome"] == "incomplete")
        missing += deficiency_notes(unsettled, annex_2["frames"])
    else:
        annex_1["deficiencies"] = []
        until = valid_until(ship, campaign, as_of) if campaign else None
        side = on_annex_2(annex_1, annex_2, unconfirmed, until)
        if surveyed.holds:
            missing += [*assessed.missing, *annex_1_gaps(annex_1)]
    return SideFrames(
        side_structure=side,
        annex_1=annex_1,
        annex_2=annex_2,
        queries=queries,
        missing=missing,
        warnings=[*record_warnings(ship), *assessed.warnings],
        interpretations=frame_interpretations(surveyed, annex_1, annex_2),
    )


def _queries(surveyed: SurveyedFrames, annex_2: Annex2Result, is_on_annex_1: bool) -> Iterator[Query]:
    if not is_on_annex_1:
        yield from {query["id"]: query for query in scantling_queries(surveyed.ship)}.values()
    if campaign := surveyed.campaign:
        renewals = thickest_renewals((*surveyed.others.repairs, *campaign.repairs))
        yield from reading_queries(surveyed.ship, campaign.readings, renewals)
        yield from repair_queries(surveyed, annex_2["frames"])
