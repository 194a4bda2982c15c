"""The capesize case: the engine, an upload, the result page and the report; then ten times the frames."""

import json
import time
from dataclasses import dataclass
from statistics import median

import psutil

from rules import engine
from tests import cases
from tests.support.live import LiveApp
from tests.support.production import Stack
from tests.support.services import wait_for

from .baseline import libreoffice
from .measuring import Row, page_reader, peak_mb, scratch_folder, seconds, shown, typical

POLL_SECONDS = 0.03
RUNS = 9


def engine_alone():
    text, survey = (cases.FOLDER / "capesize.json").read_text(), cases.survey("capesize")
    pairs = [
        (seconds(lambda: engine.assess(survey, cases.AS_OF)), seconds(lambda: json.loads(text)))
        for _ in range(100)
    ]
    assess, load = map(median, zip(*pairs, strict=True))
    beside = f"`json.loads` {shown(load)}: {assess / load:.1f} times"
    yield Row("Engine alone", shown(assess), beside, "8 times at most", assess <= 8 * load)


@dataclass
class Timings:
    upload: float
    page: float
    report: float
    pdf_bytes: int
    libreoffice: float


def capesize():
    with libreoffice() as convert:
        with scratch_folder() as folder:
            app = LiveApp("demo", folder)
            started = time.perf_counter()
            with app:
                start = time.perf_counter() - started
                wait_for(lambda: len(list(folder.glob("files/reports/*/*.pdf"))) >= 3)
            yield Row("The demo's first start", shown(start), "", "15 s", start <= 15)
            usual, usual_mb = _embedded(app, cases.raw("capesize"), convert, RUNS)
            large, large_mb = _embedded(app, _tenfold(cases.raw("capesize")), convert, 1)
        with scratch_folder() as folder, Stack(folder) as stack:
            production = _time_survey(stack, cases.raw("capesize"), convert, RUNS)

    for mode, each in (("one machine", usual), ("production", production)):
        baseline = each.libreoffice
        office = f"LibreOffice {shown(baseline)}"
        beside = f"{office}: {baseline / each.upload:.1f} times as fast"
        yield Row(
            f"Upload to assessment, {mode}",
            shown(each.upload),
            beside,
            "5 times",
            5 * each.upload <= baseline,
        )
        yield Row(
            f"Request to signed PDF, {mode}", shown(each.report), office, "no slower", each.report <= baseline
        )
        yield Row(f"Result page, {mode}", shown(each.page), "", "about 300 ms", each.page <= 0.33)
    pdf = f"the PDF has {usual.pdf_bytes / 1000:.0f} kB"
    yield Row(
        "Report worker's peak memory",
        f"{usual_mb['reports']:.0f} MB",
        pdf,
        "300 MB",
        usual_mb["reports"] < 300,
    )
    for work, name, processes in (
        ("upload to assessment", "upload", ("server", "assessments")),
        ("report", "report", ("reports",)),
    ):
        slower = getattr(large, name) / getattr(usual, name)
        memory = max(large_mb[process] for process in processes)
        larger = max(large_mb[process] / usual_mb[process] for process in processes)
        measured = f"{shown(getattr(large, name))}, {memory:.0f} MB"
        beside = f"{slower:.1f} times the time, {larger:.1f} times the memory"
        yield Row(
            f"Ten times the frames: {work}", measured, beside, "12 times at most", max(slower, larger) <= 12
        )


def _embedded(app, survey, convert, runs):
    """In new processes, so that their peak memory is this survey's."""
    with app:
        timings = _time_survey(app, survey, convert, runs)
        server = psutil.Process(app.process.pid)
        memory = {worker.cmdline()[-1]: peak_mb(worker) for worker in server.children()}
        return timings, memory | {"server": peak_mb(server)}


def _time_survey(app, survey, convert, runs):
    """Medians over `runs` new ships, after the capesize has warmed the processes up.

    LibreOffice takes its turn after each ship, because a shared machine's speed changes by the minute.
    """
    read_page = page_reader(app, "surveyor")
    _one_survey(app, cases.raw("capesize"), read_page)
    taken = [(*_one_survey(app, survey, read_page), seconds(convert)) for _ in range(runs)]
    return Timings(*map(median, zip(*taken, strict=True)))


def _one_survey(app, survey, read_page):
    api, details = app.api("surveyor"), survey["campaign"] | {"readings": []}
    imo = app.add_ship(survey["ship"])
    at = f"campaigns/{api.ok('POST', f'ships/{imo}/campaigns/', json=details)['id']}/"
    _await(api, f"{at}assessment/", "done")
    body, headers = (
        json.dumps({"readings": survey["campaign"]["readings"]}),
        {"Content-Type": "application/json"},
    )

    def upload():
        api.ok("PUT", f"{at}readings/", data=body, headers=headers)
        _await(api, f"{at}assessment/", "done")

    upload_s = seconds(upload)
    page_s = typical(lambda: read_page(f"/{at}"), 3)
    api.ok("POST", f"{at}submit/")
    api.ok("POST", f"{at}accept/")
    start = time.perf_counter()
    report = f"reports/{api.ok('POST', f'{at}reports/')['id']}/"
    _await(api, report, "issued", pause=0.1)
    size = len(api.get(f"{report}pdf/").content)
    return upload_s, page_s, time.perf_counter() - start, size


def _await(api, address, state, pause=POLL_SECONDS):
    while (found := api.ok("GET", address)["state"]) == "pending":
        time.sleep(pause)
    assert found == state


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
