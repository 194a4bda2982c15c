"""What one more capesize, and one more survey, cost in storage and processor time."""

import psutil

from tests import cases
from tests.support.production import Stack

from . import whole_report
from .measuring import Row, scratch_folder, shown
from .steps import Survey

SHIPS = 10


def of_a_survey():
    case = cases.raw("capesize")
    with scratch_folder() as folder, Stack(folder, services=["web", "assessments", "reports"]) as stack:
        # These two surveys load the processes' code, and give each table its first pages.
        _sign(Survey(stack, case))
        _sign(Survey(stack, whole_report.CASE), whole_report.WORKBOOK)

        before = _rows_mb(stack)
        imos = [stack.add_ship(case["ship"]) for _ in range(SHIPS)]
        yield Row("Storage for a capesize", f"{(_rows_mb(stack) - before) / SHIPS:.3f} MB of rows")

        # A workbook names its ship's IMO number, so it is exported from a draft on the same ship.
        draft = Survey(stack, case, imos[0])
        workbook = draft.api.get(f"{draft.at}workbook/").content
        draft.api.request("DELETE", draft.at).raise_for_status()
        empty = case | {"campaign": case["campaign"] | {"readings": []}}
        yield from _two_surveys(stack, "survey of its frames", empty, imos[0], workbook)

        imo = stack.add_ship(whole_report.CASE["ship"])
        yield from _two_surveys(stack, "whole report", whole_report.CASE, imo, whole_report.WORKBOOK)


def _two_surveys(stack, title, case, imo, workbook):
    """Nothing is repaired between the two, so the second one's snapshot also holds the first survey."""
    for number in ("first", "second"):
        rows, files, cpu = _rows_mb(stack), _files_mb(stack.folder), _cpu_seconds(stack)
        _sign(Survey(stack, case, imo), workbook)
        used = ", ".join(f"{name} {shown(now - cpu[name])}" for name, now in _cpu_seconds(stack).items())
        stored = f"{_rows_mb(stack) - rows:.2f} MB of rows, {_files_mb(stack.folder) - files:.2f} MB of files"
        yield Row(f"A ship's {number} {title}", stored, f"processor time: {used}")


def _sign(survey, workbook=None):
    if workbook:
        survey.send_workbook(workbook)
    survey.accept()
    survey.signed_pdf()


def _rows_mb(stack):
    """Return the size of Hullbook's tables with their indexes, after their dead rows have been removed."""
    used = stack.sql("SELECT relname FROM pg_stat_user_tables WHERE pg_relation_size(relid) > 0")
    stack.sql(f"VACUUM FULL {', '.join(name for (name,) in used)}")
    [(size,)] = stack.sql("SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables")
    return int(size) / 1e6


def _files_mb(folder):
    return sum(path.stat().st_size for path in folder.glob("files/**/*") if path.is_file()) / 1e6


def _cpu_seconds(stack):
    def of(service):
        processes = [psutil.Process(service.process.pid), *service.children]
        return sum(sum(process.cpu_times()[:4]) for process in processes)

    return {name: of(stack.services[name]) for name in ("web", "assessments", "reports")}
