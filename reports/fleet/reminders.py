"""This module e-mails each user a digest of reminders, at most once a day and only if there is news.

A user's `Digest` is a job, so one worker at a time holds it. News counts as told only once the mail
server has taken it, so a missed run or a failed delivery makes the next digest longer and loses nothing.
"""

from datetime import date

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from reports.models import Digest
from rules import jobs
from rules.engine import counted
from surveys import clock, notices
from surveys.models import Organisation, User

from .news import News, news_for

#: A digest lists at most this many entries under one heading. The fleet page has the rest.
MOST_LISTED = 40


def queue_digests() -> None:
    """Queue a job for each user who wants reminders. Any number of workers may call this at any time."""
    Digest.objects.exclude(user__in=_readers()).delete()
    newcomers = _readers().filter(digest=None).values_list("pk", flat=True)
    Digest.objects.bulk_create([Digest(user_id=pk) for pk in newcomers], ignore_conflicts=True)
    resting = Digest.objects.filter(job_state__in=(jobs.FINISHED, jobs.FAILED)).exclude(sent_on=clock.today())
    resting.update(job_state=jobs.WAITING, attempts=0, error="", due_at=timezone.now())
    # The sweep, or the embedded worker, now sends their messages.


def send(digest: Digest) -> None:
    today, user = clock.today(), _readers().filter(pk=digest.user_id).first()
    if user is None or digest.sent_on == today:
        jobs.finish(digest)
        return
    news = news_for(user, today, digest.told)
    if news.changes or news.dues:
        try:
            notices.deliver_message(_message(user, today, news))
        except notices.Undeliverable as error:
            raise jobs.CannotBeDone(str(error)) from None
        jobs.finish(digest, told=news.told, sent_on=today)
    else:
        jobs.finish(digest, **({} if news.told == digest.told else {"told": news.told}))


def _readers() -> QuerySet[User]:
    parties = (Organisation.Kind.OWNER, Organisation.Kind.SOCIETY)
    return User.objects.filter(is_active=True, wants_reminders=True, organisation__kind__in=parties).exclude(
        email=""
    )


def _message(user: User, today: date, news: News) -> EmailMessage:
    counts = ((len(news.changes), "outcome", "changed"), (len(news.dues), "date", "due"))
    subject = ", ".join(f"{counted(count, noun)} {state}" for count, noun, state in counts if count)
    context = {
        "user": user,
        "today": today,
        "site": settings.SITE_URL,
        "changes": news.changes[:MOST_LISTED],
        "more_changes": len(news.changes[MOST_LISTED:]),
        "dues": news.dues[:MOST_LISTED],
        "more_dues": len(news.dues[MOST_LISTED:]),
    }
    body = render_to_string("mail/digest.txt", context)
    return EmailMessage(
        f"Your fleet: {subject}", body, to=[user.email], headers={"Auto-Submitted": "auto-generated"}
    )
