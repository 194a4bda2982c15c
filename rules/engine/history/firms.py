"""This module hides other surveys' readings from a thickness firm, which may see only open findings."""

from copy import deepcopy

from ..assessments import ASSESSMENTS
from ..queries import QUERY_NAMES, Query
from ..result import FindingResult, Result


def finding_for_firm(finding: FindingResult) -> FindingResult:
    query = finding["query"]
    return finding | {"query": query and _without_figures(query, finding["where"])}


def result_for_firm(result: Result, campaign_id: int, alone: Result | None) -> Result:
    """Return a campaign's result without anything that reveals the readings of the ship's other surveys.

    If the result inherited readings, `alone` must be the result of the same file without its history.
    """
    result = deepcopy(result)
    findings = result.get("findings", [])
    others = [each for each in findings if each["found"]["campaign"] not in (None, campaign_id)]
    foreign = {each["query"]["id"]: each["where"] for each in others if each["query"]}
    result["queries"] = [
        _without_figures(query, foreign[query["id"]]) if query["id"] in foreign else query
        for query in result.get("queries", [])
    ]
    result["findings"] = [finding_for_firm(each) for each in findings if each["state"] == "open"]
    for assessment in ASSESSMENTS:
        assessment.hide_earlier_readings(result)
    if alone:
        result["warnings"] = alone["warnings"]
        if "annex_2" in alone:
            result["annex_1"], result["annex_2"]["frames"] = alone["annex_1"], alone["annex_2"]["frames"]
        if girder := alone.get("hull_girder"):
            result["hull_girder"] |= {"sections": girder["sections"], "warnings": girder["warnings"]}
    result["inherited_readings"] = []
    return result


def _without_figures(query: Query, where: str) -> Query:
    message = f"{QUERY_NAMES[query['kind']]} of an earlier survey. {where}."
    return query | {"figures": [], "message": message, "reason": None}
