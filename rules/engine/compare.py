"""Comparisons that decide equality as decimal arithmetic would.

Five points that average 9.0 mm are at a limit of 9.0 mm, whatever binary floats make of them.
"""

from math import isclose

TOLERANCE = 1e-9


def at_most(value: float, limit: float) -> bool:
    return value <= limit or isclose(value, limit, rel_tol=TOLERANCE, abs_tol=TOLERANCE)


def at_least(value: float, limit: float) -> bool:
    return at_most(limit, value)


def below(value: float, limit: float) -> bool:
    return not at_most(limit, value)


def above(value: float, limit: float) -> bool:
    return not at_most(value, limit)
