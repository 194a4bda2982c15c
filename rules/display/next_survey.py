"""This module collects the rows of a ship's earlier surveys, from which a firm's blank forms are made."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from rules.engine import THICKNESS
from rules.engine.history import ShipHistory
from rules.engine.thickness import MarkedReading, ReadingKey, RowIdentity, is_matched_row, row_identity
from surveys.records import Form, FormHeadings, FormRow


class NextForms(NamedTuple):
    forms: list[Form]
    #: These readings belong to an open suspect area.
    suspect: set[ReadingKey]


class _Row(NamedTuple):
    headings: FormHeadings
    row: FormRow

    @property
    def identity(self) -> RowIdentity:
        return row_identity(self.headings, self.row)


def next_forms(history: ShipHistory) -> NextForms:
    """Return the rows of the last renewal survey and of all later surveys, and every open suspect area.

    A later survey often gauges only a part of the ship, so it updates these rows and adds to them.
    """
    campaigns = [each.campaign for each in history.surveys if each.campaign.forms]
    start = max((index for index, each in enumerate(campaigns) if each.kind == "renewal"), default=0)
    rows: list[_Row] = []
    for campaign in campaigns[start:]:
        rows = _updated(rows, [_Row(form.headings, row) for form in campaign.forms for row in form.rows])

    listed = {id(each.row) for each in rows}
    suspect_sides = defaultdict(list)
    for reading in _suspect_readings(history):
        suspect_sides[id(reading.row)].append(reading.side)
        if id(reading.row) not in listed:
            listed.add(id(reading.row))
            rows.append(_Row(reading.headings, reading.row))

    # Ids are unique only within one survey, so the rows are numbered again.
    numbers, suspect = count(1), set()
    forms = []
    for run in _grouped(rows, attrgetter("identity.headings")).values():
        renumbered = []
        for each in run:
            row_id = str(next(numbers))
            renumbered.append(each.row.model_copy(update={"id": row_id}))
            suspect |= {ReadingKey(row_id, side) for side in suspect_sides.get(id(each.row), ())}
        headings = {key: text or None for key, text in run[0].headings._asdict().items()}
        forms.append(Form.model_construct(**headings, rows=tuple(renumbered)))
    return NextForms(forms, suspect)


def _suspect_readings(history: ShipHistory) -> list[MarkedReading]:
    """Return the latest reading of each place in the forms that belongs to an open suspect area."""
    judged = history.timeline.in_force(THICKNESS)
    areas = judged[-1].judgement.result.area_places() if judged else {}
    places = (
        each for finding in history.findings if not finding.closure for each in areas.get(finding.id, ())
    )
    return [
        each.reading for each in places if not each.is_renewed and not is_matched_row(each.reading.key.row)
    ]


def _updated(earlier: Sequence[_Row], later: Sequence[_Row]) -> list[_Row]:
    """Merge two surveys' rows. A later row replaces the earlier one with its labels, or is added at the end.

    Rows with equal labels cannot be told apart, so the earlier ones stay if there are fewer later ones.
    """
    before, after = (_grouped(rows, attrgetter("identity")) for rows in (earlier, later))
    replacing = {key: iter(rows) for key, rows in after.items() if len(rows) >= len(before.get(key, ()))}
    kept = [next(replacing[each.identity]) if each.identity in replacing else each for each in earlier]
    added = {id(each) for rows in replacing.values() for each in rows}
    return kept + [each for each in later if id(each) in added]


def _grouped(rows: Iterable[_Row], key: Callable[[_Row], object]) -> dict[object, list[_Row]]:
    groups = defaultdict(list)
    for each in rows:
        groups[key(each)].append(each)
    return groups
