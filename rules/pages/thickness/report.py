"""This module marks each reading of a campaign's thickness forms, and filters the forms' rows."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import NamedTuple, Self

from django.urls import reverse

from rules.display.results import findings_of, queries_of
from rules.engine import Query
from rules.engine.thickness import (
    MARKS,
    Mark,
    MarkedForm,
    MarkedReading,
    MarkedRow,
    ReadingKey,
    mark_forms,
    may_have_query,
    queried_row_id,
    recorded_findings,
    repairs_of,
)
from rules.services.assessments import assessment_of, result_at_once
from surveys import records
from surveys.models import Campaign

#: This value of the `mark` filter selects every reading that is not acceptable or has a finding.
MARKED = "marked"


class NumberedForm(NamedTuple):
    #: The forms of a report are numbered in order, from 1.
    number: int
    marked: MarkedForm

    @property
    def headings(self) -> records.FormHeadings:
        return self.marked.form.headings


class FoundRow(NamedTuple):
    form: NumberedForm
    marked: MarkedRow


@dataclass(frozen=True)
class RowFilters:
    """These filters select rows of a thickness report. An empty value matches every row."""

    mark: str = ""
    kind: str = ""
    space: str = ""
    #: This selects one form by its number.
    form: str = ""
    #: Each word of this search must be in a row's headings, labels or remark.
    q: str = ""

    @classmethod
    def of(cls, query: Mapping[str, object]) -> Self:
        return cls(**{key: str(query.get(key, ""))[:200].strip() for key in cls.__dataclass_fields__})

    def address(self, campaign: Campaign) -> str:
        query = {key: value for key, value in asdict(self).items() if value}
        return reverse("thickness-rows", args=[campaign.pk], query=query)

    def admits(self, form: NumberedForm) -> bool:
        headings = form.headings
        is_wanted = self.kind in ("", headings.form) and self.space in ("", headings.space)
        return is_wanted and self.form in ("", str(form.number))


class ThicknessReport:
    """This holds a survey's forms with their marks. It calculates them itself, so a page waits for no job."""

    def __init__(self, campaign: Campaign) -> None:
        self.campaign, self.record = campaign, campaign.record()
        self.findings = recorded_findings(self.record)
        self.repaired_defects = repairs_of(self.record).defects
        if campaign.is_open or not self.record.readings:
            self.ship = campaign.ship_record()
        else:  # The readings of frames and sections keep the as-built thicknesses that were accepted.
            self.ship = records.parse_ship(json.loads(campaign.snapshot.survey_text)["ship"])

    @cached_property
    def forms(self) -> list[NumberedForm]:
        return [NumberedForm(*each) for each in enumerate(mark_forms(self.ship, self.record), 1)]

    @cached_property
    def counts_by_form(self) -> dict[int, Counter[Mark]]:
        return {
            number: Counter(each.mark for each in marked.readings if not marked.is_matched or each.is_counted)
            for number, marked in self.forms
        }

    @property
    def counts(self) -> dict[Mark, int]:
        return {mark: sum(counts[mark] for counts in self.counts_by_form.values()) for mark in MARKS}

    def open_queries(self, reading: MarkedReading) -> list[Query]:
        """Return the open queries at a reading. To save time, `may_have_query` is asked before the engine."""
        return self._open_queries.get(reading.key, []) if may_have_query(reading) else []

    @cached_property
    def _open_queries(self) -> dict[tuple[str | None, str | None], list[Query]]:
        result, found = result_at_once(assessment_of(self.campaign)), defaultdict(list)
        own = (each for each in findings_of(result) if each["found"]["campaign"] in (None, self.campaign.pk))
        ids = {each["query"]["id"] for each in own if each["query"] and not each["closed"]}
        for query in queries_of(result):
            if query["id"] in ids:
                found[queried_row_id(query["place"]), query["place"].get("side")].append(query)
        return found

    def has_open_finding(self, key: ReadingKey, mark: Mark) -> bool:
        return key in self.findings and key not in self.repaired_defects and mark != "renewed"

    def has_mark(self, reading: MarkedReading, mark: str) -> bool:
        if mark == MARKED:
            return reading.mark != "acceptable" or (bool(self.findings) and reading.key in self.findings)
        return reading.key in self.findings if mark == "finding" else mark in ("", reading.mark)

    def rows(self, filters: RowFilters) -> Iterator[FoundRow]:
        words = filters.q.casefold().split()
        for form in filter(filters.admits, self.forms):
            heading = form.headings.label.casefold()
            lacking = [word for word in words if word not in heading]
            for marked in form.marked.rows:
                if filters.mark and not any(self.has_mark(each, filters.mark) for each in marked.readings):
                    continue
                if not lacking or _has_words(marked.row, lacking):
                    yield FoundRow(form, marked)


def _has_words(row: records.FormRow, words: list[str]) -> bool:
    text = f"{row.labels.label} {row.remark or ''} {row.id}".casefold()
    return all(word in text for word in words)
