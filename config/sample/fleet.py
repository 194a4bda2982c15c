"""List the sample ships, each of which shows a different situation. Ages are in months.

Renewal surveys are due at every 60 months, and intermediate surveys 21 months before each of them.
Only ships built before July 1999 are assessed under annex 2, or fail the flooding of a hold.
"""

from datetime import date

from . import bulk_designs as bulk
from .bulk_carriers import BulkCarrierScenario, bulk_carrier
from .frame_wastage import WornFrame
from .scenarios import SampleShip, SampleSurvey
from .tanker_designs import AFRAMAX, SUEZMAX
from .tankers import TankerScenario, tanker
from .thickness_reports import SampleThicknessReport, WornArea

#: These ships are assessed under annex 2, so their assessments expire.
OLD_BULK_CARRIERS = (
    # It is due within 30 days. Its survey is under way, and the firm has readings to upload.
    BulkCarrierScenario(
        number=1, name="PAPER PETREL", flag="MM", port="Yangon", design=bulk.HANDYSIZE,
        age_months=339, in_days=21, coated_at=120, severity=0.8,
        worn_frames=(WornFrame(11, "P", 3.1, "B"), WornFrame(12, "P", 2.35, "B"), WornFrame(19, "S", 1.68)),
        damage={(6, "S", "A"): {"defect": "crack", "remark": "60 mm long, at the bracket's toe"}},
        surveys=(
            SampleSurvey("renewal", 299, "Zhoushan"), SampleSurvey("intermediate", 338, "Colombo", "draft"),
        ),
    ),
    # It is due within 90 days, with renewals and tripping brackets in its history.
    BulkCarrierScenario(
        number=2, name="ΧΑΡΤΙΝΟΣ ΓΛΑΡΟΣ", flag="GR", port="Πειραιάς", design=bulk.HANDYMAX,
        age_months=360, in_days=75, coated_at=120,
        worn_frames=(
            WornFrame(20, "P", 2.3), WornFrame(21, "P", 2.2),
            WornFrame(22, "S", 1.7), WornFrame(23, "S", 1.8),
        ),
        surveys=(SampleSurvey("intermediate", 334, "Σύρος"),),
    ),
    # It is restricted, because it left the yard with open actions of every kind.
    BulkCarrierScenario(
        number=3, name="PAPER CORMORANT", flag="PA", port="Panama", design=bulk.EARLY_PANAMAX,
        age_months=362, coated_at=180, severity=1.1,
        worn_frames=(
            WornFrame(0, "P", 1.35), WornFrame(9, "S", 2.2), WornFrame(10, "S", 2.1), WornFrame(14, "P", 1.6),
            WornFrame(-2, "P", 1.45, "B"), WornFrame(-3, "P", 1.52),
            *(WornFrame(index, "S", 1.32, hold=2) for index in range(8, 13)),
            WornFrame(13, "S", 1.95, hold=2),
        ),
        damage={
            (5, "P", "B"): {"defect": "buckling", "remark": "Web set in by a grab"},
            (17, "S", "C"): {"pitting_percent": 20, "pit_mm": 9.8},
        },
        surveys=(SampleSurvey("renewal", 359, "Nantong", repaired=False),),
    ),
    # It is due within 180 days, with three surveys to forecast from.
    BulkCarrierScenario(
        number=4, name="PAPER CRANE 纸鹤", flag="MO", port="Macao", design=bulk.HANDYSIZE,
        age_months=339, in_days=160, coated_at=120, severity=1.05,
        worn_frames=(WornFrame(15, "P", 2.3), WornFrame(16, "P", 2.6), WornFrame(16, "S", 1.6)),
        surveys=(
            SampleSurvey("renewal", 239, "Qingdao"),
            SampleSurvey("intermediate", 275, "Singapore"),
            SampleSurvey("renewal", 299, "Zhoushan 舟山"),
        ),
    ),
    # It is undetermined, because its assessment has expired.
    BulkCarrierScenario(
        number=6, name="PAPER SKUA", flag="LR", port="Monrovia", design=bulk.HANDYSIZE,
        age_months=339, in_days=-40, coated_at=120, severity=0.9,
        surveys=(SampleSurvey("renewal", 299, "Varna"),),
    ),
    # It has sound frames, but is restricted because it cannot withstand the flooding of a hold.
    BulkCarrierScenario(
        number=9, name="PAPER PUFFIN", flag="CY", port="Limassol", design=bulk.HANDYSIZE,
        age_months=345, coated_at=180, withstands_hold_flooding=False,
        surveys=(SampleSurvey("intermediate", 336, "Constanța"),),
    ),
)  # fmt: skip

