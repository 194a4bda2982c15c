"""This module describes findings in words, for a page or a report."""

from collections.abc import Iterable
from dataclasses import dataclass

from rules.engine import ClosureResult, FindingResult, SurveyReference
from surveys.wording import day_text


@dataclass(frozen=True)
class FindingRow:
    finding: FindingResult
    where: str
    required: str
    found: str
    #: This says how the finding was closed. It is empty while the finding is open.
    closed: str


def finding_rows(findings: Iterable[FindingResult]) -> list[FindingRow]:
    return [
        FindingRow(
            each, _where(each), _required(each), survey_in_words(each["found"]), _closed(each["closed"])
        )
        for each in findings
    ]


def survey_in_words(survey: SurveyReference) -> str:
    return f"{survey['kind'].capitalize()} survey of {day_text(survey['completed'])}"


def _where(finding: FindingResult) -> str:
    where, hold = finding["where"], finding["place"].get("hold")
    return f"Hold {hold}, {where[0].lower()}{where[1:]}" if hold and "frame" in finding["place"] else where


def _required(finding: FindingResult) -> str:
    query = finding["query"]
    if query is None:
        return finding["required"]
    return (
        query["message"] if query["kind"] == "fitted_repair" else f"{query['message']} Correct or confirm it."
    )


def _closed(closure: ClosureResult | None) -> str:
    if closure is None:
        return ""
    day = day_text(closure["on"])
    return {
        "later_work": f"Closed by the work of the survey of {day}.",
        "correction": "Closed by a correction of the survey.",
        "confirmation": f"Confirmed at the survey of {day}: {closure['reason']}",
        "withdrawal": f"Withdrawn by {closure['surveyor']} on {day}: {closure['reason']}",
    }[closure["by"]]
