import json
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any, Literal

from django.core.management import BaseCommand

from rules import engine
from rules.display.summary import summarise
from surveys import clock, records, sheets
from surveys.progress import working
from surveys.records import InvalidInput

BAD_INPUT = 2


class Command(BaseCommand):
    help = "Assess a survey file, with no database or server. Exits 0 whatever the outcome, 2 for bad input."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="the survey file")
        parser.add_argument(
            "--readings",
            metavar="SHEET",
            type=Path,
            action="append",
            default=[],
            help="a spreadsheet whose readings and forms replace the file's; give it once for each",
        )
        parser.add_argument("--lower-zone", choices=["A", "B"], help="the zone of a TM7-BC form's lower part")
        parser.add_argument("--as-of", metavar="DATE", type=_day, help="YYYY-MM-DD; today by default")
        parser.add_argument(
            "--save", metavar="OUT", type=Path, help="also write the survey file that was assessed"
        )
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")

    def handle(self, *args: Any, file: Path, readings: list[Path], **options: Any) -> None:
        as_of = options["as_of"] or clock.today()
        self.refused = False
        with self._faults_of(file):
            data = records.load_json(_read(file, records.MAX_JSON_BYTES), single_use=True)
            survey = (
                self._with_sheets(data, readings, options["lower_zone"], as_of)
                if readings
                else _parsed(data, as_of)
            )
        if options["save"] and not self.refused:
            with self._faults_of(options["save"]):
                _write(options["save"], survey)
        if self.refused:
            sys.exit(BAD_INPUT)
        with working("Assessing"):
            result = engine.assess(survey, as_of)
        self.stdout.write(json.dumps(result, indent=1) if options["json"] else summarise(survey, result))

    def _with_sheets(
        self, data: Any, paths: list[Path], lower_zone: Literal["A", "B"] | None, as_of: date
    ) -> records.SurveyFile:
        """Return the survey file with its readings, and any forms, replaced by those in the spreadsheets."""
        later = {}
        if isinstance(data, dict) and isinstance(given := data.get("campaign"), dict):
            given.pop("readings", None)
            # Repairs and findings may name rows that only the sheets have, so they are checked afterwards.
            later = {key: given.pop(key) for key in ("repairs", "thickness_review") if key in given}
        survey = records.parse_survey_file(data, as_of)
        if survey.campaign is None:
            raise InvalidInput.at("campaign", message="Readings need a survey, with its kind and date.")
        readings, forms = self._read_sheets(paths, survey.ship, lower_zone)
        if self.refused:
            return survey
        data["campaign"] |= later | {"readings": [reading.as_json() for reading in readings]}
        if forms:
            data["campaign"]["forms"] = list(records.merge_forms(survey.campaign.forms, forms, replace=True))
        return _parsed(data, as_of)

    def _read_sheets(
        self, paths: list[Path], ship: records.Ship, lower_zone: Literal["A", "B"] | None
    ) -> tuple[list[records.Reading], list[records.Form]]:
        found: dict[object, tuple[Path, records.Reading]] = {}
        forms: list[records.Form] = []
        for path in paths:
            with self._faults_of(path):
                with working(f"Reading {path.name}"):
                    content = _read(path, sheets.MAX_UPLOAD_BYTES)
                    sheet = sheets.read_sheet(content, path.name, ship, lower_zone=lower_zone)
                records.refuse(
                    records.Fault(
                        f"{found[reading.place][0]} has other values for {reading.where}. Keep one."
                    )
                    for reading in sheet.readings
                    if found.setdefault(reading.place, (path, reading))[1] != reading
                )
                forms += [form for form in sheet.forms if form not in forms]
                self._note(f"{path}: {sheet.count:,} readings, {sheet.not_gauged:,} places not gauged")
                for warning in sheet.warnings:
                    self._note(f"{path}: warning: {warning}")
        return [reading for _, reading in found.values()], forms

    @contextmanager
    def _faults_of(self, path: Path) -> Iterator[None]:
        try:
            yield
        except InvalidInput as error:
            self.refused = True
            for fault in error.faults:
                self.stderr.write(f"{path}: {fault}")

    def _note(self, text: str) -> None:
        self.stderr.write(text, style_func=str)


def _parsed(data: Any, as_of: date) -> records.SurveyFile:
    with working("Checking the survey file"):
        return records.parse_survey_file(data, as_of)


def _read(path: Path, limit: int) -> bytes:
    """Return a file's bytes, up to one byte past the limit so that the parser can refuse a large file."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InvalidInput.at(message=f"The file cannot be read: {error.strerror}.") from None


def _write(path: Path, survey: records.SurveyFile) -> None:
    try:
        path.write_text(survey.model_dump_json(exclude_unset=True, indent=1) + "\n", encoding="utf-8")
    except OSError as error:
        raise InvalidInput.at(message=f"The file cannot be written: {error.strerror}.") from None


def _day(text: str) -> date:
    try:
        return records.calendar_day(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
