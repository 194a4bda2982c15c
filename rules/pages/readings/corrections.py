"""These forms let a user correct how Hullbook has understood an uploaded spreadsheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django import forms

from surveys.sheets import Corrections, HeaderMeanings, Inspection, Layout
from surveys.sheets.layouts.meanings import POSITIONS, SECTION_SIDES, Meaning, SheetColumn, position_name
from surveys.sheets.layouts.tables import SheetTable
from surveys.sheets.matching.labels import LabelMatch

from .sheet_view import ShownColumn, tables_like

#: The form asks about at most this many labels at once. It asks the rest when these are answered.
MOST_QUESTIONS = 40
_FORMS = {
    Layout.TM1: "TM1, deck, bottom and side plating",
    Layout.TM2: "TM2, plating at a transverse section",
    Layout.TM3: "TM3, longitudinals at a transverse section",
    Layout.TM4: "TM4, transverse members in tanks",
    Layout.TM5: "TM5, transverse bulkheads",
    Layout.TM6: "TM6, other members",
    Layout.TM7: "TM7, hold frames",
    Layout.S31: "TM7 S31, hold frames by zone",
}
_QUESTIONS = {
    "frame": "Frame “{text}”",
    "section": "Section “{text}”",
    "member": "“{text}” at section {within}",
    "part": "Part “{text}”",
    "side": "Side “{text}”",
    "zone": "Zone “{text}”",
    "table_side": "The side of the table",
}


def _meaning_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    def choices(columns: Iterator[SheetColumn]) -> list[tuple[str, str]]:
        return [(column.code, column.label) for column in columns]

    sides = (*SECTION_SIDES, None)
    groups = [
        ("Gauged", choices(SheetColumn(Meaning.GAUGED, side) for side in sides)),
        (
            "Other columns",
            choices(SheetColumn(each) for each in Meaning if each not in (Meaning.GAUGED, Meaning.POINT)),
        ),
        ("One of several points", choices(SheetColumn(Meaning.POINT, side) for side in sides)),
    ]
    for position in POSITIONS:
        at_position = (SheetColumn(Meaning.GAUGED, side, position) for side in ("P", "S", None))
        groups.append((f"Gauged, {position_name(position)}", choices(at_position)))
    return groups


_MEANING_CHOICES = _meaning_choices()
_CODES = {code for _, choices in _MEANING_CHOICES for code, _ in choices}


class TableForm(forms.Form):
    """On this form a user says which kind of table was uploaded, and what each of its columns holds."""

    layout = forms.ChoiceField(label="Form", required=False)
    for_all = forms.BooleanField(required=False, initial=True)
    left_out = forms.BooleanField(label="Leave this table out", required=False)

    def __init__(self, table: SheetTable, columns: Sequence[ShownColumn], data: Any = None) -> None:
        layout = table.layout.name if table.layout in _FORMS else ""
        super().__init__(data, initial={"layout": layout, "left_out": table.is_left_out})
        self.table, self.shown = table, columns
        unnamed = "A list of readings" if table.layout is Layout.LIST else "As the sheet tells"
        self.fields["layout"] = forms.ChoiceField(
            label="Form",
            required=False,
            choices=[("", unnamed), *((each.name, name) for each, name in _FORMS.items())],
            disabled=table.layout is Layout.LIST,
        )
        for shown in columns:
            code = shown.column.code
            self.fields[f"column-{shown.number}"] = forms.ChoiceField(
                required=False,
                choices=[*([] if code in _CODES else [(code, shown.column.label)]), *_MEANING_CHOICES],
                initial=code,
                widget=forms.Select({"aria-label": f"Column {shown.letters} holds"}),
            )

    def columns(self) -> Iterator[tuple[ShownColumn, forms.BoundField]]:
        return ((shown, self[f"column-{shown.number}"]) for shown in self.shown)

    def applied_to(self, own: Corrections, known: Corrections, inspection: Inspection) -> Corrections:
        """Return the upload's corrections, `own`, updated with this form's answers.

        `known` also includes the corrections that were remembered from earlier uploads.
        """
        table, header = self.table, self.table.header
        meanings = known.headers.get(header.key, HeaderMeanings())
        codes = dict(meanings.columns)
        for shown in self.shown:
            code, offset = self.cleaned_data[f"column-{shown.number}"], shown.number - header.first_column
            if code and code != shown.column.code:
                codes[offset] = code
                if code == table.detected.get(shown.number, SheetColumn(Meaning.IGNORED)).code:
                    del codes[offset]
        meanings, layouts = replace(meanings, columns=codes), dict(own.layouts)
        if "layout" in self.changed_data:
            layout, for_all = self.cleaned_data["layout"], self.cleaned_data["for_all"]
            layouts |= {
                each.key: layout for each in (tables_like(table, inspection.tables) if for_all else [table])
            }
            meanings = replace(meanings, layout=layout) if for_all else meanings
        left_out = own.left_out | {table.key} if self.cleaned_data["left_out"] else own.left_out - {table.key}
        return replace(own, headers={**own.headers, header.key: meanings}, layouts=layouts, left_out=left_out)


class MatchesForm(forms.Form):
    """On this form a user matches a sheet's labels to the ship's frames, sections, members and sides."""

    def __init__(self, matches: Sequence[LabelMatch], data: Any = None) -> None:
        super().__init__(data)
        # The labels without an answer come first, and those that Hullbook matched by itself come last.
        ordered = sorted(matches, key=lambda match: (match.is_automatic, match.answer is not None))
        self.open_count = sum(match.answer is None for match in matches)
        #: These answered labels come after the first `MOST_QUESTIONS`, so they are listed without a field.
        self.others = [
            (wording_of(match), match.options[match.answer])
            for match in ordered[MOST_QUESTIONS:]
            if match.answer
        ]
        self.matches = {f"match-{match.label.digest}": match for match in ordered[:MOST_QUESTIONS]}
        for name, match in self.matches.items():
            choices = [("", "Choose…"), *match.options.items()]
            self.fields[name] = forms.ChoiceField(
                label=wording_of(match), required=False, choices=choices, initial=match.answer
            )

    def questions(self) -> list[tuple[LabelMatch, forms.BoundField]]:
        return [(match, self[name]) for name, match in self.matches.items()]

    def applied_to(self, own: Corrections) -> Corrections:
        changed = (name for name in self.changed_data if name in self.data)
        answers = {self.matches[name].label.key: self.cleaned_data[name] for name in changed}
        return replace(own, answers={**own.answers, **answers})


def wording_of(match: LabelMatch) -> str:
    if match.label.kind == "section" and not match.label.text:
        return "The section without a title"
    return _QUESTIONS[match.label.kind].format(text=match.label.text[:80], within=match.label.within)
