import re
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
from cryptography.hazmat.primitives.hashes import SHA256
from hypothesis import given, settings
from hypothesis import strategies as st
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

from reports.signing import read_certificates, self_issued_key
from reports.signing.check import check_signature
from reports.signing.sign import sign_pdf
from reports.signing.trust import system_roots
from tests.reports.signing.certificates import make_key
from tests.reports.signing.timestamp_service import rsa_key


def gap(pdf):
    """Where the signature itself lies."""
    return tuple(map(int, re.search(rb"/ByteRange ?\[ ?0 (\d+) (\d+)", pdf).groups()))


def flipped(pdf, at):
    return pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :]


def revised(pdf):
    writer, out = IncrementalPdfFileWriter(BytesIO(pdf)), BytesIO()
    writer.root["/Lang"] = TextStringObject("el")
    writer.update_root()
    writer.write(out)
    return out.getvalue()


def test_a_good_signature_names_its_signer_and_time(signed, key):
    verdict = check_signature(signed, read_certificates(key.certificate_pem))
    assert verdict.reasons == ()
    assert verdict.signer == ("Example Register", None, key.certificate.fingerprint(SHA256()).hex())
    assert not verdict.timestamped
    assert abs(verdict.signed_at - datetime.now(UTC)) < timedelta(hours=1)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda pdf: flipped(pdf, 11), "has been changed"),
        (lambda pdf: flipped(pdf, gap(pdf)[1] - 3), "has been changed"),
        (lambda pdf: flipped(pdf, gap(pdf)[0] + 52), "has been changed"),
        (lambda pdf: pdf + b"\n", "does not cover the whole file"),
        (revised, "does not cover the whole file"),
        (lambda pdf: pdf[:-1], "does not cover the whole file"),
        (lambda pdf: pdf[: len(pdf) // 2], "cut short"),
        (lambda pdf: pdf[: pdf.index(b"%%EOF") + 6], "not signed"),
        (lambda pdf: b"", "cannot be read"),
    ],
    ids=[
        "byte",
        "padding",
        "CMS version",
        "appended",
        "revision",
        "last byte cut",
        "half cut",
        "unsigned",
        "empty",
    ],
)
def test_a_spoilt_file_fails(signed, key, spoil, reason):
    verdict = check_signature(spoil(signed), [key.certificate])
    assert not verdict
    assert reason in " ".join(verdict.reasons)


@settings(max_examples=25)
@given(data=st.data())
def test_no_signed_byte_can_change(signed, key, data):
    start, end = gap(signed)
    at = data.draw(st.integers(0, start) | st.integers(end - 1, len(signed) - 1))
    assert not check_signature(flipped(signed, at), [key.certificate]).valid


@given(st.binary())
def test_junk_never_raises(junk):
    assert not check_signature(b"%PDF-1.7\n" + junk + b"\nstartxref\n9\n%%EOF\n", None).valid


def test_a_namesake_an_empty_list_and_the_system_do_not_vouch_for_a_self_issued_key(signed):
    for trusted in ([self_issued_key("Example Register").certificate], [], None):
        (reason,) = check_signature(signed, trusted).reasons
        assert "not vouched for" in reason


def test_trusting_one_signer_does_not_trust_its_authoritys_others(unsigned):
    root = make_key("Example Root", role="authority")
    authority = make_key("Example CA", issuer=root, role="authority")
    ours = make_key("Example Register", issuer=authority, private_key=rsa_key())
    genuine = sign_pdf(unsigned, ours)
    other = sign_pdf(unsigned, make_key("Example Register", issuer=authority))
    published = read_certificates(ours.certificate_pem)
    for trusted in (published, published[::-1], published[:1], [ours.certificate, root.certificate]):
        assert check_signature(genuine, trusted).valid
        assert not check_signature(other, trusted).valid
    assert check_signature(other, [root.certificate]).valid
    assert not check_signature(other, [make_key("Example Root", role="authority").certificate]).valid


def test_a_system_that_keeps_its_roots_in_a_folder_vouches_too(unsigned, tmp_path, monkeypatch, request):
    root = make_key("Example Root", role="authority")
    (tmp_path / "1a2b3c4d.0").write_text(root.certificate_pem)
    (tmp_path / "5e6f7a8b.0").write_text("damaged")
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path))
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "absent.pem"))
    system_roots.cache_clear()
    request.addfinalizer(system_roots.cache_clear)
    assert check_signature(sign_pdf(unsigned, make_key("Example Register", issuer=root))).reasons == ()


def test_a_signer_cannot_certify_another(unsigned, key):
    deputy = make_key("Deputy", issuer=key)
    assert not check_signature(sign_pdf(unsigned, deputy), [key.certificate]).valid
