"""This module checks a PDF's signature without using the network."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from io import BytesIO

from asn1crypto import cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.generic_cms import extract_tst_data_iter
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel

from .bridge import run
from .keys import Signer, signer_of, validity_error
from .trust import is_trusted_signer, offline_context, timestamp_roots

MAX_PDF_BYTES = 100_000_000

# pyHanko logs a traceback for each certificate that it does not trust. The verdict says that in words.
logging.getLogger("pyhanko.sign.validation").setLevel(logging.ERROR)


@dataclass(frozen=True)
class SignatureCheck:
    #: These sentences say why the signature is not valid. There are none if it is valid.
    reasons: tuple[str, ...]
    #: The signer is only a claim unless the signature is valid.
    signer: Signer | None = None
    signed_at: datetime | None = None
    #: This is true if a trusted service proves `signed_at`. Otherwise only the signer states that time.
    timestamped: bool = False
    #: This is true if the file is byte for byte what was signed, even if the signer is not trusted.
    intact: bool = False
    #: These sentences say what can no longer be proved because a certificate has expired since signing.
    unproved: tuple[str, ...] = ()

    @property
    def valid(self) -> bool:
        return not self.reasons

    def __bool__(self) -> bool:
        return self.valid


def check_signature(
    pdf: bytes, trusted_certificates: Sequence[x509.Certificate] | None = None
) -> SignatureCheck:
    """Return whether a trusted signer signed exactly these bytes, with the reasons if not.

    If `trusted_certificates` is None, the system's root certificates are trusted.
    """
    if len(pdf) > MAX_PDF_BYTES:
        return SignatureCheck((f"The file is over {MAX_PDF_BYTES // 1_000_000} MB, too large for a report.",))
    try:
        signatures = PdfFileReader(BytesIO(pdf)).embedded_signatures
        if not signatures:
            return SignatureCheck(("The file is not signed.",))
        return run(_judge(pdf, signatures[0], trusted_certificates))
    except Exception:  # A damaged file can make the parsers raise anything.
        return SignatureCheck(("The file cannot be read as a signed PDF. It may be damaged or cut short.",))


async def _judge(
    pdf: bytes, signature: EmbeddedPdfSignature, trusted: Sequence[x509.Certificate] | None
) -> SignatureCheck:
    now = datetime.now(UTC)
    certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
    signer = signer_of(certificate)
    # This step does not ask who the signer is. That is judged below, once the time of signing is known.
    status = await async_validate_pdf_signature(
        signature,
        signer_validation_context=offline_context([signature.signer_cert], certificate.not_valid_before_utc),
        ts_validation_context=offline_context(timestamp_roots(trusted), _stamped_time(signature) or now),
        skip_diff=True,
    )
    damage = _integrity_faults(pdf, signature, status)
    stamp = status.timestamp_validity
    proven_time = stamp.timestamp if stamp and stamp.trusted else None
    signed_at = proven_time or status.signer_reported_dt

    async def distrust_at(moment: datetime) -> str | None:
        if lapse := validity_error(certificate, moment):
            return f"{lapse} The file was signed on {moment:%Y-%m-%d}."
        if await is_trusted_signer(trusted, signature.signer_cert, signature.other_embedded_certs, moment):
            return None
        by = "this system's root certificates" if trusted is None else "the certificate given"
        return f"The signer, who claims to be {signer.name}, is not vouched for by {by}."

    distrust = await distrust_at(proven_time or now)
    unproved: tuple[str, ...] = ()
    if distrust and not proven_time and signed_at and signed_at < now:
        # A certificate may have expired since. Then the signer is judged at the time that it states.
        distrust = await distrust_at(signed_at)
        unproved = () if distrust or damage else _unproved_time(certificate, now, has_stamp=bool(stamp))
    return SignatureCheck(
        reasons=(*damage, *filter(None, [distrust])),
        signer=signer,
        signed_at=signed_at,
        timestamped=proven_time is not None,
        intact=not damage,
        unproved=unproved,
    )


def _stamped_time(signature: EmbeddedPdfSignature) -> datetime | None:
    stamp = next(extract_tst_data_iter(signature.signer_info, signed=False), None)
    return stamp["encap_content_info"]["content"].parsed["gen_time"].native if stamp else None


def _unproved_time(certificate: x509.Certificate, now: datetime, *, has_stamp: bool) -> tuple[str, ...]:
    return (
        validity_error(certificate, now) or "The certificate of an authority behind the signer has expired.",
        "The file's time-stamp is from a service that is not trusted here. Add its certificate to --trust."
        if has_stamp
        else "The file has no time-stamp.",
        "So it can no longer be proved that the file was signed while that certificate was valid.",
    )


def _integrity_faults(pdf: bytes, signature: EmbeddedPdfSignature, status: PdfSignatureStatus) -> list[str]:
    faults = []
    is_unchanged = status.intact and status.valid and _unsigned_fields_are_usual(signature)
    if not (is_unchanged and _gap_holds_only_the_signature(pdf, signature)):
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
    """Return whether the bytes that the signature leaves out hold only the signature and zero padding."""
    _, start, end, _ = signature.byte_range
    encoded = cms.ContentInfo.load(signature.pkcs7_content).dump().hex().upper()
    return pdf[start:end] == f"<{encoded.ljust(end - start - 2, '0')}>".encode()


def _unsigned_fields_are_usual(signature: EmbeddedPdfSignature) -> bool:
    """Return whether the signature's version and digest fields have the values that Hullbook writes.

    The signature does not protect these fields, and pyHanko does not read them.
    """
    envelope, signer = signature.signed_data, signature.signer_info
    digests = [each.dump() for each in envelope["digest_algorithms"]]
    versions = [envelope["version"].native, signer["version"].native]
    return digests == [signer["digest_algorithm"].dump()] and versions == ["v1", "v1"]
