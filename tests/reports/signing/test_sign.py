import asyncio
import subprocess
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
import time_machine
from pypdf import PdfReader

from reports.signing import SigningError, TimestampError
from reports.signing.attachments import embedded_files
from reports.signing.check import check_signature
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


def test_only_a_trusted_time_stamp_outlives_the_certificate(unsigned):
    key = make_key("Example Register", days=(-1, 30))
    with timestamp_service() as service:
        stamped = sign_pdf(unsigned, key, timestamp_url=service.url)
    plain = sign_pdf(unsigned, key)
    both = [key.certificate, service.certificate]
    assert check_signature(stamped, [key.certificate]).valid
    with time_machine.travel(datetime.now(UTC) + timedelta(days=60)):
        verdict = check_signature(stamped, both)
        assert verdict.valid
        assert verdict.timestamped
        assert verdict.signed_at < key.expires
        for pdf, trusted in [(plain, both), (stamped, [key.certificate])]:
            assert "expired on" in check_signature(pdf, trusted).reasons[0]


def test_a_signer_cannot_vouch_for_its_own_time(unsigned, key):
    with timestamp_service(issuer=key) as service:
        stamped = sign_pdf(unsigned, key, timestamp_url=service.url)
    assert not check_signature(stamped, [key.certificate]).timestamped


@pytest.mark.parametrize("fault", ["error", "junk", "refusal", "silent"])
def test_a_failing_time_stamp_service_stops_the_signing(unsigned, key, fault):
    timeout_s, message = (0.05, "did not answer") if fault == "silent" else (30, "did not give a time-stamp")
    with timestamp_service() as service:
        service.fault = fault
        with pytest.raises(TimestampError, match=message):
            sign_pdf(unsigned, key, timestamp_url=service.url, timeout_s=timeout_s)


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
