"""This module goes through a ship's surveys in date order, and opens and closes its findings."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from surveys.records import SectionLocation
from surveys.records.history import Withdrawal
from surveys.records.renaming import TodaysNames, keys_of_ship

from ..assessments import ASSESSMENTS, assessments_of
from ..findings import Closure, Finding, ItemKey, Survey
from ..interface import BaseAssessment
from ..locations import location_of
from .findings import SurveyFindings
from .surveys import Version


class Timeline:
    def __init__(self, names: TodaysNames, withdrawals: Mapping[str, Withdrawal]) -> None:
        self._names, self._withdrawals = names, withdrawals
        self.versions: list[Version] = []
        #: For each assessment, this lists the surveys that became its basis, in order.
        self.bases: dict[str, list[Version]] = {each.key: [] for each in ASSESSMENTS}
        #: For each survey in force, this has its own judgements and those of the campaigns that it corrects.
        self.judged: dict[Version, list[SurveyFindings]] = {}

    @property
    def findings(self) -> list[Finding]:
        return [finding for judged in self._all() for finding in judged.findings]

    def in_force(self, assessment: BaseAssessment[Any]) -> list[SurveyFindings]:
        return [
            each for each in self._all() if each.assessment is assessment and each.version.stored.in_force
        ]

    def later_than(self, version: Version) -> list[Version]:
        return self.versions[self.versions.index(version) + 1 :]

    def add(self, version: Version) -> None:
        """Judge the next survey, and let its repairs and readings close the findings of earlier surveys."""
        chain = [each for each in version.chain if each.is_judged]
        own = [self._judge(kind, each) for each in chain for kind in assessments_of(each.survey.ship)]
        for key in self._basis_keys(version, own):
            self.bases[key].append(version)
        self._correct(own)
        self._withdraw(own, [])
        self.versions.append(version)

        found = [finding for judged in own for finding in judged.open]
        measured = {each.item.key for each in found if not each.item.is_inherited}
        for earlier, all_judged in self.judged.items():
            for judged in (each for each in all_judged if each.open):
                listed = partial(self._open_elsewhere, judged, measured)
                judged.take_later_work(self.later_than(earlier), listed, self._withdrawals)
            self._withdraw(all_judged, self.later_than(earlier))

        still_open = {finding.item.key for judged in self._all() for finding in judged.open}
        for judged in own:
            judged.drop(
                each for each in judged.open if each.item.is_inherited and each.item.key in still_open
            )
        self.judged[version] = own

    def _open_elsewhere(self, judged: SurveyFindings, of_latest: set[ItemKey]) -> set[ItemKey]:
        others = (each for each in self._all() if each is not judged)
        return of_latest | {finding.item.key for each in others for finding in each.open}

    def _all(self) -> Iterator[SurveyFindings]:
        return (each for judged in self.judged.values() for each in judged)

    def _judge(self, assessment: BaseAssessment[Any], version: Version) -> SurveyFindings:
        bases = self.bases[assessment.key]
        is_basis = assessment.becomes_basis(version.survey, bases[-1].survey if bases else None)
        if is_basis and bases:
            judgements = [each.judgement for each in self.in_force(assessment)]
            is_basis = not assessment.keeps_basis(judgements, version.survey)
        before = [each for each in self._all() if each.assessment is assessment]
        return SurveyFindings(assessment, version, self.versions, before, self._names, is_basis=is_basis)

    def _basis_keys(self, version: Version, own: Sequence[SurveyFindings]) -> Sequence[str]:
        if not version.is_judged:
            return [key for key in version.stored.basis_of if key in self.bases]
        return [each.assessment.key for each in own if each.version is version and each.context.is_basis]

    def _withdraw(self, judged: Sequence[SurveyFindings], later: Sequence[Version]) -> None:
        for each in judged if self._withdrawals else ():
            while closure := each.withdraw(self._withdrawals):
                for affected in (other for other in judged if other.version is each.version):
                    affected.judge_after_withdrawal(closure, later)

    def _correct(self, own: Sequence[SurveyFindings]) -> None:
        """Close a corrected survey's findings that its follow-up lacks, and drop those that it repeats.

        A finding stays open if the follow-up lacks it only because an edit of the ship removed the steel.
        """
        left = {
            each.version: {finding.item.key for finding in _findings_of(own, each.version)} for each in own
        }
        for newer, older in pairwise(own[0].version.chain if own else ()):
            for judged in (each for each in own if each.version is older):
                judged.drop(each for each in judged.open if each.item.key in left.get(newer, ()))
                for finding in judged.open:
                    in_force = own[0].version.survey
                    if not (_was_left_behind(finding, older, newer) or _lost_members(finding, in_force)):
                        on = newer.stored.campaign.completed or newer.survey.completed
                        finding.closure = Closure("correction", on, newer.survey)


def _findings_of(judged: Sequence[SurveyFindings], version: Version) -> Iterator[Finding]:
    return (finding for each in judged if each.version is version for finding in each.findings)


def _was_left_behind(finding: Finding, older: Version, newer: Version) -> bool:
    """Return whether the follow-up `newer` lacks a finding because its ship lacks that frame or section."""
    at = finding.item.location.structure if finding.is_on_record else finding.item.location
    if at.key is None or newer.stored.ship is None or at in newer.survey.structures:
        return False
    own_key = older.own_names.key(at.key)
    identity = older.stored.identities.get(own_key, own_key)
    return all(newer.stored.identities.get(key, key) != identity for key in keys_of_ship(newer.stored.ship))


def _lost_members(finding: Finding, follow_up: Survey) -> bool:
    """Return whether a gauged member of the finding's section is gone, and a new member is not gauged."""
    section = finding.item.location.structure
    if not isinstance(section, SectionLocation):
        return False

    def on_record(survey: Survey) -> set[str]:
        sections = (each for each in survey.ship.sections if each.name == section.section)
        return {member.id for each in sections for member in each.members}

    def gauged(survey: Survey) -> set[str | None]:
        places = map(location_of, (*survey.campaign.readings, *survey.campaign.repairs))
        return {at.member for at in places if isinstance(at, SectionLocation) and at.structure == section}

    gone = gauged(finding.survey) - on_record(follow_up)
    return bool(gone and on_record(follow_up) - on_record(finding.survey) - gauged(follow_up))
