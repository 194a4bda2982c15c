from .report import Preview, Report
from .signing import Logo, SocietyKey

__all__ = ["Logo", "Preview", "Report", "SocietyKey"]
