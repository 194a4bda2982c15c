from .attachments import Attachment
from .audit import AuditEntry
from .campaigns import Campaign, Reading, Repair
from .credentials import ApiToken, Invitation
from .fitted import FittedRepair
from .forms import Form, NamedAllowance
from .people import AnyUser, Organisation, Partnership, User
from .replies import StoredReply
from .ship_copies import ShipCopy
from .ships import Frame, Hold, Scantling, Section, Ship
from .staged import RememberedHeader, StagedFile

__all__ = [
    "AnyUser",
    "ApiToken",
    "Attachment",
    "AuditEntry",
    "Campaign",
    "FittedRepair",
    "Form",
    "Frame",
    "Hold",
    "Invitation",
    "NamedAllowance",
    "Organisation",
    "Partnership",
    "Reading",
    "RememberedHeader",
    "Repair",
    "Scantling",
    "Section",
    "Ship",
    "ShipCopy",
    "StagedFile",
    "StoredReply",
    "User",
]
