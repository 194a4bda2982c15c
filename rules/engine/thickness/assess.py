"""The thickness outcome of a ship, from all of its surveys."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date
from functools import cached_property

from surveys.records import Campaign

from ..queries import Query, open_queries, open_queries_sentence, with_confirmations
from ..wording import counted
from .describing import area_entry, finding_entry, marked_entry
from .extent import extent_checklist
from .readings import MarkedReading, count_marks
from .result import CoatingResult, SuspectArea, ThicknessFinding, ThicknessOutcome, ThicknessResult
from .tied import is_tied, tied_place
from .tracking import MarkedSurvey, ThicknessSurvey, TrackedQuery, Tracker


class ThicknessHistory:
    """What a ship's surveys, given in their order, say of its thickness.

    `withdrawn` has the ids of the findings, areas and queries that a surveyor has withdrawn.
    """

    def __init__(self, surveys: Sequence[ThicknessSurvey], withdrawn: Collection[str] = ()) -> None:
        self.tracker = Tracker(surveys, withdrawn)
        self._surveys = {survey.key: survey for survey in self.tracker.surveys}

    @cached_property
    def findings(self) -> list[ThicknessFinding]:
        """Every finding, open or closed."""
        return [finding_entry(finding, self.tracker) for finding in self.tracker.findings]

    @property
    def open_findings(self) -> list[ThicknessFinding]:
        return [finding for finding in self.findings if finding["state"] == "open"]

    @cached_property
    def suspect_areas(self) -> list[SuspectArea]:
        """Every suspect area, open or closed."""
        return [area_entry(area, self.tracker, None) for area in self.tracker.areas]

    @cached_property
    def queries(self) -> list[Query]:
        return self._confirmed(each for survey in self.tracker.surveys for each in survey.queries)

    @property
    def hold_frame_queries(self) -> list[Query]:
        every = (each for survey in self.tracker.surveys for each in survey.queries)
        return self._confirmed(each for each in every if each.at.reading.headings.form == "TM7")

    def queries_of(self, key: str) -> list[Query]:
        return self._confirmed(self._surveys[key].queries)

    @property
    def basis(self) -> str | None:
        """The latest renewal or intermediate survey with readings to mark, or else the latest of any kind."""
        marked = [survey for survey in self.tracker.surveys if survey.readings]
        periodical = [survey for survey in marked if survey.campaign.kind != "occasional"]
        return (periodical or marked)[-1].key if marked else None

    @property
    def outcome(self) -> ThicknessOutcome | None:
        """The ship's outcome: the worse of its basis's and of every open finding's. None without a basis."""
        if self.basis is None:
            return None
        unassessed = count_marks(self.readings_of(self.basis))["not_assessed"]
        return self._outcome(unassessed + len(open_queries(self.queries)))

    def readings_of(self, key: str) -> list[MarkedReading]:
        """Return a survey's readings with the renewals of later surveys, and without the withdrawn ones."""
        survey = self._surveys[key]
        changed = {key: each.reading for key, each in survey.tracked.items() if each.renewed_in}
        withdrawn = {
            finding.at.reading.key
            for finding in self.tracker.findings
            if finding.id in self.tracker.withdrawn and finding.at.survey == key and finding.code != "defect"
        }
        if not changed and not withdrawn:
            return survey.readings
        return [changed.get(each.key, each) for each in survey.readings if each.key not in withdrawn]

    def result(self, key: str, as_of: date, other_queries: Iterable[Query] = ()) -> ThicknessResult | None:
        """Return the result of one of the surveys, or None if thickness has no part in it.

        `other_queries` are those of the side frames and the hull girder, whose readings may be marked too.
        """
        survey = self._surveys[key]
        unconfirmed = open_queries(self.queries)
        if not (survey.readings or self.open_findings or unconfirmed):
            return None
        readings = self.readings_of(key)
        counts = count_marks(readings)
        unconfirmed += _about_marked_readings(open_queries(other_queries), survey)
        in_basis = 0
        if self.basis not in (None, key) and survey.campaign.kind == "occasional":
            in_basis = count_marks(self.readings_of(self.basis or ""))["not_assessed"]
        attended = [area.attended[key] for area in self.tracker.areas if key in area.attended]
        completed = survey.campaign.completed or as_of
        areas = self._areas_of(key)
        return {
            "outcome": self._outcome(counts["not_assessed"] + in_basis + len(unconfirmed)),
            "reasons": self._reasons(key, counts["not_assessed"], in_basis, unconfirmed, areas),
            "counts": counts,
            "marked": [
                marked_entry(each) for each in readings if each.mark != "acceptable" and each.is_counted
            ],
            "suspect_areas": areas,
            "extent": extent_checklist(
                survey.ship, survey.campaign, completed, areas_due=len(attended), areas_gauged=sum(attended)
            ),
            "coatings": _coatings(survey.campaign),
        }

    def unknown_ids(self, key: str) -> list[str]:
        """Return the ids that a survey's repairs and ties name, but that no earlier finding or area has."""
        return self._surveys[key].unknown_ids

    def _confirmed(self, tracked: Iterable[TrackedQuery]) -> list[Query]:
        queries = {each.query["id"]: each.query for each in tracked if not each.has_lapsed}
        confirmations = (each for survey in self.tracker.surveys for each in survey.campaign.confirmations)
        standing = (query for query in queries.values() if query["id"] not in self.tracker.withdrawn)
        return with_confirmations(standing, confirmations)

    def _outcome(self, gaps: int) -> ThicknessOutcome:
        if any(finding["outcome"] == "not_compliant" for finding in self.open_findings):
            return "not_compliant"
        return "incomplete" if gaps or self.open_findings else "compliant"

    def _areas_of(self, key: str) -> list[SuspectArea]:
        still_open = set(self.tracker.open_areas())
        return [
            area_entry(area, self.tracker, key)
            for area in self.tracker.areas
            if area in still_open or key in area.attended
        ]

    def _reasons(
        self, key: str, unassessed: int, in_basis: int, unconfirmed: list[Query], areas: list[SuspectArea]
    ) -> list[str]:
        own = [finding["code"] for finding in self.open_findings if finding["found_in"] == key]
        sentences = (
            (own.count("renew"), "reading", "Steel must be renewed at {}."),
            (own.count("defect"), "defect", "The surveyor has recorded {} still to be repaired."),
            (own.count("no_limit"), "reading", "More than 25 % is lost at {} with no limit."),
            (len(self.open_findings) - len(own), "finding", "Other surveys have left {} open."),
            (unassessed, "reading", "No limit is given for {}. A reading with no limit cannot pass."),
            (in_basis, "reading", "The survey that is the basis has {} with no limit."),
        )
        reasons = [text.format(counted(count, noun)) for count, noun, text in sentences if count]
        if unconfirmed:
            reasons.append(open_queries_sentence(unconfirmed))
        reasons = reasons or ["Every reading is within its limit, or the steel has been renewed."]
        if count := sum(area["state"] == "open" for area in areas):
            reasons.append(
                f"The ship has {counted(count, 'suspect area')}, to be gauged at every later survey."
            )
        return reasons


def _about_marked_readings(queries: Sequence[Query], survey: MarkedSurvey) -> list[Query]:
    """Return those of the side frames' and hull girder's queries that doubt a reading with a limit."""
    if not queries:
        return []
    tied = (each for each in survey.readings if is_tied(each.key.row))
    places = {frozenset({**tied_place(each.key.row), "side": each.side}.items()) for each in tied}
    return [
        query for query in queries if frozenset(e for e in query["place"].items() if e[0] != "hold") in places
    ]


def _coatings(campaign: Campaign) -> list[CoatingResult]:
    grades = campaign.thickness_review.coatings if campaign.thickness_review else ()
    return [
        {
            "space": grade.space,
            "condition": grade.condition,
            "ballast": grade.ballast,
            "annual_examination": grade.ballast and grade.condition != "good",
            "remark": grade.remark,
        }
        for grade in grades
    ]
