from .assessments import Assessed, Assessment, Snapshot
from .job import Job

__all__ = ["Assessed", "Assessment", "Job", "Snapshot"]
