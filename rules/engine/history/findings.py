"""This module opens, closes and withdraws the findings of one survey under one assessment."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256
from typing import Any

from surveys.records import Location
from surveys.records.history import Withdrawal
from surveys.records.renaming import TodaysNames

from ..assessments import ASSESSMENTS, assessments_of
from ..findings import Closure, Finding, ItemKey, OpenItem, Survey
from ..interface import BaseAssessment, Judgement, SurveyContext
from ..locations import location_of
from ..queries import QUERY_NAMES, Query, open_queries
from ..result import ClosureResult, FindingResult, Outcome, SurveyReference, worst
from .surveys import Version, surveys_of

_NAMES = ("frame", "section", "member")


def finding_id(item: OpenItem, survey: Survey, names: TodaysNames) -> str:
    """Return a finding's id.

    Renumbering frames does not change it, nor does a follow-up with the same figures.
    """
    at = item.location
    place = sorted((key, value) for key, value in at.as_json().items() if not (at.key and key in _NAMES))
    text = repr((item.kind, at.key and names.identity(at.key), place, item.evidence))
    return f"{survey.first_id}-{sha256(text.encode()).hexdigest()[:12]}"


def new_finding(item: OpenItem, assessment: str, survey: Survey, names: TodaysNames) -> Finding:
    key = item.location.key
    is_on_record = key is None or names.is_on_record(key)
    return Finding(finding_id(item, survey, names), assessment, item, survey, is_on_record)


def query_item(query: Query, assessment: BaseAssessment[Any], survey: Survey) -> OpenItem:
    required = f"{QUERY_NAMES[query['kind']]}: the surveyor must correct it or confirm it."
    evidence = repr((query["kind"], query["figures"]))
    at, hold = assessment.query_location(survey, query), query["place"].get("hold")
    also = tuple(
        key for each in ASSESSMENTS for key in each.held_by_query(survey, query) if key != assessment.key
    )
    return OpenItem("query", at, "incomplete", required, evidence, hold, query=query, also=also)


class SurveyFindings:
    """This holds one assessment's judgement of one survey, and the present state of its findings."""

    def __init__(
        self,
        assessment: BaseAssessment[Any],
        version: Version,
        earlier: Sequence[Version],
        judged_before: Sequence["SurveyFindings"],
        names: TodaysNames,
        *,
        is_basis: bool,
    ) -> None:
        self.assessment, self.version, self._names = assessment, version, names
        self._confirming = [*earlier, version]
        unrenamed = (each for each in self._confirming if not each.renaming)
        self.context = SurveyContext(
            is_basis,
            partial(finding_id, names=names),
            _least_renewals_mm,
            surveys_of(earlier),
            open_findings=[finding for each in judged_before for finding in each.open],
            raised_findings=[finding for each in judged_before for finding in each.raised],
            confirmations=tuple(each for one in unrenamed for each in one.stored.campaign.confirmations),
        )
        self.judgement = self._judge()
        self.findings: list[Finding] = []
        #: This also keeps the findings that are dropped, because a later repair may name them.
        self.raised: list[Finding] = []
        queries = open_queries(self.judgement.queries)
        self._add(self.judgement.items)
        self._add(query_item(each, assessment, version.survey) for each in queries)
        #: These are the survey's original findings, each with the outcome that it gave at first.
        self._own = {each: each.item.outcome for each in self.findings}

    @property
    def open(self) -> list[Finding]:
        return [each for each in self.findings if each.closure is None]

    @property
    def own_outcome(self) -> Outcome:
        """Return the outcome that the survey's own findings gave when it was completed."""
        return worst(self._own.values())

    def drop(self, findings: Iterable[Finding]) -> None:
        """Remove these findings from this survey, because they are listed under another survey."""
        dropped = set(findings)
        self.findings = [each for each in self.findings if each not in dropped]
        self._own = {each: outcome for each, outcome in self._own.items() if each not in dropped}

    def take_later_work(
        self,
        later: Sequence[Version],
        listed_elsewhere: Callable[[], set[ItemKey]],
        withdrawn: Collection[str],
    ) -> None:
        """Close the findings that the last survey in `later` confirms or repairs.

        If its repairs leave a new problem at the same frame or section, add a finding for that problem.
        """
        last = later[-1]
        for finding in self.open:
            if finding.item.query:
                finding.closure = last.closure_of(finding.item.query)
        if any(not each.item.query and self.assessment.may_close(each, last.survey) for each in self.open):
            closure = Closure("later_work", last.survey.completed, last.survey)
            self._update(self._left_by_later_work(later, withdrawn), closure, listed_elsewhere())

    def _left_by_later_work(self, later: Sequence[Version], withdrawn: Collection[str]) -> list[OpenItem]:
        """Return the items that stay open after the repairs of the `later` surveys.

        If a repair of the last survey caused a finding that is in `withdrawn`, remove that repair from it.
        """
        survey, last = self.version.survey, later[-1]
        items = self.judge_again(survey, later)
        known, repairs = {each.item.key for each in self.open}, last.survey.campaign.repairs
        repaired = set(map(location_of, repairs))
        faulty = {
            item.location: item
            for item in items
            if item.key not in known
            and item.location in repaired
            and finding_id(item, survey, self._names) in withdrawn
        }
        if not faulty:
            return items
        kept = tuple(each for each in repairs if location_of(each) not in faulty)
        last.change_campaign(last.survey.campaign.model_copy(update={"repairs": kept}))
        return [*faulty.values(), *self.judge_again(survey, later)]

    def judge_again(self, survey: Survey, later: Sequence[Version]) -> list[OpenItem]:
        since = [each.with_repairs_since(survey) for each in surveys_of(later)]
        return self.assessment.judge_again(survey, replace(self.context, later=since))

    def withdraw(self, withdrawals: Mapping[str, Withdrawal]) -> Closure | None:
        """Close the withdrawn findings and remove their readings. Return the last withdrawal, if any."""
        closure = None
        for finding in self.open:
            if given := withdrawals.get(finding.id):
                closure = finding.closure = Closure("withdrawal", given.on, None, given.reason, given.by)
                campaign = self.version.survey.campaign
                self.version.change_campaign(self.assessment.withdraw(self.judgement, campaign, finding.item))
        return closure

    def judge_after_withdrawal(self, closure: Closure, later: Sequence[Version]) -> None:
        """Update this survey's findings after a surveyor has withdrawn one, and so removed its readings.

        Findings that no longer arise are closed with `closure`, and any that now arise are added. The repairs
        of the `later` surveys still count.
        """
        self.judgement = self._judge()
        queried = {each["id"] for each in self.judgement.queries}
        for finding in self.open:
            query = finding.item.query
            if query and query["id"] not in queried:
                finding.closure = closure
        items = self.judge_again(self.version.survey, later) if later else self.judgement.items
        withdrawn = {each.item.location.structure for each in self.findings if each.closure == closure}
        self._update(items, closure, {each.item.key for each in self.context.open_findings}, withdrawn)

    def _judge(self) -> Judgement[Any]:
        judgement = self.assessment.judge(self.version.survey, self.context)
        renamed = [each for each in self._confirming if each.renaming]
        found = (each.confirmation(query) for query in open_queries(judgement.queries) for each in renamed)
        if more := tuple(filter(None, found)):
            self.context = replace(self.context, confirmations=(*self.context.confirmations, *more))
            return self.assessment.judge(self.version.survey, self.context)
        return judgement

    def _add(self, items: Iterable[OpenItem]) -> None:
        withdrawn = {each.id for each in self.findings if each.closure and each.closure.by == "withdrawal"}
        found = (new_finding(item, self.assessment.key, self.version.survey, self._names) for item in items)
        added = [each for each in found if each.id not in withdrawn]
        self.findings += added
        self.raised += added

    def _update(
        self,
        items: Sequence[OpenItem],
        closure: Closure,
        listed_elsewhere: Collection[ItemKey],
        more_structures: Collection[object] = (),
    ) -> None:
        left = {item.key: item for item in items}
        judged = [each for each in self.open if not each.item.query]
        structures = {*more_structures, *(each.item.location.structure for each in judged)}
        for finding in judged:
            if (item := left.pop(finding.item.key, None)) is None:
                finding.closure = closure
            else:  # Work that falls short never makes an open finding count for less.
                outcome = item.outcome and worst((item.outcome, finding.item.outcome))
                finding.item = replace(item, outcome=outcome)
        arising = (item for item in left.values() if item.location.structure in structures)
        self._add(item for item in arising if item.key not in listed_elsewhere)


