"""Make the forms TM1 to TM6 of a sample ship's thickness report."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import ceil
from random import Random

from surveys.records import SIDES, BulkCarrier, Form, FormRow, JsonObject, RowRepair, Ship, Side
from surveys.records.forms import rows_of, with_row_ids
from surveys.records.thickness_review import ThicknessReview

PLATES_IN_A_STRAKE = 12
#: Each strake has a name, a thickness on a ship of 200 m, and the share of its allowance that it has lost.
STRAKES = (
    ("Deck stringer plate", 24, 0.35),
    ("Deck, first strake inboard", 24, 0.4),
    ("Deck, second strake inboard", 24, 0.35),
    ("Sheer strake", 21, 0.2),
    ("Wind-and-water strake, upper", 17, 0.35),
    ("Wind-and-water strake, lower", 17, 0.3),
    ("Bilge strake", 17.5, 0.15),
    ("Bottom strake B", 17.5, 0.15),
    ("Bottom strake A", 17.5, 0.15),
)
#: Each of these lists members with their thicknesses in mm.
LONGITUDINALS = (("Deck longitudinal", 20), ("Topside tank longitudinal", 13), ("Bottom longitudinal", 14))
WEB_FRAME = (
    ("Deck transverse, web", 12.5),
    ("Side transverse, web", 12),
    ("Face plate", 15),
    ("Bracket", 12),
)
BULKHEAD = (
    ("Plating, upper part", 13),
    ("Plating, middle part", 15),
    ("Plating, lower part", 18),
    ("Stool", 17),
)
HATCH = (("Cover, top plate", 10), ("Cover, side plate", 11), ("Coaming, side", 13), ("Coaming, end", 12))
EXTENT = ("deck_plates", "wind_and_water_cargo_area", "wind_and_water_outside", "close_up_members")


@dataclass(frozen=True)
class WornArea:
    """This names the rows of a sample form that are more wasted than the rest of the ship, on one side."""

    #: This is the form's `space`, or its `structure` if it has no space.
    heading: str
    members: tuple[str, ...]
    side: Side
    #: This share of the allowance is lost. Above 0.75 is substantial corrosion, and above 1 is renewal.
    share: float
    #: This is true if the yard renewed it during the survey.
    renewed: bool = False

    def has(self, heading: str | None, member: str) -> bool:
        return heading == self.heading and member in self.members


@dataclass(frozen=True)
class SampleThicknessReport:
    #: A ship built to the Common Structural Rules has renewal thicknesses in place of allowances.
    csr: bool = False
    #: This scales the diminution of every row that is not in a worn area.
    severity: float = 1
    worn: tuple[WornArea, ...] = ()
    #: This gives the condition of each ballast tank whose coating is not good.
    coatings: dict[str, str] = field(default_factory=dict)


def thickness_report(report: SampleThicknessReport, ship: Ship, random: Random) -> JsonObject:
    """Return the `forms`, the `repairs` and the `thickness_review` of a survey."""
    forms = with_row_ids(list(_FormMaker(report, ship, random).forms()))
    renewal: JsonObject = {"kind": "renewal", "grade": "AH32"}
    repairs = tuple(
        RowRepair(row=row.id, side=area.side, thickness_mm=row.as_built_mm, **renewal)
        for form, row in rows_of(forms)
        for area in report.worn
        if area.renewed and area.has(form.space or form.structure, row.member)
    )
    tanks = [form.space for form in forms if form.form == "TM4"]
    review = {
        "coatings": [
            {"space": tank, "condition": report.coatings.get(tank or "", "good"), "ballast": True}
            for tank in tanks
        ],
        "extent": [{"item": item, "confirmed": True} for item in (*EXTENT, "bottom_plates")],
    }
    return {"forms": forms, "repairs": repairs, "thickness_review": ThicknessReview.model_validate(review)}


def _form(kind: str, rows: list[FormRow], **headings: str) -> Form:
    return Form.model_validate({"form": kind, "rows": rows, **headings})


@dataclass(frozen=True)
class _FormMaker:
    report: SampleThicknessReport
    ship: Ship
    random: Random

    def forms(self) -> Iterator[Form]:
        for strake, thickness, share in STRAKES:
            rows = [
                self._row(strake, f"Plate {number}", thickness, share, position=end)
                for number in range(1, PLATES_IN_A_STRAKE + 1)
                for end in ("forward", "aft")
            ]
            yield _form("TM1", rows, structure=strake)
        if isinstance(self.ship, BulkCarrier):
            yield from self._bulk_carrier_forms(self.ship)
            return
        for number in range(1, 5):
            yield self._tank(f"No. {number} water ballast tank", [78 - 6 * number + n for n in range(3)])
            yield self._table("TM5", f"No. {number} cargo tank", "Aft bulkhead", BULKHEAD, 0.3)

    def _bulk_carrier_forms(self, ship: BulkCarrier) -> Iterator[Form]:
        middle = len(ship.holds) // 2
        for hold in ship.holds[middle - 1 : middle + 2]:
            frame = hold.frames[len(hold.frames) // 2].number
            plating = [self._row(None, strake, thickness, share) for strake, thickness, share in STRAKES]
            yield _form("TM2", plating, frame=frame)
            members = [
                self._row(None, member, thickness, 0.3, item=str(number))
                for member, thickness in LONGITUDINALS
                for number in range(1, 7)
            ]
            yield _form("TM3", members, frame=frame)
        for hold in ship.holds:
            webs = [int(frame.number) for frame in hold.frames[4::10]][:3]
            yield self._tank(f"No. {hold.number} topside tank", webs)
            yield self._table("TM5", f"No. {hold.number} hold", "Aft bulkhead", BULKHEAD, 0.35)
            yield self._table("TM6", f"No. {hold.number} hatch", "Cover and coaming", HATCH, 0.3)

    def _tank(self, space: str, frames: list[int]) -> Form:
        rows = [
            self._row(space, member, thickness, 0.4, group=f"Web frame {frame}")
            for frame in frames
            for member, thickness in WEB_FRAME
        ]
        return _form("TM4", rows, space=space, structure="Transverse web frames")

    def _table(
        self, kind: str, space: str, structure: str, members: tuple[tuple[str, float], ...], share: float
    ) -> Form:
        rows = [self._row(space, member, thickness, share) for member, thickness in members]
        return _form(kind, rows, space=space, structure=structure)

    def _row(
        self, heading: str | None, member: str, thickness: float, share: float, **labels: str
    ) -> FormRow:
        as_built = ceil(2 * thickness * (self.ship.rule_length_m / 200) ** 0.5) / 2
        allowance = 3.5 if self.report.csr else round(0.2 * as_built, 1)
        shares = {side: self.report.severity * share * self.random.triangular(0.3, 1.5) for side in SIDES}
        for area in self.report.worn:
            if area.has(heading, member):
                shares[area.side] = area.share + self.random.uniform(-0.03, 0.03)
        limit = {"renewal_mm": as_built - allowance} if self.report.csr else {"allowance_mm": allowance}
        gauged = {side: [round(as_built - lost * allowance, 1)] for side, lost in shares.items()}
        return FormRow.model_validate(
            {"member": member, "as_built_mm": as_built, "gauged_mm": gauged, **limit, **labels}
        )
