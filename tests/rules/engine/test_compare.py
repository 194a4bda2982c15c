from math import inf

import pytest

from rules.engine.compare import above, at_least, at_most, below


@pytest.mark.parametrize(
    ("value", "limit", "order"),
    [
        (0.1 + 0.2, 0.3, 0),
        (1e-10, 0, 0),
        (1e-9, 0, 0),
        (0.001 + 5e-10, 0.001, 0),
        (1.005e-9, 0, 1),
        (6e7 + 0.01, 6e7, 0),
        (9.00000002, 9, 1),
        (6e7 + 1, 6e7, 1),
        (inf, 1, 1),
    ],
)
def test_values_within_a_billionth_are_equal(value, limit, order):
    for a, b, sign in ((value, limit, order), (limit, value, -order)):
        assert (below(a, b), at_most(a, b)) == (sign < 0, sign <= 0)
        assert (above(a, b), at_least(a, b)) == (sign > 0, sign >= 0)
