"""The sample ships, each there to show one thing. Ages are in months.

Renewal surveys fall due at 120, 180 and 240 months, and intermediate ones by 99, 159 and 219.
"""

from datetime import date

from . import bulk_designs as bulk
from .bulk_carriers import BulkStory, bulk_carrier
from .frame_wastage import Spot
from .story import SampleShip, Survey
from .tanker_designs import AFRAMAX, SUEZMAX
from .tankers import TankerStory, tanker

BULK_CARRIERS = (
    # Due within 30 days. Its survey is under way, and the firm has readings to upload.
    BulkStory(
        number=1, name="PAPER PETREL", flag="MM", port="Yangon", design=bulk.HANDYSIZE,
        reaches=219, in_days=21, severity=0.8,
        spots=(Spot(11, "P", 3.1, "B"), Spot(12, "P", 2.35, "B"), Spot(19, "S", 1.55)),
        damage={(6, "S", "A"): {"defect": "crack", "remark": "60 mm long, at the bracket's toe"}},
        surveys=(
            Survey("intermediate", 153, "Singapore"),
            Survey("renewal", 179, "Zhoushan"),
            Survey("intermediate", 218, "Colombo", "draft"),
        ),
    ),
    # Due within 90 days, with renewals and tripping brackets in its history.
    BulkStory(
        number=2, name="ΧΑΡΤΙΝΟΣ ΓΛΑΡΟΣ", flag="GR", port="Πειραιάς", design=bulk.SUPRAMAX,
        reaches=240, in_days=75,
        spots=(Spot(20, "P", 2.3), Spot(21, "P", 2.2), Spot(22, "S", 1.7), Spot(23, "S", 1.8)),
        surveys=(Survey("renewal", 179, "Σύρος"), Survey("intermediate", 214, "Tuzla")),
    ),
    # Restricted: it left the yard with open actions of every kind.
    BulkStory(
        number=3, name="PAPER CORMORANT", flag="PA", port="Panama", design=bulk.EARLY_PANAMAX,
        reaches=182, severity=1.1,
        spots=(
            Spot(0, "P", 1.35), Spot(9, "S", 2.2), Spot(10, "S", 2.1), Spot(14, "P", 1.6),
            Spot(-2, "P", 1.45, "B"), Spot(-3, "P", 1.52),
            *(Spot(index, "S", 1.32, hold=2) for index in range(8, 13)), Spot(13, "S", 1.95, hold=2),
        ),
        damage={
            (5, "P", "B"): {"defect": "buckling", "remark": "Web set in by a grab"},
            (17, "S", "C"): {"pitting_percent": 20, "pit_mm": 9.8},
        },
        surveys=(
            Survey("intermediate", 148, "Gdańsk"),
            Survey("renewal", 179, "Nantong", repaired=False),
        ),
    ),
    # Due within 180 days, with three campaigns to forecast from.
    BulkStory(
        number=4, name="PAPER CRANE 纸鹤", flag="MO", port="Macao", design=bulk.CAPESIZE,
        reaches=219, in_days=160, severity=1.15,
        spots=(Spot(15, "P", 2.1), Spot(16, "P", 2.2), Spot(16, "S", 1.6)),
        surveys=(
            Survey("renewal", 119, "Qingdao"),
            Survey("intermediate", 155, "Singapore"),
            Survey("renewal", 179, "Zhoushan 舟山"),
        ),
    ),
    # About to turn ten. Its first assessment awaits the surveyor.
    BulkStory(
        number=5, name="PAPER TERN", flag="MH", port="Majuro", design=bulk.KAMSARMAX,
        reaches=120, in_days=50, spots=(Spot(18, "S", 3.5),),
        surveys=(Survey("intermediate", 93, "Santos"), Survey("renewal", 118, "Setúbal", "submitted")),
    ),
    # Undetermined: its assessment has expired.
    BulkStory(
        number=6, name="PAPER SKUA", flag="LR", port="Monrovia", design=bulk.HANDYMAX,
        reaches=219, in_days=-40, severity=0.9,
        surveys=(Survey("renewal", 179, "Varna"),),
    ),
    # Built to annex 1, so that nothing expires.
    BulkStory(
        number=7, name="PAPER ALBATROSS", flag="SG", port="Singapore", design=bulk.ULTRAMAX,
        reaches=140, severity=0.7, surveys=(Survey("renewal", 121, "Batam"),),
    ),
    # Too short for XII/14.
    BulkStory(
        number=8, name="PAPER PLOVER", flag="MT", port="Valletta", design=bulk.SMALL_HANDYSIZE,
        reaches=200,
    ),
    # Restricted with sound frames: it cannot withstand the flooding of a hold.
    BulkStory(
        number=9, name="PAPER PUFFIN", flag="CY", port="Limassol", design=bulk.HANDYSIZE,
        reaches=165, withstands_hold_flooding=False,
        surveys=(Survey("intermediate", 156, "Constanța"),),
    ),
    BulkStory(
        number=10, name="TIN MARLIN", flag="BS", port="Nassau", design=bulk.HANDYSIZE,
        reaches=132, party="other", surveys=(Survey("renewal", 119, "Busan"),),
    ),
    BulkStory(
        number=11, name="TIN SAILFISH", flag="PA", port="Panama", design=bulk.HANDYMAX,
        reaches=88, party="other",
    ),
)  # fmt: skip

TANKERS = (
    # Passes on its flange areas.
    TankerStory(
        number=12, name="PAPER PELICAN", flag="MT", port="Valletta", design=AFRAMAX,
        reaches=128, sections={64: 1.1, 74: 0.9}, surveys=(Survey("renewal", 120, "Bahrain"),),
    ),
    # Its deck has lost more than 10 % amidships, so it needs the moduli.
    TankerStory(
        number=13, name="PAPER FRIGATEBIRD", flag="LR", port="Monrovia", design=SUEZMAX,
        reaches=212, sections={60: 1.05, 67: 1.55, 74: 1.2}, worn=("DK3", "DK4"),
        surveys=(Survey("renewal", 179, "Ras Laffan"),),
    ),
)  # fmt: skip


def sample_fleet(today: date) -> list[SampleShip]:
    """The same ships and readings on any day, with every date placed around `today`."""
    return [
        *(bulk_carrier(story, today) for story in BULK_CARRIERS),
        *(tanker(story, today) for story in TANKERS),
    ]
