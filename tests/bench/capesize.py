"""The capesize case: the engine, the uploads, the result page and the report; then ten times the frames."""

import json
from functools import cache
from statistics import median
from typing import NamedTuple

from rules import engine
from surveys import records
from tests import cases
from tests.support.production import Stack

from .baseline import libreoffice, tm7_workbook
from .measuring import Row, faster_than, growth, page_time, scratch_folder, seconds, shown, typical
from .steps import Survey, demo_folder, one_machine, peaks_mb

RUNS = 5


class Timings(NamedTuple):
    json_upload: float
    workbook_upload: float
    page: float
    report: float
    libreoffice: float


def engine_alone():
    text, survey = (cases.FOLDER / "capesize.json").read_text(), cases.survey("capesize")
    pairs = [
        (seconds(lambda: engine.assess(survey, cases.AS_OF)), seconds(lambda: json.loads(text)))
        for _ in range(40)
    ]
    assess, load = map(median, zip(*pairs, strict=True))
    beside = f"`json.loads` {shown(load)}: {assess / load:.1f} times"
    yield Row("Capesize: the engine alone", shown(assess), beside, "8 times at most", assess <= 8 * load)


def on_one_machine():
    start = demo_folder()[1]
    yield Row("The demo's first start", shown(start), "", "15 s", start <= 15)
    timings, memory = _usual()
    yield from _rows("Capesize", timings)
    yield Row(
        "Capesize: the report worker's memory",
        f"{memory['reports']:.0f} MB",
        "",
        "300 MB",
        memory["reports"] < 300,
    )


def in_production():
    with scratch_folder() as folder, Stack(folder) as stack:
        yield from _rows("Capesize in production", _time_surveys(stack, cases.raw("capesize"), runs=3))


def ten_times():
    usual, usual_mb = _usual()
    with one_machine() as app:
        _time_survey(app, cases.raw("capesize"), _workbook(cases.raw("capesize")))
        case = _tenfold(cases.raw("capesize"))
        large, large_mb = Timings(*_time_survey(app, case, _workbook(case)), 0), peaks_mb(app)
    for work, name, processes in (
        ("JSON to verdict", "json_upload", ("server", "assessments")),
        ("workbook to verdict", "workbook_upload", ("server", "assessments")),
        ("request to signed PDF", "report", ("reports",)),
    ):
        memory = [(usual_mb[each], large_mb[each]) for each in processes]
        yield growth(f"Ten capesizes in one: {work}", getattr(usual, name), getattr(large, name), memory)


def _rows(title, timings):
    yield faster_than(f"{title}: JSON to verdict", timings.json_upload, timings.libreoffice, 10)
    yield faster_than(f"{title}: workbook to verdict", timings.workbook_upload, timings.libreoffice, 5)
    yield faster_than(f"{title}: request to signed PDF", timings.report, timings.libreoffice, 2)
    yield page_time(f"{title}: result page", timings.page)


@cache
def _usual():
    with one_machine() as app:
        return _time_surveys(app, cases.raw("capesize"), RUNS), peaks_mb(app)


def _time_surveys(app, case, runs):
    """Return the medians over new ships, after one has warmed the processes up.

    LibreOffice takes its turn after each ship, because a shared machine's speed changes by the minute.
    """
    workbook = _workbook(case)
    with libreoffice(workbook) as convert:
        _time_survey(app, case, workbook)
        taken = [(*_time_survey(app, case, workbook), seconds(convert)) for _ in range(runs)]
    return Timings(*map(median, zip(*taken, strict=True)))


def _time_survey(app, case, workbook):
    empty = case | {"campaign": case["campaign"] | {"readings": []}}
    text = json.dumps({"readings": case["campaign"]["readings"]})
    other = Survey(app, empty)
    workbook_upload = seconds(lambda: (other.send_workbook(workbook), other.await_verdict()))
    survey = Survey(app, empty)
    json_upload = seconds(lambda: (survey.send_json(text), survey.await_verdict()))
    page = typical(survey.read_page, 1)
    survey.accept()
    return json_upload, workbook_upload, page, seconds(survey.signed_pdf)


def _workbook(case):
    result = engine.assess(records.parse_survey_file(case, cases.AS_OF), cases.AS_OF)
    return tm7_workbook(result["annex_2"]["frames"])


def _tenfold(survey):
    for hold in survey["ship"]["holds"]:
        hold["frame_count"] *= 10
        hold["frames"] = [
            frame | {"number": f"{frame['number']}.{tenth}", "x_m": round(frame["x_m"] + 0.07 * tenth, 3)}
            for frame in hold["frames"]
            for tenth in range(10)
        ]
    readings = survey["campaign"]["readings"]
    survey["campaign"]["readings"] = [
        reading | {"frame": f"{reading['frame']}.{tenth}"} for reading in readings for tenth in range(10)
    ]
    return survey
