"""Give the label and colour of every outcome and state, so that pages, mail, workbooks and PDFs agree."""

from typing import Literal, NamedTuple

Tone = Literal["good", "warn", "bad", "plain", "busy"]


class StateLabel(NamedTuple):
    words: str
    tone: Tone


STATES = {
    # SOLAS XII/14
    "unrestricted": StateLabel("Unrestricted", "good"),
    "restricted": StateLabel("Restricted", "bad"),
    "undetermined": StateLabel("Undetermined", "warn"),
    "not_yet_applicable": StateLabel("Not yet applicable", "plain"),
    "not_applicable": StateLabel("Not applicable", "plain"),
    # Annexes, holds and sections
    "compliant": StateLabel("Compliant", "good"),
    "not_compliant": StateLabel("Not compliant", "bad"),
    "incomplete": StateLabel("Incomplete", "warn"),
    # Checks
    "pass": StateLabel("Pass", "good"),
    "fail": StateLabel("Fail", "bad"),
    "unknown": StateLabel("Unknown", "warn"),
    # Frames, zones and actions
    "satisfactory": StateLabel("Satisfactory", "good"),
    "open": StateLabel("Open", "bad"),
    "done": StateLabel("Done", "good"),
    "not_gauged": StateLabel("Not gauged", "plain"),
    "ok": StateLabel("Acceptable", "good"),
    "coat": StateLabel("Coat", "warn"),
    "renew": StateLabel("Renew", "bad"),
    # Marks of the thickness report, beside "renew"
    "acceptable": StateLabel("Acceptable", "good"),
    "substantial": StateLabel("Substantial corrosion", "warn"),
    "renewed": StateLabel("Renewed", "good"),
    "not_assessed": StateLabel("Not assessed", "busy"),
    # Campaigns
    "draft": StateLabel("Draft", "busy"),
    "submitted": StateLabel("Submitted", "busy"),
    "accepted": StateLabel("Accepted", "plain"),
    "void": StateLabel("Void", "bad"),
    "preliminary": StateLabel("Preliminary", "busy"),
    # Assessments and reports
    "pending": StateLabel("Pending", "busy"),
    "failed": StateLabel("Failed", "bad"),
    "issued": StateLabel("Issued", "good"),
    "current": StateLabel("Current", "good"),
    "expired": StateLabel("Expired", "warn"),
    "superseded": StateLabel("Superseded", "warn"),
    "revoked": StateLabel("Revoked", "bad"),
}
