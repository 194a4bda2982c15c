"""Changes to a ship's two thickness reports that must never improve its outcome."""

from random import Random

import pytest

from rules.engine.interface import worst
from tests.support.thickness import renewal, row

from .years import outcome, survey


def reports(random):
    """Return the rows and the sound renewals of two surveys, which gauge some of the same plates."""
    found = []
    for _ in range(2):
        rows = [row(random.choice([19, 19, 16.5, 16, 15.9]), id=n, item=n) for n in random.sample("abcd", 2)]
        found.append((rows, [renewal(each["id"]) for each in rows if random.random() < 0.4]))
    return found


def outcome_of(given):
    kinds = zip(given, ("renewal", "occasional"), strict=True)
    return outcome(*(survey(*rows, kind=kind, repairs=repairs) for (rows, repairs), kind in kinds))


WORSE = {
    "thinner reading": lambda rows, repairs: rows[0]["gauged_mm"]["P"].append(13),
    "stricter limit": lambda rows, repairs: rows[0].update(allowance_mm=3),
    "lost renewal": lambda rows, repairs: repairs and repairs.pop(),
    "thinner renewal": lambda rows, repairs: repairs and repairs[0].update(thickness_mm=19.9),
}


@pytest.mark.parametrize("change", WORSE)
def test_worse_data_never_gives_a_better_outcome(change):
    for random in map(Random, range(25)):
        given = reports(random)
        before = outcome_of(given)
        WORSE[change](*random.choice(given))
        assert worst((before, after := outcome_of(given))) == after


def test_the_order_of_rows_does_not_matter():
    for given in (reports(Random(seed)) for seed in range(25)):
        assert outcome_of([(rows[::-1], repairs[::-1]) for rows, repairs in given]) == outcome_of(given)
