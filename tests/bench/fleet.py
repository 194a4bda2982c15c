"""Many ships, in production: the fleet's status, and reassessing them all."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from statistics import mean, median

import psutil

from rules import engine
from tests import cases
from tests.support.production import Stack

from .measuring import Row, page_session, scratch_folder, seconds, shown

SHIPS = 15_000
REASSESSED = 60
WARM_UP = 5


def lists():
    """The two fleets take turns, because a shared machine's speed changes by the minute."""
    with _lists(50) as small, _lists(SHIPS) as large:
        for name in small:
            turns = [(seconds(small[name]), seconds(large[name])) for _ in range(WARM_UP + 25)]
            few, many = map(median, zip(*turns[WARM_UP:], strict=True))
            beside = f"50 ships {shown(few)}: {many / few:.1f} times"
            yield Row(f"{SHIPS:,} ships: {name}", shown(many), beside, "2 times at most", many <= 2 * few)


@contextmanager
def _lists(size):
    with scratch_folder() as folder, Stack(folder, services=["web"]) as stack:
        stack.succeed("python", "-m", "tests.bench.populate", "listed", size)
        read_page, api = page_session(stack, "surveyor"), stack.api("surveyor")
        yield {
            "fleet page": lambda: read_page("/fleet/"),
            "to-do page": lambda: read_page("/todo/"),
            "fleet route": lambda: api.ok("GET", "fleet/?limit=50"),
        }


def reassessment():
    with scratch_folder() as folder, Stack(folder, services=[]) as stack:
        stack.succeed("python", "-m", "tests.bench.populate", "capesizes", REASSESSED)
        runs = [_time_reassessment(stack, workers) for workers in (1, 2, 2, 1)]
        (one, one_busy), (two, two_busy) = (
            map(mean, zip(*pair, strict=True)) for pair in (runs[::3], runs[1:3])
        )
    spin_one, spin_two = _spin(1), _spin(2)
    beside = (
        f"one worker {shown(one)}: {one / two:.2f} times as fast. "
        f"The machine was {one_busy:.0f} % busy with one, and {two_busy:.0f} % with two. "
        f"Bare `assess` in two processes: {2 * spin_one / spin_two:.2f} times"
    )
    yield Row(
        f"Reassessing {REASSESSED:,} capesizes, two workers",
        shown(two),
        beside,
        "1.6 times",
        one >= 1.6 * two,
    )


def _time_reassessment(stack, workers):
    stack.env["HULLBOOK_ASSESSMENT_PROCESSES"] = str(workers)
    stack.start("assessments")
    try:
        psutil.cpu_percent()
        return seconds(lambda: stack.succeed("hullbook", "reassess")), psutil.cpu_percent()
    finally:
        stack.kill("assessments")
        stack.redis.flushall()


def _spin(processes):
    """What the machine itself gives for a second process, with no database or broker in the way."""
    with ProcessPoolExecutor(processes) as pool:
        return max(pool.map(_assess_often, range(processes)))


def _assess_often(_):
    survey = cases.survey("capesize")
    return seconds(lambda: [bool(engine.assess(survey, cases.AS_OF)) for _ in range(30)])
