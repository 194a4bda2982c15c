import json
from io import BytesIO

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from pypdf import PdfReader

from reports import tasks
from reports.issuing import keys, request_report, stored_pdf
from reports.issuing.revoking import revoke
from reports.models import Report
from reports.signing.check import check_signature
from rules import engine
from rules.models import Snapshot
from rules.services import acceptance
from surveys import clock
from surveys.errors import Unavailable, WrongState
from surveys.models import Ship
from surveys.records import InvalidInput
from tests.reports.signing.certificates import as_pkcs12, make_key
from tests.reports.signing.timestamp_service import timestamp_service
from tests.support.reports import accepted_campaign, follow_up, issued_report, settle


def test_an_accepted_campaign_gets_one_signed_report_however_often_it_is_asked_for(world):
    campaign = world.campaign(state="accepted")
    report = request_report(world.surveyor, campaign)
    assert (report.state, report.number) == ("pending", None)
    assert request_report(world.surveyor_admin, campaign) == report
    assert (settle(report).state, report.number) == ("issued", "SOCI-00001")
    assert request_report(world.surveyor, campaign) == report
    assert check_signature(stored_pdf(report), [report.key.certificate])
    assert campaign.history.filter(action="report.issued").count() == 1


@pytest.mark.parametrize("state", ["draft", "submitted", "void"])
def test_only_an_accepted_campaign_has_a_report(world, state):
    with pytest.raises(WrongState, match=f"is {state}"):
        request_report(world.surveyor, world.campaign(state=state))


def test_a_follow_ups_report_supersedes_and_the_forerunner_gets_no_other(world):
    first = issued_report(world)
    second = issued_report(world, follow_up(world, first.campaign))
    first.refresh_from_db()
    assert (first.state, first.superseded_by, second.number) == ("superseded", second, "SOCI-00002")
    with pytest.raises(WrongState, match="A later survey has been accepted"):
        request_report(world.surveyor, first.campaign)

    acceptance.void(world.surveyor, second.campaign, "Wrong ship")
    third = issued_report(world, first.campaign)
    assert [each.state for each in Report.objects.order_by("serial")] == ["superseded", "revoked", "issued"]
    assert third.serial == 3


def test_revoking_needs_a_reason_keeps_the_bytes_and_allows_a_new_report(world):
    report = issued_report(world)
    pdf = stored_pdf(report)
    with pytest.raises(InvalidInput):
        revoke(world.surveyor, report, " ")
    revoke(world.surveyor, report, "Wrong logo")
    assert (report.state, report.reason, stored_pdf(report)) == ("revoked", "Wrong logo", pdf)
    with pytest.raises(WrongState):
        revoke(world.surveyor, report, "Again")
    assert issued_report(world, report.campaign).serial == 2


def test_after_a_change_of_class_each_society_answers_only_for_its_own(world):
    report = issued_report(world)
    Ship.objects.update(society=world.other_surveyor.organisation)
    report = Report.objects.visible_to(world.other_surveyor).get()
    with pytest.raises(PermissionDenied):
        revoke(world.other_surveyor, report, "Not ours")
    revoke(world.surveyor, Report.objects.visible_to(world.surveyor).get(), "Class withdrawn")
    with pytest.raises(WrongState, match="Another class society accepted"):
        request_report(world.other_surveyor, report.campaign)


def test_damaged_or_lost_bytes_are_never_served(world, client):
    report = issued_report(world)
    default_storage.delete(report.file)
    with pytest.raises(Unavailable, match="cannot be read"):
        stored_pdf(report)
    default_storage.save(report.file, ContentFile(b"%PDF-1.7"))
    client.force_login(world.owner)
    response = client.get(f"/reports/{report.pk}/pdf/")
    assert (response.status_code, "is damaged" in response.text) == (503, True)


def test_a_new_key_leaves_earlier_reports_their_certificate_and_destroys_the_old_secret(world):
    first = issued_report(world)
    uploaded = make_key("Example Signer", issuer=make_key("Example Root", role="authority"))
    keys.upload_key(world.surveyor_admin, as_pkcs12(uploaded, "secret"), "secret")
    second = issued_report(world)
    first.key.refresh_from_db()
    assert first.key.sealed == ""
    assert check_signature(stored_pdf(first), [first.key.certificate])
    assert check_signature(stored_pdf(second), uploaded.chain).signer.name == "Example Signer"


def test_an_expired_certificate_stops_the_request_and_the_task(world):
    keys.upload_key(world.surveyor_admin, as_pkcs12(make_key("Short", days=(-1, 1)), ""), "")
    waiting, other = (accepted_campaign(world) for _ in range(2))
    report = request_report(world.surveyor, waiting)
    with time_machine.travel(clock.now().timestamp() + 2 * 86400):
        with pytest.raises(WrongState, match="certificate of Short expired"):
            request_report(world.surveyor, other)
        assert (settle(report).state, report.attempts) == ("failed", 1)
    assert "certificate of Short expired" in report.error


def test_a_key_moves_to_a_new_secret_when_it_is_next_used(world, settings):
    society = world.surveyor.organisation
    _, key = keys.usable_key(society)
    settings.SIGNING_SECRETS = ["a new secret " * 4]
    keys.usable_key(society)
    settings.SECRET_KEY = "another " * 8
    assert keys.usable_key(society)[1] == key
    settings.SIGNING_SECRETS = []
    with pytest.raises(WrongState, match="secret has changed"):
        request_report(world.surveyor, world.campaign(state="accepted"))


def test_a_report_is_issued_whatever_characters_its_text_has(world):
    place = "Yard \U0001f6a2 \U0002a6d6 \uf0fc"  # an emoji, a rare Chinese character, a Wingdings tick
    report = request_report(world.surveyor, world.campaign(state="accepted", place=place))
    tasks.issue(report.pk)
    report.refresh_from_db()
    pdf = PdfReader(BytesIO(stored_pdf(report)))
    assert "[U+F0FC]" in pdf.pages[0].extract_text()
    assert json.loads(pdf.attachments["survey.json"][0])["campaign"]["place"] == place


def test_the_operators_time_stamp_service_stamps_and_its_failure_is_tried_again(world, settings):
    with timestamp_service() as service:
        settings.TIMESTAMP_URL, service.fault = service.url, "error"
        report = settle(request_report(world.surveyor, world.campaign(state="accepted")))
        assert (report.state, report.attempts) == ("pending", 1)
        service.fault = None
        assert settle(report).serial == 1
    assert check_signature(stored_pdf(report), [report.key.certificate, service.certificate]).timestamped


def test_a_result_that_a_newer_engine_contradicts_is_not_signed(world, monkeypatch):
    campaign = world.campaign(state="accepted")
    text = campaign.snapshot.result_text.replace('"outcome":"restricted"', '"outcome":"unrestricted"')
    Snapshot.objects.update(result_text=text)
    monkeypatch.setattr(engine, "VERSION", "99")
    assert "differs at solas_xii_14 › outcome" in settle(request_report(world.surveyor, campaign)).error