#: These ships are built to annex 1.
MODERN_BULK_CARRIERS = (
    # It is about to turn ten. Its thickness report awaits the surveyor, with a hatch coaming to renew.
    BulkCarrierScenario(
        number=5, name="PAPER TERN", flag="MH", port="Majuro", design=bulk.KAMSARMAX,
        age_months=120, in_days=50,
        surveys=(
            SampleSurvey("renewal", 118, "Setúbal", "submitted", report=SampleThicknessReport(
                csr=True,
                severity=0.6,
                worn=(
                    WornArea("No. 4 hatch", ("Coaming, side",), "S", 1.15),
                    WornArea("No. 2 topside tank", ("Deck transverse, web",), "P", 0.93),
                ),
            )),
        ),
    ),
    # Its thickness report has a renewal and two suspect areas.
    BulkCarrierScenario(
        number=7, name="PAPER ALBATROSS", flag="SG", port="Singapore", design=bulk.ULTRAMAX,
        age_months=188, severity=0.6,
        surveys=(
            SampleSurvey("renewal", 179, "Batam", report=SampleThicknessReport(
                csr=True,
                worn=(
                    WornArea("No. 1 topside tank", ("Deck transverse, web",), "P", 0.93),
                    WornArea("Wind-and-water strake, upper", ("Plate 10", "Plate 11"), "S", 0.93),
                    WornArea("No. 3 hold", ("Stool",), "P", 1.2, renewed=True),
                ),
                coatings={"No. 1 topside tank": "fair"},
            )),
        ),
    ),
    # A hatch cover was left unrepaired. That finding is still open after a later damage survey.
    BulkCarrierScenario(
        number=14, name="PAPER FULMAR", flag="HK", port="Hong Kong", design=bulk.SUPRAMAX,
        age_months=246, coated_at=60, severity=0.6,
        damage={(8, "P", "B"): {"defect": "buckling", "remark": "Web set in by a grab"}},
        surveys=(
            SampleSurvey("renewal", 239, "Tuzla", report=SampleThicknessReport(
                worn=(
                    WornArea("No. 2 hatch", ("Cover, top plate",), "P", 1.15),
                    WornArea("Deck, first strake inboard", ("Plate 5", "Plate 6"), "P", 0.86),
                ),
                coatings={"No. 3 topside tank": "poor"},
            )),
            SampleSurvey("occasional", 244, "Santos"),
        ),
    ),
    # It is too short for XII/14.
    BulkCarrierScenario(
        number=8, name="PAPER PLOVER", flag="MT", port="Valletta", design=bulk.SMALL_HANDYSIZE,
        age_months=200,
    ),
    BulkCarrierScenario(
        number=10, name="TIN MARLIN", flag="BS", port="Nassau", design=bulk.CAPESIZE,
        age_months=132, severity=0.7, party="other", surveys=(SampleSurvey("renewal", 119, "Busan"),),
    ),
    BulkCarrierScenario(
        number=11, name="TIN SAILFISH", flag="PA", port="Panama", design=bulk.ULTRAMAX,
        age_months=88, party="other",
    ),
)  # fmt: skip

#: Both tankers are older than the Common Structural Rules, which judge the hull girder differently.
TANKERS = (
    # It passes on its flange areas, and has a whole thickness report.
    TankerScenario(
        number=12, name="PAPER PELICAN", flag="MT", port="Valletta", design=AFRAMAX,
        age_months=248, coated_at=120, sections={60: 1.0, 67: 1.1, 74: 0.9},
        surveys=(
            SampleSurvey("renewal", 240, "Bahrain", report=SampleThicknessReport(
                worn=(WornArea("No. 2 water ballast tank", ("Deck transverse, web",), "S", 0.86),),
                coatings={"No. 2 water ballast tank": "fair"},
            )),
        ),
    ),
    # Its deck has lost more than 10 % amidships, so it needs the moduli.
    TankerScenario(
        number=13, name="PAPER FRIGATEBIRD", flag="LR", port="Monrovia", design=SUEZMAX,
        age_months=272, coated_at=60, sections={60: 1.05, 67: 1.55, 74: 1.2}, worn=("DK3", "DK4"),
        surveys=(SampleSurvey("renewal", 239, "Ras Laffan"),),
    ),
)  # fmt: skip


def sample_fleet(today: date) -> list[SampleShip]:
    """Return the sample ships. Their readings are the same on any day, and their dates follow `today`."""
    return [
        *(bulk_carrier(scenario, today) for scenario in (*OLD_BULK_CARRIERS, *MODERN_BULK_CARRIERS)),
        *(tanker(scenario, today) for scenario in TANKERS),
    ]
