from .reassessment import Reassessment
from .reminders import Digest
from .report import Preview, Report
from .signing import Logo, SocietyKey
from .status import StatusPeriod, sees_status

__all__ = ["Digest", "Logo", "Preview", "Reassessment", "Report", "SocietyKey", "StatusPeriod", "sees_status"]
