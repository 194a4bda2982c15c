"""Tests every mutant of the engine, or of a part of it, and lists those that no test catches."""

import argparse
import json
import os
import sys
from collections import Counter
from pathlib import Path

import django
import pytest

from .mutants import mutants_under
from .runner import Runner

ENGINE, TESTS = Path("rules/engine"), Path("tests/rules/engine")
#: One line for each mutant that was tested. A run goes on where the last one stopped.
RESULTS = Path(".mutation/results.jsonl")
PYTEST = ["-q", "-s", "--tb=no", "-p", "no:django", "-p", "no:cacheprovider", f"--confcutdir={TESTS}"]
PYTEST += ["-o", "addopts=--import-mode=importlib", "-W", "ignore"]


class Plugin:
    """Takes over from pytest once it has collected the tests."""

    def __init__(self, mutants, caught, budget_seconds):
        self.mutants, self.caught, self.budget_seconds = mutants, caught, budget_seconds

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("The tests could not be collected.")
        runner = Runner(session.items, self.budget_seconds)
        print(f"{len(runner.seconds):,} quick tests, {len(self.mutants):,} mutants to test.", flush=True)
        with RESULTS.open("a", buffering=1) as results:
            for number, mutant in enumerate(self.mutants, 1):
                self.caught[mutant.key] = runner.is_caught(mutant)
                print(json.dumps([mutant.key, self.caught[mutant.key]]), file=results)
                if number % 200 == 0:
                    print(f"{number:,} tested.", flush=True)
        return True


def main():
    parser = argparse.ArgumentParser(prog="make mutation ARGS=", description=__doc__)
    parser.add_argument("parts", nargs="*", help="packages or files of the engine, such as side_frames")
    parser.add_argument("--survivors", action="store_true", help="test earlier survivors again")
    parser.add_argument("--seconds", type=float, default=30, help="processor time for each mutant's tests")
    parser.add_argument("--sample", type=int, help="test only this many, chosen by a hash of their code")
    parser.add_argument("--list", action="store_true", help="only list what is known so far")
    options = parser.parse_args()
    roots = [ENGINE / part for part in options.parts] or [ENGINE]
    if absent := [str(root) for root in roots if not root.exists()]:
        parser.error(f"There is no {', '.join(absent)}.")
    mutants = [mutant for root in roots for mutant in mutants_under(root)]
    if options.sample:
        mutants = sorted(mutants, key=lambda mutant: mutant.key)[: options.sample]

    # Some files of tests import Django's models. Their tests that need a database take no part.
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    RESULTS.parent.mkdir(exist_ok=True)
    RESULTS.touch()
    caught = dict(map(json.loads, RESULTS.read_text().splitlines()))
    to_test = [m for m in mutants if m.key not in caught or (options.survivors and not caught[m.key])]
    plugin = Plugin(to_test, caught, options.seconds)
    if to_test and not options.list and pytest.main([*PYTEST, str(TESTS)], [plugin]):
        sys.exit("The run did not finish. Start it again to go on.")
    report(mutants, caught)


def report(mutants, caught):
    counts = Counter()
    for mutant in mutants:
        package, *inside = mutant.path.relative_to(ENGINE).parts
        counts[package if inside else "(other modules)", caught.get(mutant.key)] += 1
        if caught.get(mutant.key) is False:
            print(mutant)
    for package in sorted({package for package, _ in counts}):
        died, survived, untested = (counts[package, state] for state in (True, False, None))
        print(f"{package}: {died:,} caught, {survived:,} survived, {untested:,} not tested")


main()
