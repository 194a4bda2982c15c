"""What one more capesize, and one more survey of it, cost in storage and processor time."""

import psutil

from tests import cases
from tests.support.production import Stack

from .measuring import Row, scratch_folder, shown

TIMES = 10


def of_a_survey():
    case = cases.raw("capesize")
    with scratch_folder() as folder, Stack(folder) as stack:
        api = stack.api("surveyor")
        first = api.ok("POST", f"ships/{stack.add_ship(case['ship'])}/campaigns/", json=case["campaign"])
        workbook = api.get(f"campaigns/{first['id']}/workbook/").content
        details = case["campaign"] | {"readings": []}
        _survey(api, first["ship"], details, workbook)

        empty = _database_mb(stack)
        for _ in range(TIMES):
            stack.add_ship(case["ship"])
        with_ships, files, before = _database_mb(stack), _files_mb(folder), _cpu_seconds(stack)
        for _ in range(TIMES):
            _survey(api, first["ship"], details, workbook)
        cpu = {name: (used - before[name]) / TIMES for name, used in _cpu_seconds(stack).items()}
        rows, files = (_database_mb(stack) - with_ships) / TIMES, (_files_mb(folder) - files) / TIMES

    yield Row("Storage for a ship", f"{(with_ships - empty) / TIMES:.2f} MB of rows")
    yield Row("Storage for a survey", f"{rows:.2f} MB of rows, {files:.2f} MB of files")
    yield Row("Processor time for a survey", ", ".join(f"{name} {shown(used)}" for name, used in cpu.items()))


def _survey(api, imo, details, workbook):
    at = f"campaigns/{api.ok('POST', f'ships/{imo}/campaigns/', json=details)['id']}/"
    api.ok("PUT", f"{at}readings/", files={"file": ("readings.xlsx", workbook)})
    assert api.settled(f"{at}assessment/")["state"] == "done"
    api.ok("POST", f"{at}submit/")
    api.ok("POST", f"{at}accept/")
    assert api.settled(f"reports/{api.ok('POST', f'{at}reports/')['id']}/")["state"] == "issued"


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
