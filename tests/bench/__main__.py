import os
import sys

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from . import costs, crowd, fleet, one_ship  # noqa: E402
from .measuring import describe_machine  # noqa: E402

BENCHMARKS = {
    "engine": one_ship.engine_alone,
    "capesize": one_ship.capesize,
    "fleet": fleet.fleet_status,
    "reassess": fleet.reassessment,
    "clients": crowd.twenty_clients,
    "costs": costs.of_a_survey,
}

if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
    sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
print(describe_machine(), "\n\n| Work | Measured | Beside | Must reach | Met |\n|---|---|---|---|---|")
for name in sys.argv[1:] or BENCHMARKS:
    for row in BENCHMARKS[name]():
        print(row, flush=True)