def _least_renewals_mm(survey: Survey, places: Collection[Location]) -> dict[Location, float]:
    found = (each.least_renewals_mm(survey, places) for each in assessments_of(survey.ship))
    return {at: least_mm for each in found for at, least_mm in each.items()}


def survey_reference(survey: Survey) -> SurveyReference:
    return {
        "campaign": survey.id or None,
        "kind": survey.campaign.kind,
        "completed": survey.completed.isoformat(),
    }


def finding_result(finding: Finding) -> FindingResult:
    """Return a finding as JSON, as results and the API give it."""
    item, closure = finding.item, finding.closure
    return {
        "id": finding.id,
        "state": "closed" if closure else "open",
        "assessment": finding.assessment,
        "kind": item.kind,
        "outcome": item.outcome,
        "place": ({"hold": item.hold} if item.hold else {}) | item.location.as_json(),
        "where": item.location.label,
        "on_record": finding.is_on_record,
        "required": item.required,
        "action": item.action,
        "query": item.query,
        "found": survey_reference(finding.survey),
        "closed": _closure_result(closure) if closure else None,
    }


def _closure_result(closure: Closure) -> ClosureResult:
    return {
        "by": closure.by,
        "on": closure.on.isoformat(),
        "campaign": closure.survey.id if closure.survey else None,
        "reason": closure.reason,
        "surveyor": closure.surveyor,
    }
