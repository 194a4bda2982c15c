"""This module does the work of the task that prints, signs and saves a report.

A report's number is printed in it, but a failed task must leave no gap in the numbers. So the task prints the
society's next number, and takes it only when it saves. If another report took that number first, the task
prints again.
"""

import re
from hashlib import sha256

from django.conf import settings
from django.db.models import Max

from reports.document.contents import Issue
from reports.document.pdf import CannotPrint, collector_paused
from reports.document.recalculation import differences
from reports.document.render import render
from reports.issuing import validity
from reports.models import Report, SocietyKey, StatusPeriod
from reports.signing import SigningError, TimestampError
from reports.signing.sign import sign_pdf
from rules import engine, jobs
from rules.models import Snapshot
from surveys import clock, notices
from surveys.errors import Unavailable
from surveys.models import Campaign, Organisation
from surveys.services.common import audit, locked

from . import files
from .gathering import contents_of
from .keys import society_locked, usable_key
from .services import why_not_issuable


def issue(report: Report) -> None:
    try:
        issued = False
        while jobs.still_claimed(report).exists() and not issued:
            with collector_paused():
                issued = _attempt(report)
    except TimestampError as error:  # Unlike the other errors, this one is worth another attempt.
        raise Unavailable(str(error)) from error
    except (SigningError, CannotPrint) as error:
        raise jobs.CannotBeDone(str(error)) from None


def _attempt(report: Report) -> bool:
    """Print, sign and save the report. Return False if it must be printed again."""
    campaign = Campaign.objects.select_related("ship", "snapshot").get(pk=report.campaign_id)
    _require_issuable(report, campaign)
    _require_reproducible(campaign.snapshot)
    stored_key, key = usable_key(report.society)
    serial, now = _next_serial(report.society), clock.now()
    issued = Issue(
        number=_number(report.society, serial),
        at=now,
        verify_url=report.verify_url,
        certificate=key.certificate,
        supersedes=[str(each.number) for each in validity.reports_to_supersede(campaign)],
        caveats=validity.survey_validity(campaign, now.date()).reasons,
        place=report.place or campaign.place or "",
    )
    contents = contents_of(campaign, campaign.snapshot, campaign.snapshot.parties, report.society, issued)
    pdf = sign_pdf(
        render(contents),
        key,
        timestamp_url=settings.TIMESTAMP_URL or None,
        timeout_s=3 * settings.SERVICE_TIMEOUT_SECONDS,
        reason=f"Report {issued.number} on IMO {contents.survey.ship.imo}",
    )
    name = files.store(report, pdf)
    signed = {"file": name, "size": len(pdf), "sha256": sha256(pdf).hexdigest(), "issuer": contents.society}
    try:
        saved = _save(report, campaign, issued, serial, stored_key, signed)
    except jobs.CannotBeDone:  # After any other error the row may have been saved, so the file must stay.
        files.discard(name)
        raise
    if saved:
        files.discard_attempts(report)
    else:
        files.discard(name)
    return saved


def _save(
    report: Report, campaign: Campaign, issued: Issue, serial: int, key: SocietyKey, signed: dict[str, object]
) -> bool:
    with locked(campaign), society_locked(report.society):
        _require_issuable(report, campaign)
        earlier = validity.reports_to_supersede(campaign)
        key.refresh_from_db()
        as_printed = [each.number for each in earlier] == issued.supersedes and key.retired_at is None
        if not as_printed or serial != _next_serial(report.society):
            return False
        signed |= {"serial": serial, "number": issued.number, "issued_at": issued.at, "key": key}
        if not jobs.finish(report, **signed):
            return False
        report.refresh_from_db()
        StatusPeriod.objects.filter(campaign=campaign).update(is_unreported=False)
        audit(report.requested_by, campaign, "report.issued", f"Issued report {report.number}.")
        for each in earlier:
            each.ending, each.ended_at, each.superseded_by = Report.Ending.SUPERSEDED, issued.at, report
            each.save(update_fields=["ending", "ended_at", "superseded_by"])
            summary = f"Report {report.number} superseded report {each.number}."
            audit(None, each.campaign, "report.superseded", summary, {"state": "issued"})
        notices.notify_owner(campaign, report.requested_by, "has a signed report")
    return True


def _require_issuable(report: Report, campaign: Campaign) -> None:
    if refusal := why_not_issuable(campaign, report.society):
        raise jobs.CannotBeDone(refusal)


def _require_reproducible(snapshot: Snapshot) -> None:
    """Raise `CannotBeDone` if today's engine gives a result that differs from the accepted result.

    Today's engine writes the report's calculations, so they would contradict its outcome.
    """
    if snapshot.engine_version != engine.VERSION and (found := differences(snapshot.survey, snapshot.result)):
        raise jobs.CannotBeDone(
            f"The calculation has been updated since acceptance, and its result differs at {found[0].place}. "
            "Accept a follow-up, and issue that one's report."
        )


def _next_serial(society: Organisation) -> int:
    last: int | None = society.reports.aggregate(last=Max("serial"))["last"]
    return (last or 0) + 1


def _number(society: Organisation, serial: int) -> str:
    """Return the society's initials and the serial, such as ERS-00012 for example-register-of-shipping."""
    words = [word for word in re.findall("[a-z]+", society.slug.lower()) if word not in ("of", "the", "and")]
    initials = "".join(word[0] for word in words) if len(words) > 1 else "".join(words)
    return f"{initials[:4].upper() or 'R'}-{serial:05d}"
