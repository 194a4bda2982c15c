"""After a transfer and a sale, no address tells the former society, owner or firm what happened later.

The addresses come from the URL configuration, so a new page or route is tried without a change here.
"""

import re
from io import BytesIO
from zipfile import is_zipfile

import pytest
from django.core import mail
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import URLResolver, get_resolver

from reports.fleet.reminders import queue_digests
from reports.issuing import request_report
from rules.services import corrections, findings
from surveys.models import Attachment, AuditEntry, Organisation, User
from surveys.services import campaigns, ships, uploads
from tests import cases
from tests.support.api import Caller, ok
from tests.support.reports import issued_report, settle
from tests.support.transfers import accepted_elsewhere, transfer
from tests.support.world import run_jobs
from tests.surveys.sheets.files import unzipped

from .test_table import LIBRARIES, Party

#: Every later name contains the word, and the later deadweight has these digits.
SECRET = re.compile(rb"secret(?![\"-])|98,?765", re.IGNORECASE)
FORMER = ("other_surveyor", "other_owner", "other_firm")


def patterns(resolver, above=""):
    for entry in resolver.url_patterns:
        if not isinstance(entry, URLResolver):
            yield above + str(entry.pattern)
        elif str(entry.pattern) not in LIBRARIES:
            yield from patterns(entry, above + str(entry.pattern))


def addresses(start, key):
    """Yield every address that is about one thing, such as "ships/", or with no `start` about nothing."""
    for pattern in patterns(get_resolver()):
        if not start and "<" not in pattern:
            yield f"/{pattern}"
        elif start and re.match(f"(api/v1/)?{start}<", pattern):
            yield "/" + re.sub("<[^>]+>", "1", re.sub("<[^>]+>", str(key), pattern, count=1))


def content_of(response):
    body = b"".join(response.streaming_content) if response.streaming else response.content
    body = b"".join(unzipped(body).values()) if is_zipfile(BytesIO(body)) else body
    return body + str(response.headers).encode()


@pytest.fixture
def old(world):
    """Return the former society's campaign, after the new society has worked on the ship."""
    old = accepted_elsewhere(world, "bulk-03")
    settle(request_report(world.other_surveyor, old))
    run_jobs()
    mail.outbox.clear()
    for organisation in Organisation.objects.exclude(slug__startswith="other"):
        Organisation.objects.filter(pk=organisation.pk).update(name=f"Secret {organisation.kind}")
    User.objects.exclude(username__startswith="other").update(last_name="Secret")
    world.surveyor.refresh_from_db()
    ship = transfer(world, old.ship)
    changes = {"name": "Secret Star", "deadweight_t": 98765, "class_number": "Secret 1"}
    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | changes)
    first_finding = findings.findings_seen_by(world.surveyor, ship)[0]["id"]
    findings.withdraw_findings(world.surveyor, ship, [first_finding], "Secret reason")
    follow_up = corrections.open_follow_up(world.surveyor, old)
    assert (follow_up.firm, follow_up.firm_name) == (None, "Example other firm")
    world.advance(follow_up, "accepted")
    issued_report(world, follow_up)
    data = cases.raw("bulk-03")["campaign"] | {"place": "Secret Yard"}
    draft = campaigns.open_campaign(world.surveyor, ship, data, "firm")
    reading = data["readings"][0]
    rows = f"frame,side,zone,thickness,remark\n{reading['frame']},P,A,11.5,Secret remark"
    read = uploads.read_file(world.firm, draft, SimpleUploadedFile("Secret.csv", rows.encode()), None)
    uploads.save_file(world.firm, draft, read, replace=False, revision=None, dry_run=False)
    queue_digests()
    run_jobs()
    return old


def test_nothing_later_reaches_a_former_party(world, old):
    ship, wrong = old.ship, []
    later = [
        address for each in ship.campaigns.exclude(pk=old.pk) for address in addresses("campaigns/", each.pk)
    ]
    later += [at for each in Attachment.objects.all() for at in addresses("(files|attachments)/", each.pk)]
    its_own = [*addresses("ships/", ship.imo), *addresses("campaigns/", old.pk)]
    its_own += [at for each in AuditEntry.objects.filter(ship=ship) for at in addresses("history/", each.pk)]
    general = [*addresses("", None), *addresses("reports/", old.reports.get().pk)]
    assert min(map(len, (later, its_own, general))) > 30
    for who in FORMER:
        party = Party(getattr(world, who))
        for address in (*later, *its_own, *general):
            cache.clear()
            party.client.cookies.load(party.cookies)
            response = party.client.get(address, headers=party.headers)
            if found := SECRET.search(content := content_of(response)):
                wrong.append(
                    f"{address} tells {who}: {content[max(found.start() - 60, 0) : found.end() + 20]}"
                )
            if address in later or (address in its_own and who != "other_firm"):
                with transaction.atomic():
                    statuses = {response.status_code, party.status("POST", address, {})}
                    transaction.set_rollback(True)
                if statuses - {404, 405}:
                    wrong.append(f"{address} gives {who} {statuses}")
    assert not wrong, "\n".join(wrong)
    assert mail.outbox
    assert not [message.subject for message in mail.outbox if message.to[0].startswith("other")]


def test_a_firm_sees_and_finds_the_ship_only_as_it_was(world, old, client):
    firm, first = Caller(world.other_firm), cases.raw("bulk-03")["ship"]
    seen = ok(firm.get(f"ships/{old.ship.imo}/"))
    assert (seen["name"], seen["holds"], seen["owner"]) == (first["name"], first["holds"], "other-owner")
    for query, count in (("name=secret", 0), ("owner=owner", 0), ("owner=other-owner", 1)):
        assert len(ok(firm.get(f"ships/?{query}"))["results"]) == count
    assert ok(firm.get("fleet/?search=secret"))["results"] == []
    client.force_login(world.other_firm)
    assert "fleet" in client.get("/search/?search=secret")["Location"]
    assert old.ship.imo in client.get(f"/search/?search={first['name']}")["Location"]


def test_a_firm_sees_todays_ship_while_it_has_an_open_survey(world):
    ship = world.campaign(state="accepted").ship
    ships.edit_ship(world.surveyor, ship, ship.record().as_json() | {"name": "Renamed"})
    firm, at = Caller(world.firm), f"ships/{ship.imo}/"
    assert ok(firm.get(at))["name"] != "Renamed"
    draft = campaigns.open_campaign(world.surveyor, ship, {"kind": "occasional"}, "firm")
    assert ok(firm.get(at))["name"] == "Renamed"
    campaigns.discard_campaign(world.surveyor, draft)
    assert ok(firm.get(at))["name"] != "Renamed"
