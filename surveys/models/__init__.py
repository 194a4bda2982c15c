from .attachments import Attachment
from .audit import AuditEntry
from .campaigns import Campaign, Reading, Repair
from .credentials import Invitation, TokenName
from .people import Organisation, Partnership, User, Visitor
from .replies import StoredReply
from .ships import Frame, Hold, Scantling, Section, Ship
from .staged import StagedFile

__all__ = [
    "Attachment",
    "AuditEntry",
    "Campaign",
    "Frame",
    "Hold",
    "Invitation",
    "Organisation",
    "Partnership",
    "Reading",
    "Repair",
    "Scantling",
    "Section",
    "Ship",
    "StagedFile",
    "StoredReply",
    "TokenName",
    "User",
    "Visitor",
]
