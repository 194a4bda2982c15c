"""Define and validate a loading condition, which is to be checked against SOLAS XII/14."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from pydantic import Field

from .base import Number, Record
from .faults import Fault, InvalidInput, refuse
from .parse import read_record
from .partial import where_readable
from .ship import MAX_HOLDS, BulkCarrier, HoldNumber, Ship


class HoldLoad(Record):
    number: HoldNumber
    cargo_t: Number = Field(ge=0, le=500_000)
    density_kg_m3: Number | None = Field(None, ge=0, le=25_000, description="Needed unless the hold is empty")


class LoadingCondition(Record):
    holds: tuple[HoldLoad, ...] = Field(max_length=MAX_HOLDS, description="A hold that is left out is empty")
    other_weights_t: Number = Field(ge=0, le=700_000, description="Fuel, ballast and stores")
    deadweight_t: Number | None = Field(
        None, ge=1000, le=700_000, description="At the relevant freeboard; the ship's by default"
    )


def parse_loading(data: Any, ship: Ship) -> LoadingCondition:
    if not isinstance(ship, BulkCarrier):
        raise InvalidInput.at(message="The loading check is for bulk carriers. This ship is an oil tanker.")
    condition, faults = read_record(LoadingCondition, data)
    refuse(chain(faults, _hold_faults(condition, ship)))
    return condition


def _hold_faults(condition: LoadingCondition, ship: BulkCarrier) -> Iterator[Fault]:
    seen = set()
    with where_readable:
        for index, hold in enumerate(condition.holds):
            with where_readable:
                if hold.number > ship.hold_count:
                    yield Fault(f"The ship has no hold {hold.number}.", ("holds", index, "number"))
                elif hold.number in seen:
                    yield Fault(f"Hold {hold.number} is listed twice.", ("holds", index, "number"))
                seen.add(hold.number)
            with where_readable:
                if hold.cargo_t > 0 and not hold.density_kg_m3:
                    message = "Give the cargo's density in kg/m³. For iron ore it is about 3,000."
                    yield Fault(message, ("holds", index, "density_kg_m3"))
