from rules.jobs.models import Job

from .assessments import Assessed, Assessment, Snapshot
from .history import ShipStatus, UpgradedSnapshot, Withdrawal
from .notices import Notice

__all__ = ["ShipStatus", "UpgradedSnapshot", "Withdrawal", "Assessed", "Assessment", "Job", "Notice", "Snapshot"]
