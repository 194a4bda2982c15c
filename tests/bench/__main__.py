import os
import sys
import time

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from . import capesize, costs, crowd, fleet, history, whole_report  # noqa: E402
from .measuring import describe_machine, shown  # noqa: E402

BENCHMARKS = {
    "capesize": capesize.on_one_machine,
    "report": whole_report.on_one_machine,
    "fleet": fleet.lists,
    "clients": crowd.on_sqlite,
    "history": history.twenty_surveys,
    "report-x10": whole_report.ten_times,
    "capesize-x10": capesize.ten_times,
    "later-survey": whole_report.later_surveys,
    "engine": capesize.engine_alone,
}
#: These run only when they are named.
FURTHER_BENCHMARKS = {
    "production": capesize.in_production,
    "clients-postgresql": crowd.on_postgresql,
    "reassess": fleet.reassessment,
    "costs": costs.of_a_survey,
}

known = BENCHMARKS | FURTHER_BENCHMARKS
if unknown := set(sys.argv[1:]) - known.keys():
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(known)}.")
print(describe_machine(), "\n\n| Work | Measured | Beside | Aim | Reached |\n|---|---|---|---|---|")
durations = []
for name in sys.argv[1:] or BENCHMARKS:
    start = time.perf_counter()
    for row in known[name]():
        print(row, flush=True)
    durations.append(f"{name} {shown(time.perf_counter() - start)} (load {os.getloadavg()[0]:.1f})")
print(f"\nThe benchmarks took: {', '.join(durations)}.")
