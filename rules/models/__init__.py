from rules.jobs.models import Job

from .assessments import Assessed, Assessment, Snapshot
from .history import ShipStatus, UpgradedSnapshot, Withdrawal
from .notices import Notice

__all__ = [
    "Assessed",
    "Assessment",
    "Job",
    "Notice",
    "ShipStatus",
    "Snapshot",
    "UpgradedSnapshot",
    "Withdrawal",
]
