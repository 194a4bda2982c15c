"""This module builds an open campaign's survey file, with only the history that its result needs.

An earlier campaign is kept whole while it can affect the outcome. Of any other campaign, the file keeps the
repairs, the confirmations, and the readings from which a later survey takes a thickness.
"""

from collections.abc import Iterator, Sequence
from datetime import date

from surveys.records import Campaign, FrameReading, Location, Reading, RowRepair, SurveyFile, survey_file
from surveys.records.fitted import straps_of, with_fitted
from surveys.records.history import History, PastCampaign

from ..assessments import ASSESSMENTS, assessments_of
from ..findings import Survey
from ..locations import location_of
from ..side_frames import frame_repairs
from .derivation import ShipHistory
from .findings import SurveyFindings
from .surveys import Version, kept_of


def survey_file_with_history(
    earlier: ShipHistory, history: History, campaign: Campaign, corrected: Sequence[PastCampaign], as_of: date
) -> SurveyFile:
    """Return the survey file of a campaign: the ship as fitted, the campaign, and the history it needs.

    `earlier` was derived from `history`, whose `present` must be the campaign. `corrected` lists the
    campaigns that it follows up or replaces, earliest first.
    """
    assert history.present
    straps = straps_of(campaign.repairs, earlier.as_fitted, history.present.id)
    ship = with_fitted(earlier.as_fitted, straps)
    completed = history.present.date or campaign.completed or as_of
    present = Survey(history.present.id, ship, campaign.model_copy(update={"completed": completed}))
    trimmed = (each.model_copy(update={"campaign": kept_of(each.campaign)}) for each in corrected)
    campaigns = (*_Excerpt(earlier, present).campaigns(), *trimmed)
    # A later survey names the findings of a form by their ids, and those contain the id of this campaign.
    if not (campaigns or straps or history.identities.current or campaign.forms):
        return survey_file(ship, campaign)
    link = history.present.model_copy(update={"fitted": (*earlier.fitted, *straps)})
    return survey_file(ship, campaign, history.model_copy(update={"present": link, "campaigns": campaigns}))


def _named_findings(survey: Survey) -> set[str]:
    """Return the finding ids that a survey's repairs refer to, even in repairs that were withdrawn."""
    repairs = (survey.as_accepted or survey).campaign.repairs
    return {each.finding for each in repairs if isinstance(each, RowRepair) and each.finding}


