from rules.jobs.models import Job

from .assessments import Assessed, Assessment, Snapshot
from .notices import Notice

__all__ = ["Assessed", "Assessment", "Job", "Notice", "Snapshot"]
