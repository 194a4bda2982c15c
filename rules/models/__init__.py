from rules.jobs.models import Job

from .assessments import Assessed, Assessment, Snapshot
from .history import FindingWithdrawal, ShipStatus, UpgradedSnapshot
from .notices import Notice

__all__ = [
    "Assessed",
    "Assessment",
    "FindingWithdrawal",
    "Job",
    "Notice",
    "ShipStatus",
    "Snapshot",
    "UpgradedSnapshot",
]
