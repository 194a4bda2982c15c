from .reassessment import Reassessment
from .reminders import Digest
from .report import Preview, Report
from .signing import Logo, SocietyKey
from .status import Standing, sees_status

__all__ = ["Digest", "Logo", "Preview", "Reassessment", "Report", "SocietyKey", "Standing", "sees_status"]
