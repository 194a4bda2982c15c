"""These comparisons ignore the rounding errors of floats, so that equal decimal values compare as equal.

Five points that average 9.0 mm are at a limit of 9.0 mm, whatever binary floats make of them.
"""

#: Two values are equal if their absolute or relative difference is within this tolerance.
TOLERANCE = 1e-9


def above(value: float, limit: float) -> bool:
    return value - limit > TOLERANCE and value - limit >= TOLERANCE * abs(limit)


def below(value: float, limit: float) -> bool:
    return limit - value > TOLERANCE and limit - value >= TOLERANCE * abs(limit)


def at_most(value: float, limit: float) -> bool:
    return value - limit <= TOLERANCE or value - limit < TOLERANCE * abs(limit)


def at_least(value: float, limit: float) -> bool:
    return limit - value <= TOLERANCE or limit - value < TOLERANCE * abs(limit)


def diminution_percent(as_built_mm: float, actual_mm: float) -> float:
    return 100 * (1 - actual_mm / as_built_mm)
