"""Define the records of a thickness report's forms, TM1 to TM7, and of their rows."""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field

from .base import MAX_THICKNESS_MM, FilledLine, Line, Name, Note, Number, PlateThickness, Record, Thickness
from .entries import AllowanceMm, LimitBySurveyor, Points
from .large_input import LARGE_INPUT_OBJECTS, compact
from .section import SectionSide

FormKind = Literal["TM1", "TM2", "TM3", "TM4", "TM5", "TM6", "TM7"]
RowPosition = Literal["forward", "aft", "upper", "mid", "lower"]

FORM_TITLES: dict[FormKind, str] = {
    "TM1": "Deck, bottom and side shell plating",
    "TM2": "Deck and shell plating at a transverse section",
    "TM3": "Longitudinal members at a transverse section",
    "TM4": "Transverse members in tanks",
    "TM5": "Transverse bulkheads",
    "TM6": "Other structural members",
    "TM7": "Cargo hold frames",
}

MAX_FORMS = 10_000
#: This limits the rows of all the forms of one campaign together.
MAX_FORM_ROWS = 120_000

AllowancePercent = Annotated[Number, Field(ge=0, lt=100)]


class FormHeadings(NamedTuple):
    """A form's headings are its number (such as TM4), space, structure and frame, not its column titles.

    They distinguish one form from another. A heading that is absent is "".
    """

    form: FormKind
    space: str
    structure: str
    frame: str

    @property
    def label(self) -> str:
        """Return the headings as text, such as "TM5, No. 1 hold, Aft bulkhead, frame 35"."""
        parts = (self.form, self.space, self.structure, self.frame and f"frame {self.frame}")
        return ", ".join(filter(None, parts))


class RowLabels(NamedTuple):
    """These labels name a row of a form, and need not be unique. A label that is absent is ""."""

    group: str
    member: str
    item: str
    position: str

    @property
    def label(self) -> str:
        """Return the labels as text, such as "Web at frame 62, Plating, item 1"."""
        item = f"item {self.item}" if self.item.isdecimal() else self.item
        return ", ".join(filter(None, (self.group, self.member, item, self.position)))


class FormRow(Record):
    id: Name | None = Field(None, description="Unique in the campaign. Hullbook gives one where it is absent")
    group: Line | None = None
    member: FilledLine
    item: Line | None = None
    position: RowPosition | None = None
    as_built_mm: PlateThickness
    allowance_mm: AllowanceMm | None = Field(None, description="It adds up with allowance_percent")
    allowance_percent: AllowancePercent | None = None
    renewal_mm: Thickness | None = Field(None, description="The renewal thickness, in place of an allowance")
    limit_by_surveyor: LimitBySurveyor = None
    voluntary_mm: Number | None = Field(None, ge=0, le=MAX_THICKNESS_MM, description="The voluntary addition")
    gauged_mm: dict[SectionSide, Points] = Field(min_length=1, description="The points on each side")
    remark: Note | None = None

    @property
    def labels(self) -> RowLabels:
        return RowLabels(self.group or "", self.member, self.item or "", self.position or "")

    @property
    def total_allowance_mm(self) -> float | None:
        """Return the row's two allowances added together in mm, or None if it has neither."""
        if self.allowance_percent is None:
            return self.allowance_mm
        return self.as_built_mm * self.allowance_percent / 100 + (self.allowance_mm or 0)


class Form(Record):
    form: FormKind
    space: Line | None = Field(None, description="The tank, hold or hatch")
    structure: Line | None = Field(None, description="The strake, or the location of the structure")
    frame: Line | None = None
    rows: tuple[FormRow, ...] = Field(min_length=1, max_length=MAX_FORM_ROWS)

    @property
    def headings(self) -> FormHeadings:
        return FormHeadings(self.form, self.space or "", self.structure or "", self.frame or "")


def rows_of(forms: Iterable[Form]) -> Iterator[tuple[Form, FormRow]]:
    return ((form, row) for form in forms for row in form.rows)


def with_row_ids(
    forms: Sequence[Form], taken: Iterable[str] = (), *, is_checked: bool = True
) -> tuple[Form, ...]:
    """Return the forms with an id on every row. New ids avoid those in `taken`.

    The id is a hash of the row's headings, labels and as-built thickness, so the same workbook
    gives the same ids wherever and whenever it is read. Large forms that may yet be refused stay compact.
    """
    given = [row.id for form in forms for row in form.rows]
    if None not in given:
        return tuple(forms)
    used: set[str | None] = {*taken, *given}
    repeats: dict[str, int] = {}
    is_large = not is_checked and len(given) > LARGE_INPUT_OBJECTS

    def identified(headings: FormHeadings, row: FormRow) -> FormRow:
        text = "\t".join((*headings, *row.labels, repr(row.as_built_mm)))
        count = repeats.get(text, 1)
        while (row_id := blake2b(f"{text}\t{count}".encode(), digest_size=5).hexdigest()) in used:
            count = repeats[text] = count + 1
        used.add(row_id)
        row = row.model_copy(update={"id": row_id})
        return compact(row) if is_large else row

    def complete(form: Form) -> Form:
        headings = form.headings
        rows = tuple(row if row.id else identified(headings, row) for row in form.rows)
        return form.model_copy(update={"rows": rows})

    return tuple(map(complete, forms))


def require_row_limit(count: int) -> None:
    """Raise ValueError if `count` is more rows than the forms of one campaign may have."""
    if count > MAX_FORM_ROWS:
        raise ValueError(f"The forms have {count:,} rows. One survey may have at most {MAX_FORM_ROWS:,}.")


def _within_limits(forms: Any) -> Any:
    """Count the forms and rows before any is validated, so that too many are refused quickly."""
    if isinstance(forms, list | tuple):
        if len(forms) > MAX_FORMS:
            raise ValueError(f"There are {len(forms):,} forms. One survey may have at most {MAX_FORMS:,}.")
        lists = (form.get("rows") if isinstance(form, dict) else getattr(form, "rows", ()) for form in forms)
        require_row_limit(sum(len(rows) for rows in lists if isinstance(rows, list | tuple)))
    return forms


Forms = Annotated[tuple[Form, ...], Field(max_length=MAX_FORMS), BeforeValidator(_within_limits)]
IdentifiedForms = Annotated[Forms, AfterValidator(lambda forms: with_row_ids(forms, is_checked=False))]


class FormList(Record):
    forms: Forms
