"""This module certifies a PDF with a PAdES signature."""

import asyncio
import logging
from io import BytesIO

from asn1crypto import cms, tsp
from asn1crypto.keys import PrivateKeyInfo
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.pdf_utils.extensions import DeveloperExtension
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.signers.pdf_cms import SimpleSigner
from pyhanko.sign.signers.pdf_signer import PdfSignatureMetadata, PdfSigner
from pyhanko.sign.timestamps.aiohttp_client import HTTPTimeStamper
from pyhanko.sign.timestamps.common_utils import TimestampRequestError
from pyhanko_certvalidator.registry import SimpleCertificateStore

from .bridge import run, to_asn1
from .check import check_signature
from .errors import SigningError, TimestampError
from .keys import SigningKey

TIMESTAMP_TIMEOUT_S = 15.0
logger = logging.getLogger(__name__)


def sign_pdf(
    pdf: bytes,
    key: SigningKey,
    *,
    timestamp_url: str | None = None,
    timeout_s: float = TIMESTAMP_TIMEOUT_S,
    reason: str | None = None,
) -> bytes:
    """Return the PDF with a signature that certifies it against any change.

    The signature is invisible, which keeps PDF/A intact: the document draws its own mark. The RFC 3161
    service at `timestamp_url` is asked twice, first for the size of its stamp, and has `timeout_s` each time.
    """
    key.require_usable()
    metadata = PdfSignatureMetadata(
        field_name="Signature",
        md_algorithm="sha256",
        subfilter=SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=MDPPerm.NO_CHANGES,
        reason=reason,
    )
    service = _TimestampService(timestamp_url, timeout_s) if timestamp_url else None
    signer = PdfSigner(metadata, _signer(key), timestamper=service)
    signed: bytes = run(signer.async_sign_pdf(_PdfAWriter(BytesIO(pdf)))).getvalue()
    # Signed bytes are stored for good, so a signature that readers would refuse must never leave here.
    verdict = check_signature(signed, [key.certificate])
    if not verdict.valid:
        raise SigningError(" ".join(["The new signature does not hold.", *verdict.reasons]))
    return signed


def _signer(key: SigningKey) -> SimpleSigner:
    private_der = key.private_key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    chain = SimpleCertificateStore.from_certs(map(to_asn1, key.chain))  # type: ignore[no-untyped-call]
    return SimpleSigner(
        signing_cert=to_asn1(key.certificate),
        signing_key=PrivateKeyInfo.load(private_der),
        cert_registry=chain,
    )


class _PdfAWriter(IncrementalPdfFileWriter):
    """This writer keeps the file at PDF 1.7 for PDF/A-3. With an EC key, pyHanko would declare PDF 2.0."""

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        super().ensure_output_version(min(version, (1, 7)))  # type: ignore[no-untyped-call]

    def register_extension(self, ext: DeveloperExtension) -> None:
        if ext.base_version != "/2.0":
            super().register_extension(ext)


class _TimestampService(HTTPTimeStamper):
    """This time-stamp client has a time limit, and raises `TimestampError` for every failure.

    The error's message leaves out the service's address, which may hold a password.
    """

    def __init__(self, url: str, timeout_s: float) -> None:
        super().__init__(url, timeout=timeout_s + 1)
        self.timeout_s = timeout_s

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        """Ask the service for a time-stamp, and raise an error with the service's reason if it refuses.

        A refusal has no token, so asn1crypto would only call it malformed.
        """
        response = await super().async_request_tsa_response(req)
        status = tsp.PKIStatusInfo.load(response.contents).native
        if status["status"] != "granted":
            reasons = [status["status"], *(status["status_string"] or ()), *(status["fail_info"] or ())]
            raise TimestampRequestError(f"The service refused the request: {', '.join(reasons)}")
        return response

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            return await asyncio.wait_for(
                super().async_timestamp(message_digest, md_algorithm), self.timeout_s
            )
        except TimeoutError:
            problem = f"did not answer within {self.timeout_s:g} s"
            logger.error("The time-stamp service %s", problem)
        except Exception as error:  # pyHanko lets through whatever the network or a malformed reply raises.
            logger.error("The time-stamp service failed: %s", _causes(error))
            problem = "could not be reached, or did not give a time-stamp"
        raise TimestampError(f"The time-stamp service {problem}. Try again, or have its address checked.")


def _causes(error: BaseException) -> str:
    """Return one text for an error and all its causes, because pyHanko wraps the real cause in its own."""
    behind = error.__cause__ or error.__context__
    return f"{type(error).__name__}: {error}" + (f", caused by {_causes(behind)}" if behind else "")
