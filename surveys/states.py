"""Give the label and colour of every outcome and state, so that pages, mail, workbooks and PDFs agree."""

from typing import Literal, NamedTuple

Tone = Literal["good", "warn", "bad", "plain", "busy"]


class State(NamedTuple):
    words: str
    tone: Tone


STATES = {
    # SOLAS XII/14
    "unrestricted": State("Unrestricted", "good"),
    "restricted": State("Restricted", "bad"),
    "undetermined": State("Undetermined", "warn"),
    "not_yet_applicable": State("Not yet applicable", "plain"),
    "not_applicable": State("Not applicable", "plain"),
    # Annexes, holds and sections
    "compliant": State("Compliant", "good"),
    "not_compliant": State("Not compliant", "bad"),
    "incomplete": State("Incomplete", "warn"),
    # Checks
    "pass": State("Pass", "good"),
    "fail": State("Fail", "bad"),
    "unknown": State("Unknown", "warn"),
    # Frames, zones and actions
    "satisfactory": State("Satisfactory", "good"),
    "open": State("Open", "bad"),
    "done": State("Done", "good"),
    "not_gauged": State("Not gauged", "plain"),
    "ok": State("Acceptable", "good"),
    "coat": State("Coat", "warn"),
    "renew": State("Renew", "bad"),
    # Marks of the thickness report, beside "renew"
    "acceptable": State("Acceptable", "good"),
    "substantial": State("Substantial corrosion", "warn"),
    "renewed": State("Renewed", "good"),
    "not_assessed": State("Not assessed", "busy"),
    # Campaigns
    "draft": State("Draft", "busy"),
    "submitted": State("Submitted", "busy"),
    "accepted": State("Accepted", "plain"),
    "void": State("Void", "bad"),
    "preliminary": State("Preliminary", "busy"),
    # Assessments and reports
    "pending": State("Pending", "busy"),
    "failed": State("Failed", "bad"),
    "issued": State("Issued", "good"),
    "current": State("Current", "good"),
    "expired": State("Expired", "warn"),
    "superseded": State("Superseded", "warn"),
    "revoked": State("Revoked", "bad"),
}
