"""This module decides whether SOLAS XII/14 permits a loading condition."""

from collections.abc import Iterator
from math import fsum

from typing_extensions import TypedDict

from surveys.records import BulkCarrier, LoadingCondition

from ..compare import above, at_least, below
from ..result import Basis, SolasOutcome
from ..scope import unrecorded_holds
from ..wording import named, rounded_up

HIGH_DENSITY_KG_M3 = 1780
#: A density below this was probably given in t/m³.
_LEAST_LIKELY_DENSITY_KG_M3 = 100


class ShortHold(TypedDict):
    number: int
    lacking_t: float


class LoadingResult(TypedDict):
    permitted: bool
    #: These holds forbid the condition, because they have under 10 % of their maximum allowable cargo weight.
    short_holds: list[ShortHold]
    #: This is the weight on board, as a percentage of the deadweight at the relevant freeboard.
    deadweight_percent: float
    reasons: list[str]
    #: These sentences warn of overloads and likely typing errors. They do not change `permitted`.
    warnings: list[str]


def check_loading(
    ship: BulkCarrier, condition: LoadingCondition, outcome: SolasOutcome, basis: Basis | None
) -> LoadingResult:
    """Return whether a loading condition is permitted.

    The answer depends on the ship's outcome under XII/14, and on the annex that this outcome rests on.
    """
    on_board = fsum([condition.other_weights_t, *(hold.cargo_t for hold in condition.holds)])
    percent = 100 * on_board / (condition.deadweight_t or ship.deadweight_t)
    heavy = any(h.cargo_t > 0 and at_least(h.density_kg_m3 or 0, HIGH_DENSITY_KG_M3) for h in condition.holds)

    def answer(permitted: bool, *reasons: str, short: list[ShortHold] | None = None) -> LoadingResult:
        return LoadingResult(
            permitted=permitted,
            short_holds=short or [],
            deadweight_percent=percent,
            reasons=list(reasons),
            warnings=list(_warnings(ship, condition, percent)),
        )

    if not heavy:
        return answer(True, "No cargo has a density of 1,780 kg/m³ or more.")
    if not ship.carries_high_density_cargo:
        return answer(False, "The ship is recorded as not carrying cargo of 1,780 kg/m³ or more.")
    if outcome == "not_applicable":
        return answer(True, "SOLAS XII/14 does not apply to the ship.")
    if outcome == "not_yet_applicable":
        return answer(True, "SOLAS XII/14 does not yet apply to the ship.")
    if below(percent, 90):
        return answer(True, "The load is below 90 % of the deadweight, so it is not a full load.")
    if outcome == "unrestricted" and basis == "annex_1":
        return answer(True, "The ship is unrestricted.")

    short = _short_holds(ship, condition, only_never_empty=outcome == "unrestricted")
    unknown = unrecorded_holds(ship)
    if not short and not unknown:
        which = "hold not approved to sail empty" if outcome == "unrestricted" else "hold"
        return answer(True, f"Every {which} has at least 10 % of its maximum allowable cargo weight.")
    reasons = [_RULE[outcome]]
    reasons += (f"Hold {hold['number']} lacks {rounded_up(hold['lacking_t'], 1)} t." for hold in short)
    if unknown:
        reasons.append(f"The ship's record lacks {named('hold', unknown)}, so its cargo cannot be checked.")
    return answer(False, *reasons, short=short)


_TENTH = (
    "in a full load with cargo of 1,780 kg/m³ or more, "
    "every hold needs 10 % of its maximum allowable cargo weight."
)
_RULE = {
    "restricted": f"The ship is restricted: {_TENTH}",
    "undetermined": f"The ship is treated as restricted until it is shown to comply: {_TENTH}",
    "unrestricted": (
        "The ship is unrestricted, but the frames of a hold that is not approved to sail empty "
        "were assessed for at least 10 % of its maximum allowable cargo weight in a heavy full load."
    ),
}


def _short_holds(ship: BulkCarrier, condition: LoadingCondition, only_never_empty: bool) -> list[ShortHold]:
    cargo = {hold.number: hold.cargo_t for hold in condition.holds}
    short: list[ShortHold] = []
    for hold in sorted(ship.holds, key=lambda hold: hold.number):
        least, loaded = hold.max_cargo_t / 10, cargo.get(hold.number, 0.0)
        if below(loaded, least) and not (only_never_empty and hold.may_be_empty):
            short.append({"number": hold.number, "lacking_t": least - loaded})
    return short


def _warnings(ship: BulkCarrier, condition: LoadingCondition, deadweight_percent: float) -> Iterator[str]:
    most = {hold.number: hold.max_cargo_t for hold in ship.holds}
    loaded = sorted((hold for hold in condition.holds if hold.cargo_t > 0), key=lambda hold: hold.number)
    on_record = [hold for hold in loaded if hold.number in most]
    if tiny := [hold.number for hold in on_record if below(hold.cargo_t, most[hold.number] / 100)]:
        yield (
            f"The cargo in {named('hold', tiny)} is below 1 % of the maximum allowable cargo weight. "
            "Check that it is in tonnes, and not in thousands of tonnes."
        )
    if light := [h.number for h in loaded if below(h.density_kg_m3 or 0, _LEAST_LIKELY_DENSITY_KG_M3)]:
        yield (
            f"The density in {named('hold', light)} is below 100 kg/m³. "
            "Check that it is in kg/m³: iron ore is about 3,000, not 3.0."
        )
    if over := [hold.number for hold in on_record if above(hold.cargo_t, most[hold.number])]:
        yield f"The cargo in {named('hold', over)} is above the maximum allowable cargo weight."
    if above(deadweight_percent, 100):
        yield "The weights on board add up to more than the deadweight."
