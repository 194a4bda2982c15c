"""A warning cannot change a pass, but one that may have caused it goes wherever the pass is stated."""

from collections.abc import Iterable, Sequence

_DOUBT = "This pass may rest on a measurement that has lost its decimal point. Check the survey's warnings."


def doubt_of_slips(outcome: str, warning_codes: Iterable[str]) -> list[str]:
    """The reason to add to an outcome, if any."""
    slipped = {"thick_point", "thick_repair"}.intersection(warning_codes)
    return [_DOUBT] if slipped and outcome == "compliant" else []


def doubt_among(reasons: Sequence[str]) -> list[str]:
    """That reason again, for an outcome that rests on the one with these reasons."""
    return [_DOUBT] if _DOUBT in reasons else []
