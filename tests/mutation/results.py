"""What is known of each mutant, kept in a file so that a run goes on where the last one stopped."""

import json
from pathlib import Path
from typing import Literal, NamedTuple

RESULTS = Path(".mutation/results.jsonl")


class Result(NamedTuple):
    #: A mutant has survived only when every test that could catch it has passed.
    state: Literal["caught", "survived", "undecided"] = "undecided"
    #: The key of the test that caught it, or else the keys of those that passed.
    tests: tuple[str, ...] = ()


def read_results():
    lines = RESULTS.read_text().splitlines() if RESULTS.exists() else []
    return {key: Result(state, tuple(tests)) for key, state, tests in map(json.loads, lines)}


def save_result(mutant, result):
    RESULTS.parent.mkdir(exist_ok=True)
    with RESULTS.open("a") as file:
        print(json.dumps([mutant.key, *result]), file=file)
