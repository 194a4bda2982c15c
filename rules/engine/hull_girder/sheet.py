"""This module builds the calculation sheet: each strip's area and moments about the baseline [appendix 1]."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum

from surveys.records.strips import Strip

from .gauging import GaugedStrip
from .result import Flange, ThicknessSource


@dataclass(frozen=True, slots=True)
class StripRow:
    strip: Strip
    #: This is the share of the strip's length that is deducted for openings.
    deduction: float
    thickness_mm: float
    #: This is None on the as-built sheet.
    source: ThicknessSource | None = None

    @property
    def area_cm2(self) -> float:
        return 10 * self.strip.length_m * (1 - self.deduction) * self.thickness_mm

    @property
    def lever_m(self) -> float:
        return self.strip.centroid_z_m

    @property
    def first_moment_cm2_m(self) -> float:
        return self.area_cm2 * self.lever_m

    @property
    def second_moment_cm2_m2(self) -> float:
        return self.area_cm2 * self.lever_m**2

    @property
    def own_inertia_cm2_m2(self) -> float:
        (y0, z0), (y1, z1) = self.strip.start_m, self.strip.end_m
        through_thickness = self.thickness_mm / 1000 * (y1 - y0) / self.strip.length_m
        return self.area_cm2 * ((z1 - z0) ** 2 + through_thickness**2) / 12


@dataclass(frozen=True)
class CalculationSheet:
    """A calculation sheet has a row for each strip whose thickness is known.

    Its totals cover only those rows.
    """

    rows: tuple[StripRow, ...]
    #: These strips have neither a reading nor a renewal.
    unknown: tuple[Strip, ...] = ()

    def flange(self, group: Flange) -> "CalculationSheet":
        return CalculationSheet(
            tuple(row for row in self.rows if row.strip.member.group == group),
            tuple(strip for strip in self.unknown if strip.member.group == group),
        )

    @property
    def area_cm2(self) -> float:
        return fsum(row.area_cm2 for row in self.rows)

    @property
    def first_moment_cm2_m(self) -> float:
        return fsum(row.first_moment_cm2_m for row in self.rows)

    @property
    def second_moment_cm2_m2(self) -> float:
        return fsum(row.second_moment_cm2_m2 for row in self.rows)

    @property
    def own_inertia_cm2_m2(self) -> float:
        return fsum(row.own_inertia_cm2_m2 for row in self.rows)


def as_built_sheet(gauged: Iterable[GaugedStrip]) -> CalculationSheet:
    built = (each for each in gauged if not each.strip.member.added)
    rows = (StripRow(each.strip, each.deduction, each.strip.thickness_mm) for each in built)
    return CalculationSheet(tuple(rows))


def actual_sheet(gauged: Iterable[GaugedStrip]) -> CalculationSheet:
    rows, unknown = [], []
    for each in gauged:
        if (thickness := each.actual_mm) is None:
            unknown.append(each.strip)
        else:
            rows.append(StripRow(each.strip, each.deduction, thickness, each.source))
    return CalculationSheet(tuple(rows), tuple(unknown))
