"""Tests every mutant of the engine, or of a part of it, and lists those that no test catches."""

import argparse
import math
import os
import sys
from collections import Counter
from pathlib import Path

import django
import pytest

from .mutants import ENGINE, mutants_under
from .results import Result, read_results, save_result
from .runner import Runner

TESTS = Path("tests/rules/engine")
PYTEST = ["-q", "-s", "--tb=no", "-p", "no:django", "-p", "no:cacheprovider", f"--confcutdir={TESTS}"]
PYTEST += ["-o", "addopts=--import-mode=importlib", "-W", "ignore"]
#: The processor time for each mutant in each round. Short rounds show which tests are best tried first.
ROUNDS_SECONDS = (0.25, 1.5, math.inf)


class Plugin:
    """Takes over from pytest once it has collected the tests."""

    def __init__(self, mutants, results, rounds):
        self.mutants, self.results, self.rounds = mutants, results, rounds

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("The tests could not be collected.")
        waiting = [each for each in self.mutants if self.results[each.key].state != "caught"]
        runner = Runner(session.items, waiting)
        for mutant in self.mutants:
            runner.note(mutant, self.results[mutant.key])
        print(f"{len(runner.seconds):,} quick tests take part.")
        for number, seconds in enumerate(self.rounds, 1):
            print(f"Round {number}: {len(waiting):,} mutants.", flush=True)
            for mutant in waiting:
                self.results[mutant.key] = runner.test(mutant, self.results[mutant.key], seconds)
                save_result(mutant, self.results[mutant.key])
            waiting = [each for each in waiting if self.results[each.key].state == "undecided"]
        return True


def main():
    parser = argparse.ArgumentParser(prog="make mutation ARGS=", description=__doc__)
    parser.add_argument("parts", nargs="*", help="packages or files of the engine, such as side_frames")
    parser.add_argument("--rounds", type=int, choices=(1, 2), help="leave the slowest mutants undecided")
    parser.add_argument("--list", action="store_true", help="only list what is known so far")
    options = parser.parse_args()
    roots = [ENGINE / part for part in options.parts] or [ENGINE]
    if absent := [str(root) for root in roots if not root.exists()]:
        parser.error(f"There is no {', '.join(absent)}.")
    mutants = [mutant for root in roots for mutant in mutants_under(root)]
    results = {each.key: Result() for each in mutants} | read_results()
    if not options.list:
        # Some files of tests import Django's models. Their tests that need a database take no part.
        os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
        django.setup()
        if pytest.main([*PYTEST, str(TESTS)], [Plugin(mutants, results, ROUNDS_SECONDS[: options.rounds])]):
            sys.exit("The run did not finish. Start it again to go on.")
    report(mutants, results)


def report(mutants, results):
    counts = Counter()
    for mutant in mutants:
        package, *inside = mutant.path.relative_to(ENGINE).parts
        state, tests = results[mutant.key]
        counts[package if inside else "(other modules)", state] += 1
        if state == "survived" or (state == "undecided" and tests):
            print(f"{mutant}  ({state}, {len(tests)} tests passed)")
    for package in sorted({package for package, _ in counts}):
        states = ("caught", "survived", "undecided")
        print(f"{package}: {', '.join(f'{counts[package, state]:,} {state}' for state in states)}")


main()
