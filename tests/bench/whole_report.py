"""A whole thickness report: its upload, its review and its PDF; ten times its rows; the surveys after it."""

import json
import re
from functools import cache, partial
from io import BytesIO
from itertools import pairwise
from statistics import median
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from tests import cases

from .baseline import libreoffice
from .measuring import Row, faster_than, growth, page_time, seconds, shown, typical
from .steps import Survey, one_machine, peaks_mb

CASE = json.loads((cases.FOLDER / "reports/ship.json").read_text())
WORKBOOK = (cases.FOLDER / "reports/large.xlsx").read_bytes()
RUNS = 3


class Timings(NamedTuple):
    marks: float
    verdict: float
    review: float
    rows: float
    cell: float
    report: float


def on_one_machine():
    timings, baseline, memory = _usual()
    yield faster_than("Whole report: upload to marks", timings.marks, baseline, 10)
    yield Row("Whole report: upload to verdict", shown(timings.verdict))
    yield faster_than("Whole report: request to signed PDF", timings.report, baseline, 4)
    peak = memory["reports"]
    yield Row("Whole report: the report worker's memory", f"{peak:.0f} MB", "", "400 MB", peak < 400)
    yield page_time("Whole report: review page", timings.review)
    yield page_time("Whole report: page of rows", timings.rows)
    yield page_time("Whole report: saving one cell", timings.cell)


def ten_times():
    """The two sizes take turns in the same processes, because the machine's speed changes by the minute."""
    books = (WORKBOOK, _tenfold(WORKBOOK))
    with one_machine() as app:
        _time_survey(app, WORKBOOK, repeats=1)
        turns = [[_time_survey(app, WORKBOOK, repeats=1)]]
        usual_mb = peaks_mb(app)
        turns[0].append(_time_survey(app, books[1], repeats=1))
        large_mb = peaks_mb(app)
        turns += ([_time_survey(app, book, repeats=1) for book in books] for _ in range(RUNS - 1))
    usual, large = (Timings(*map(median, zip(*runs, strict=True))) for runs in zip(*turns, strict=True))
    for work, name, processes in (
        ("upload to marks", "marks", ("server",)),
        ("upload to verdict", "verdict", ("server", "assessments")),
        ("review page", "review", ("server",)),
        ("saving one cell", "cell", ("server",)),
        ("request to signed PDF", "report", ("reports",)),
    ):
        memory = [(usual_mb[each], large_mb[each]) for each in processes]
        yield growth(f"Ten whole reports in one: {work}", getattr(usual, name), getattr(large, name), memory)


def later_surveys():
    """A second whole report on the same ship must be matched, row by row, with the first one's findings."""
    with one_machine() as app:
        Survey(app, CASE).send_workbook(WORKBOOK)
        first = Survey(app, CASE)
        alone = _time_upload(first, WORKBOOK)[1]
        first.accept()
        later = Survey(app, CASE | {"campaign": CASE["campaign"] | {"completed": "2026-12-15"}}, first.imo)
        verdict = _time_upload(later, WORKBOOK)[1]
        beside = f"the first report {shown(alone)}: {verdict / alone:.1f} times"
        yield Row("A second whole report: upload to verdict", shown(verdict), beside)
        yield page_time("A second whole report: saving one cell", _time_cell(later, 3))
        yield page_time("A second whole report: result page", typical(later.read_page, 3))


@cache
def _usual():
    with one_machine() as app, libreoffice(WORKBOOK) as convert:
        _time_survey(app, WORKBOOK, repeats=1)
        turns = [(_time_survey(app, WORKBOOK, repeats=3), seconds(convert)) for _ in range(RUNS)]
        timings, baselines = zip(*turns, strict=True)
        return Timings(*map(median, zip(*timings, strict=True))), median(baselines), peaks_mb(app)


def _time_survey(app, workbook, repeats):
    survey = Survey(app, CASE)
    marks, verdict = _time_upload(survey, workbook)
    review = median(seconds(lambda: survey.read_page("thickness/")) for _ in range(repeats))
    rows = median(seconds(lambda: survey.read_page("thickness/rows/")) for _ in range(repeats))
    cell = _time_cell(survey, repeats)
    survey.accept()
    return Timings(marks, verdict, review, rows, cell, seconds(survey.signed_pdf))


def _time_upload(survey, workbook):
    """Return the time to the review page, which shows the marks, and the time to the verdict."""
    marks = seconds(lambda: (survey.send_workbook(workbook), survey.read_page("thickness/")))
    return marks, marks + seconds(survey.await_verdict)


def _time_cell(survey, repeats):
    row = survey.api.ok("GET", f"{survey.at}forms/")["forms"][0]["rows"][0]
    texts = [row.get("remark", ""), *(f"Edit {number}" for number in range(repeats))]
    taken = median(seconds(partial(survey.save_cell, row["id"], *pair)) for pair in pairwise(texts))
    survey.await_verdict()
    return taken


def _tenfold(workbook):
    """Return the workbook with each sheet ten times. Each copy has its own tanks, strakes and frames."""
    with ZipFile(BytesIO(workbook)) as source:
        parts = {name: source.read(name).decode() for name in source.namelist()}
    texts = re.findall("<si>.*?</si>", parts["xl/sharedStrings.xml"], re.DOTALL)
    titles = re.findall('<sheet name="(.*?)"', parts["xl/workbook.xml"])
    for copy in range(1, 10):
        renamed = re.sub(r"(No\. |[Ff]rame |strake )(?=\d|[A-Z]<)", rf"\g<1>{copy}0", "".join(texts))
        _insert(parts, "xl/sharedStrings.xml", "</sst>", renamed)
        for number, title in enumerate(titles[1:], 2):  # The first sheet is the cover.
            sheet = _with_texts_from(parts[f"xl/worksheets/sheet{number}.xml"], copy * len(texts))
            _add_sheet(parts, 100 * copy + number, f"{title} ({copy})", sheet)
    with ZipFile(result := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name, text in parts.items():
            target.writestr(name, text)
    return result.getvalue()


def _with_texts_from(sheet, first):
    return re.sub(r'(?<=t="s"><v>)\d+', lambda index: str(first + int(index[0])), sheet)


def _add_sheet(parts, key, title, xml):
    path = f"worksheets/sheet{key}.xml"
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"
    parts[f"xl/{path}"] = xml
    _insert(parts, "xl/workbook.xml", "</sheets>", f'<sheet name="{title}" sheetId="{key}" r:id="rId{key}"/>')
    link = f'<Relationship Id="rId{key}" Type="{kind}" Target="{path}"/>'
    _insert(parts, "xl/_rels/workbook.xml.rels", "</Relationships>", link)


def _insert(parts, name, before, xml):
    parts[name] = parts[name].replace(before, xml + before)
