from .reminders import Digest
from .report import Preview, Report
from .signing import Logo, SocietyKey
from .standing import Standing, sees_standings

__all__ = ["Digest", "Logo", "Preview", "Report", "SocietyKey", "Standing", "sees_standings"]
