"""What one more capesize, and one more survey, cost in storage and processor time."""

import psutil

from tests import cases
from tests.support.production import Stack

from . import whole_report
from .measuring import Row, scratch_folder, shown
from .steps import Survey

TIMES = 3
SHIPS = 20


def of_a_survey():
    case = cases.raw("capesize")
    with scratch_folder() as folder, Stack(folder) as stack:
        first = Survey(stack, case)
        workbook = first.api.get(f"{first.at}workbook/").content
        first.accept()
        first.signed_pdf()

        before = _database_mb(stack)
        for _ in range(SHIPS):
            stack.add_ship(case["ship"])
        yield Row("Storage for a capesize", f"{(_database_mb(stack) - before) / SHIPS:.2f} MB of rows")
        empty = case | {"campaign": case["campaign"] | {"readings": []}}
        yield from _costs(stack, "a survey of its frames", empty, first.imo, workbook)
        yield from _costs(stack, "a whole report", whole_report.CASE, None, whole_report.WORKBOOK)


def _costs(stack, title, case, imo, workbook):
    rows, files, before = _database_mb(stack), _files_mb(stack.folder), _cpu_seconds(stack)
    for _ in range(TIMES):
        survey = Survey(stack, case, imo)
        survey.send_workbook(workbook)
        survey.accept()
        survey.signed_pdf()
    cpu = {name: (used - before[name]) / TIMES for name, used in _cpu_seconds(stack).items()}
    rows, files = (_database_mb(stack) - rows) / TIMES, (_files_mb(stack.folder) - files) / TIMES
    yield Row(f"Storage for {title}", f"{rows:.2f} MB of rows, {files:.2f} MB of files")
    yield Row(f"Processor time for {title}", ", ".join(f"{name} {shown(used)}" for name, used in cpu.items()))


def _database_mb(stack):
    stack.sql("VACUUM FULL")
    [(size,)] = stack.sql("SELECT pg_database_size(current_database())")
    return size / 1e6


def _files_mb(folder):
    return sum(path.stat().st_size for path in folder.glob("files/**/*") if path.is_file()) / 1e6


def _cpu_seconds(stack):
    def of(service):
        processes = [psutil.Process(service.process.pid), *service.children]
        return sum(sum(process.cpu_times()[:4]) for process in processes)

    return {name: of(stack.services[name]) for name in ("web", "assessments", "reports")}
