import asyncio
import subprocess
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
import time_machine
from pypdf import PdfReader

from reports.signing import SigningError, SigningKey, TimestampError, sign
from reports.signing.attachments import embedded_files
from reports.signing.check import SignatureCheck, check_signature
from reports.signing.sign import sign_pdf
from tests.reports.signing.certificates import make_key
from tests.reports.signing.timestamp_service import timestamp_service


@pytest.mark.needs("pdfsig")
def test_poppler_agrees(signed, tmp_path):
    (tmp_path / "report.pdf").write_bytes(signed)
    command = ["pdfsig", "-nocert", tmp_path / "report.pdf"]
    said = subprocess.run(command, capture_output=True, text=True).stdout
    for words in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached", "Example Register"):
        assert words in said


def test_it_certifies_against_any_change_and_keeps_the_marks_of_pdf_a(signed, unsigned):
    assert signed.startswith(unsigned)
    root = PdfReader(BytesIO(signed)).root_object
    assert root["/Perms"]["/DocMDP"]["/Reference"][0]["/TransformParams"]["/P"] == 1
    metadata = root["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3"' in metadata or "part>3<" in metadata
    assert "/OutputIntents" in root
    assert "/Version" not in root
    assert list(root["/Extensions"]) == ["/ESIC"]
    assert {each.get_object()["/UF"] for each in root["/AF"]} == {"survey.json", "result.json"}


def test_an_expired_certificate_stops_the_signing(unsigned):
    with pytest.raises(SigningError, match="certificate of Old Register expired on"):
        sign_pdf(unsigned, make_key("Old Register", days=(-9, -1)))


def test_a_caller_may_have_an_event_loop_running(unsigned, key):
    async def caller():
        return check_signature(sign_pdf(unsigned, key), [key.certificate])

    assert asyncio.run(caller()).valid


def in_days(days):
    return time_machine.travel(datetime.now(UTC) + timedelta(days=days))


@pytest.mark.parametrize("days", [60, 10_000], ids=["the signer's has expired", "the service's has too"])
def test_a_trusted_time_stamp_is_judged_at_its_own_time(unsigned, days):
    key = make_key("Example Register", days=(-1, 30))
    with timestamp_service() as service:
        stamped = sign_pdf(unsigned, key, timestamp_url=service.url)
    with in_days(days):
        verdict = check_signature(stamped, [key.certificate, service.certificate])
        assert (verdict.valid, verdict.timestamped, verdict.unproved) == (True, True, ())
        assert verdict.signed_at < key.certificate.not_valid_after_utc
        assert "not trusted here" in check_signature(stamped, [key.certificate]).unproved[1]


@pytest.mark.parametrize(
    ("authority_days", "signer_days", "words"), [(365, 30, "Register expired on"), (30, 365, "an authority")]
)
def test_an_old_signature_is_intact_and_says_what_is_unproved(unsigned, authority_days, signer_days, words):
    root = make_key("Example Root", role="authority")
    authority = make_key("Example CA", issuer=root, role="authority", days=(-1, authority_days))
    signed = sign_pdf(unsigned, make_key("Example Register", issuer=authority, days=(-1, signer_days)))
    assert check_signature(signed, [root.certificate]).unproved == ()
    with in_days(60):
        verdict = check_signature(signed, [root.certificate])
        assert (verdict.valid, verdict.intact, words in verdict.unproved[0]) == (True, True, True)
        altered = check_signature(signed.replace(b"1.7", b"1.6", 1), [root.certificate])
        assert (altered.valid, altered.intact, altered.unproved) == (False, False, ())
        stranger = check_signature(signed, [make_key("Example Root", role="authority").certificate])
        assert (stranger.valid, stranger.unproved) == (False, ())


@pytest.mark.parametrize("stamped", [False, True])
def test_a_file_that_was_signed_after_the_expiry_fails(unsigned, monkeypatch, stamped):
    key = make_key("Example Register", days=(-9, -1))
    monkeypatch.setattr(SigningKey, "require_usable", lambda key: None)
    monkeypatch.setattr(sign, "check_signature", lambda *arguments: SignatureCheck(()))
    with timestamp_service() as service:
        late = sign_pdf(unsigned, key, timestamp_url=service.url if stamped else None)
    [reason] = check_signature(late, [key.certificate, service.certificate]).reasons
    assert "expired on" in reason


def test_a_signer_cannot_vouch_for_its_own_time(unsigned, key):
    with timestamp_service(issuer=key) as service:
        stamped = sign_pdf(unsigned, key, timestamp_url=service.url)
    assert not check_signature(stamped, [key.certificate]).timestamped


@pytest.mark.parametrize(
    ("fault", "logged"),
    [("error", "503"), ("junk", "ValueError"), ("refusal", "refused"), ("silent", "did not answer")],
)
def test_a_failing_time_stamp_service_stops_the_signing(unsigned, key, fault, logged, caplog):
    timeout_s, message = (0.05, "did not answer") if fault == "silent" else (30, "did not give a time-stamp")
    with timestamp_service() as service:
        service.fault = fault
        with pytest.raises(TimestampError, match=message):
            sign_pdf(unsigned, key, timestamp_url=service.url, timeout_s=timeout_s)
    assert logged in caplog.text


def test_a_stamp_for_other_data_is_not_issued(unsigned, key):
    with timestamp_service() as service:
        service.fault = "wrong_digest"
        with pytest.raises(SigningError, match="belongs to another signature"):
            sign_pdf(unsigned, key, timestamp_url=service.url)


def test_embedded_files_come_back_within_a_limit(signed):
    assert embedded_files(signed, 1002) == {"survey.json": ("Ω" * 500).encode(), "result.json": b"{}"}
    with pytest.raises(SigningError, match="over the limit of 1,001 bytes"):
        embedded_files(signed, 1001)
    with pytest.raises(SigningError, match="cannot be read"):
        embedded_files(signed[:2000])