class _Excerpt:
    def __init__(self, earlier: ShipHistory, present: Survey) -> None:
        self._earlier, self._timeline, self._present = earlier, earlier.timeline, present
        requests = (each for status in earlier.statuses.values() for each in status.follow_ups)
        self._awaiting_follow_up = {each.survey.id for each in requests}
        #: These are the ids of the findings that a repair names, in this survey or in one that is kept whole.
        self._named = _named_findings(present)
        self._whole = self._needed_whole()

    def campaigns(self) -> list[PastCampaign]:
        """Return the earlier campaigns that the survey file needs, cut down to the entries that it needs.

        The search starts at the latest survey, to learn which earlier thicknesses are still used.
        """
        judged = (each for version in self._whole for each in self._timeline.judged[version])
        with_findings = {finding.item.location.structure for each in judged for finding in each.findings}
        wanted = set(self._present.structures if self._present_inherits() else ())
        known: set[Location | None] = set()
        kept: list[PastCampaign] = []
        for version in reversed(self._timeline.versions):
            stored = version.stored.campaign
            if version in self._whole:
                kept += self._chain(version)
                if self._inherits(version):
                    wanted |= version.survey.structures
                    known = {at for at in known if at and at.structure not in version.survey.structures}
                continue
            # Whether a new flange counts as fitted can depend on the readings of its frame.
            flanges = (each for each in frame_repairs(version.survey.campaign) if each.width_mm)
            if frames := {each.location.structure for each in flanges}:
                wanted, known = wanted | frames, {at for at in known if at and at.structure not in frames}
            places = (
                [location_of(version.renaming.entry(each)) for each in stored.readings]
                if wanted or with_findings
                else []
            )
            readings = [
                reading
                for reading, at in zip(stored.readings, places, strict=False)
                if at and (at.structure in with_findings or (at.structure in wanted and at not in known))
            ]
            known |= {at for reading, at in zip(stored.readings, places, strict=False) if reading.points_mm}
            kept.append(self._in_part(version, readings).model_copy(update={"corrects": None}))
        return kept[::-1]

    def _needed_whole(self) -> set[Version]:
        timeline = self._timeline
        order = {version.stored.id: index for index, version in enumerate(timeline.versions)}
        first = min(self._first_needed_bases(order), default=len(order))
        needed = [len(order)]  # The positions of the later surveys that are kept whole, the last one first.
        for index, version in reversed(list(enumerate(timeline.versions))):
            closures = [finding.closure for each in timeline.judged[version] for finding in each.findings]
            was_open_for_one = any(
                closure is None
                or closure.survey is None
                or (closure.by != "correction" and order[closure.survey.id] >= needed[-1])
                for closure in closures
            )
            is_referred_to = was_open_for_one or any(map(self._is_named, timeline.judged[version]))
            if index >= first or is_referred_to or version.stored.id in self._awaiting_follow_up:
                needed.append(index)
                self._named.update(*(_named_findings(each.survey) for each in version.chain))
        return {timeline.versions[index] for index in needed[1:]}

    def _is_named(self, judged: SurveyFindings) -> bool:
        return any(each.id in self._named for each in judged.raised)

    def _first_needed_bases(self, order: dict[int, int]) -> Iterator[int]:
        """Yield, for each assessment, the index of the earliest basis survey that the file must keep.

        If the basis is an occasional survey, the bases back to the last periodic survey are needed too.
        """
        for assessment in ASSESSMENTS:
            if not (bases := self._timeline.bases[assessment.key]):
                continue
            present = self._present
            if not (
                present.is_periodic
                and assessment.applies_to(present.ship)
                and assessment.becomes_basis(present, bases[-1].survey)
            ):
                periodic = [each for each in bases if each.survey.is_periodic]
                yield order[(periodic[-1] if periodic else bases[0]).stored.id]

    def _present_inherits(self) -> bool:
        present = self._present
        inheriting = (each for each in assessments_of(present.ship) if each.inherits_thickness)
        return not present.is_periodic or any(not each.becomes_basis(present, None) for each in inheriting)

    def _inherits(self, version: Version) -> bool:
        judged = self._timeline.judged[version]
        return any(each.assessment.inherits_thickness and not each.context.is_basis for each in judged)

    def _chain(self, version: Version) -> Iterator[PastCampaign]:
        """Yield a survey's campaign and the campaigns that it corrects, from the newest to the oldest.

        Those older than the oldest whose findings are needed keep only the frame readings that have a defect.
        """
        chain = list(version.chain)
        judged = self._timeline.judged[version]
        with_findings = {each.version for each in judged if each.findings or self._is_named(each)}
        last_needed = max((index for index, each in enumerate(chain) if each in with_findings), default=0)
        for index, each in enumerate(chain):
            if index <= last_needed:
                yield each.stored.model_copy(update={"campaign": each.kept})
            else:
                readings = each.stored.campaign.readings
                yield self._in_part(
                    each, [one for one in readings if isinstance(one, FrameReading) and one.defect]
                )

    def _in_part(self, version: Version, readings: Sequence[Reading]) -> PastCampaign:
        campaign = version.kept.model_copy(update={"readings": tuple(readings)})
        if version.stored.in_force and version.renaming and campaign.confirmations:
            # Without its readings, the file cannot tell how the places of its confirmations were renamed.
            today = self._earlier.campaign_today(version.stored.id)
            campaign = campaign.model_copy(update={"confirmations": today.confirmations})
        basis_of = tuple(key for key, bases in self._timeline.bases.items() if version in bases)
        changes: dict[str, object] = {
            "campaign": campaign,
            "ship": None,
            "fitted": (),
            "outcomes": {},
            "basis_of": basis_of,
        }
        return version.stored.model_copy(update=changes)
