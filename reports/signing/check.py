"""Checking a PDF's signature, offline."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from io import BytesIO

from asn1crypto import cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel

from .bridge import run
from .keys import fingerprint, is_self_issued, out_of_date, plain_name
from .trust import offline, timestamp_roots, vouches_for

MAX_PDF_BYTES = 100_000_000

# pyHanko logs a traceback for each certificate that it does not trust. The verdict says that in words.
logging.getLogger("pyhanko.sign.validation").setLevel(logging.ERROR)


@dataclass(frozen=True)
class Verdict:
    #: Why the signature does not hold, in plain words. Empty if it does.
    reasons: tuple[str, ...]
    #: As the certificate has it: only a claim unless the verdict is valid.
    signer: str | None = None
    fingerprint: str | None = None
    self_issued: bool = False
    signed_at: datetime | None = None
    #: Whether a trusted service vouches for `signed_at`. If not, it is the signer's own word.
    timestamped: bool = False

    @property
    def valid(self) -> bool:
        return not self.reasons

    def __bool__(self) -> bool:
        return self.valid


def check_signature(pdf: bytes, trusted_certificates: Sequence[x509.Certificate] | None = None) -> Verdict:
    """Whether a trusted signer signed exactly these bytes. None trusts the system's roots. Never raises."""
    if len(pdf) > MAX_PDF_BYTES:
        return Verdict((f"The file is over {MAX_PDF_BYTES // 1_000_000} MB, too large for a report.",))
    try:
        signatures = PdfFileReader(BytesIO(pdf)).embedded_signatures
        if not signatures:
            return Verdict(("The file is not signed.",))
        return run(_judge(pdf, signatures[0], trusted_certificates))
    except Exception:  # a damaged file can make the parsers raise anything
        return Verdict(("The file cannot be read as a signed PDF. It may be damaged or cut short.",))


async def _judge(
    pdf: bytes, signature: EmbeddedPdfSignature, trusted: Sequence[x509.Certificate] | None
) -> Verdict:
    now = datetime.now(UTC)
    certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
    signer = plain_name(certificate.subject)
    # This step takes the signer at its word. Trust is judged below, once the time of signing is known.
    status = await async_validate_pdf_signature(
        signature,
        signer_validation_context=offline([signature.signer_cert], certificate.not_valid_before_utc),
        ts_validation_context=offline(timestamp_roots(trusted), now),
        skip_diff=True,
    )
    reasons = _integrity_faults(pdf, signature, status)
    stamp = status.timestamp_validity
    proven_time = stamp.timestamp if stamp and stamp.trusted else None
    moment = proven_time or now
    if lapse := out_of_date(certificate, moment):
        reasons.append(f"{lapse} No trusted time-stamp shows that the file was signed while it held.")
    elif not await vouches_for(trusted, signature.signer_cert, signature.other_embedded_certs, moment):
        by = "this system's root certificates" if trusted is None else "the certificate given"
        reasons.append(f"The signer, who claims to be {signer}, is not vouched for by {by}.")
    return Verdict(
        reasons=tuple(reasons),
        signer=signer,
        fingerprint=fingerprint(certificate),
        self_issued=is_self_issued(certificate),
        signed_at=proven_time or status.signer_reported_dt,
        timestamped=proven_time is not None,
    )


def _integrity_faults(pdf: bytes, signature: EmbeddedPdfSignature, status: PdfSignatureStatus) -> list[str]:
    faults = []
    unsigned_bytes_hold = _gap_holds_only_the_signature(pdf, signature) and _envelope_is_plain(signature)
    if not (status.intact and status.valid and unsigned_bytes_hold):
        faults.append("The file has been changed since it was signed.")
    elif not status.trusted:
        faults.append("The signer's certificate is not for signing documents, or its algorithm is too weak.")
    _, _, tail_start, tail_length = signature.byte_range
    if status.coverage != SignatureCoverageLevel.ENTIRE_FILE or tail_start + tail_length != len(pdf):
        faults.append("The signature does not cover the whole file: it was added to or cut after signing.")
    if (stamp := status.timestamp_validity) and not (stamp.intact and stamp.valid):
        faults.append("The time-stamp is damaged, or belongs to another signature.")
    return faults


def _gap_holds_only_the_signature(pdf: bytes, signature: EmbeddedPdfSignature) -> bool:
    """The one stretch that a signature cannot cover is its own place, which is padded with zeros."""
    _, start, end, _ = signature.byte_range
    encoded = cms.ContentInfo.load(signature.pkcs7_content).dump().hex().upper()
    return pdf[start:end] == f"<{encoded.ljust(end - start - 2, '0')}>".encode()


def _envelope_is_plain(signature: EmbeddedPdfSignature) -> bool:
    """CMS leaves these fields unsigned, and pyHanko does not read them."""
    envelope, signer = signature.signed_data, signature.signer_info
    digests = [each.dump() for each in envelope["digest_algorithms"]]
    versions = [envelope["version"].native, signer["version"].native]
    return digests == [signer["digest_algorithm"].dump()] and versions == ["v1", "v1"]
