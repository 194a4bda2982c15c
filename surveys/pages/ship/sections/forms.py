"""Define the form for one transverse section, with a table of plates and a table of longitudinals."""

from django import forms
from django.http import QueryDict

from surveys.records import Fault, JsonObject
from surveys.records.faults import Path
from surveys.records.section import MAX_MEMBERS

from ..editing import RecordForm
from ..fields import Choice, Fields, Text, number
from ..runs import number_range, offset_by
from ..tables import Cells, InputCellError, TableField, report_cell_errors
from .member_tables import LONGITUDINALS, TABLES

GROUPS: dict[str, Fields] = {
    "": {
        "name": Text(label="Name", help_text="The heading that the firm will use, such as “Fr 72”."),
        "x_m": number("Position x", "m", "Forward of the aft end of L."),
        "deck_at_side_m": number("Deck line at side", "m", "Its height above the baseline."),
        "yield_mpa__deck": number("Yield stress, deck", "N/mm²"),
        "yield_mpa__bottom": number("Yield stress, bottom", "N/mm²"),
    },
    "Limits of the modulus, needed if a flange loses more than 10 %": {
        "required_cm3__deck": number("Required modulus, deck", "cm³", required=False),
        "required_cm3__bottom": number("Required modulus, bottom", "cm³", required=False),
        "still_water_knm__hogging": number(
            "Still-water hogging", "kN·m", "Used if the keel was laid from 1 July 2002.", required=False
        ),
        "still_water_knm__sagging": number(
            "Still-water sagging", "kN·m", "As a positive number.", required=False
        ),
        "criteria_text": Text(
            label="Criterion behind the required moduli",
            required=False,
            widget=forms.Textarea({"rows": 2}),
            help_text="It comes from class or the Administration, and is printed in the report.",
        ),
    },
}


class SectionForm(RecordForm):
    def __init__(self, stated: JsonObject, typed: QueryDict | None) -> None:
        super().__init__(stated, GROUPS, typed)
        #: This has the typed "plates" and "longitudinals", each by the index of its row.
        self.members: dict[str, dict[int, JsonObject]] = {table.key: {} for table in TABLES}
        self.tables: dict[str, TableField] = {}
        for table in TABLES:
            rows = [table.row_of(member) for member in stated.get(table.key, [])]
            self.tables[table.key] = self.fields[table.key] = TableField(table.key, table.columns, rows)

    def bound_tables(self) -> list[forms.BoundField]:
        return [self[key] for key in self.tables]

    def clean(self) -> None:
        for table in TABLES:
            rows = self.cleaned_data.get(table.key, [])
            if sum(map(any, rows)) > MAX_MEMBERS:
                self.add_error(None, f"A section has at most {MAX_MEMBERS:,} {table.key}.")
            else:
                found = table.read(rows, self.stated.get(table.key, []))
                self.members[table.key], self.tables[table.key].cell_errors = found
        report_cell_errors(self)

    def edited(self) -> JsonObject:
        data = super().edited()
        for key, members in self.members.items():
            if members or key in data or key == "plates":
                data[key] = list(members.values())
        return data

    def mark_cells(self, faults: list[Fault], at: Path | None) -> list[Fault]:
        others = []
        for fault in faults:
            table = next((each for each in TABLES if fault.path[:3] == (*(at or ()), each.key)), None)
            if table and len(fault.path) > 3:
                row = list(self.members[table.key])[int(fault.path[3])]
                column = table.column_of(Fault(fault.message, fault.path[4:]))
                self.tables[table.key].cell_errors.append(InputCellError(row, column, fault.message))
            else:
                others.append(fault)
        report_cell_errors(self)
        return others


class LongitudinalRunForm(forms.Form):
    """This form generates table rows for evenly spaced longitudinals. It saves nothing itself."""

    prefix = "run"

    first = Text(label="First id", max_length=40, help_text="Such as DL1.")
    last = Text(label="Last id", max_length=40, help_text="Such as DL24.")
    group = Choice("Group", [("deck", "Deck"), ("bottom", "Bottom"), ("other", "Other")])
    direction_deg = number("Direction", "degrees", "90 is up, 270 down.")
    y = number("First at y", "m")
    z = number("First at z", "m")
    step_y = number("Step in y", "m", "Negative goes inboard.", required=False)
    step_z = number("Step in z", "m", "Negative goes down.", required=False)
    web_height_mm = number("Web height", "mm")
    web_mm = number("Web thickness", "mm")
    flange_width_mm = number("Flange width", "mm", required=False)
    flange_mm = number("Flange thickness", "mm", required=False)

    def clean(self) -> None:
        if not self.errors and not (self.cleaned_data["step_y"] or self.cleaned_data["step_z"]):
            self.add_error("step_y", "Give a step in y, in z or in both.")

    def rows(self) -> list[Cells]:
        given = self.cleaned_data
        return [
            LONGITUDINALS.row_of(
                given
                | {"id": name, "at_m": [offset_by(given[a], given[f"step_{a}"] or 0, index) for a in "yz"]}
            )
            for index, name in enumerate(number_range(given["first"], given["last"]))
        ]
