import sys
from argparse import ArgumentParser
from datetime import date
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from reports.document.contents import RESULT_FILE, SURVEY_FILE
from reports.document.recalculation import MAX_DIFFERENCES, differences
from reports.signing import SigningError, read_certificates
from reports.signing.attachments import MAX_EMBEDDED_BYTES, EmbeddedFilesTooLarge, embedded_files
from reports.signing.check import MAX_PDF_BYTES, SignatureCheck, check_signature
from rules import engine
from surveys import records
from surveys.progress import working
from surveys.states import STATES

MAX_CERTIFICATE_BYTES = 2_000_000
MOST_DIFFERENCES = 50
#: A file whose signature does not hold fails anyway, so its result is only worth a little memory.
MAX_UNTRUSTED_BYTES = 4_000_000
#: A genuine report may be larger than any one upload: its survey can come in parts, and has a history.
TRUSTED_SCALE = 5


class Command(BaseCommand):
    help = "Check a report's signature and recalculate its result, offline. Exits 0 if both hold, else 1."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("pdf", metavar="PDF", type=Path, help="the report")
        parser.add_argument(
            "--trust", metavar="CERT", type=Path, help="the certificate to trust; else the system's roots"
        )

    def handle(self, *args: Any, pdf: Path, trust: Path | None, **options: Any) -> None:
        try:
            content = _read(pdf, MAX_PDF_BYTES)
            trusted = read_certificates(_read(trust, MAX_CERTIFICATE_BYTES)) if trust else None
        except SigningError as error:
            self.stderr.write(str(error))
            sys.exit(1)
        with working("Checking the signature"):
            verdict = check_signature(content, trusted)
        self._signature(verdict, has_own_trust=trusted is not None)
        if not (self._result(content, is_trusted=verdict.valid) and verdict.valid):
            self._say("The report is NOT verified.")
            sys.exit(1)
        but = ", except for the time of its signing" if verdict.unproved else ""
        self._say(
            f"The report is verified{but}. Only its verification page can tell whether it is still current."
        )

    def _signature(self, verdict: SignatureCheck, *, has_own_trust: bool) -> None:
        signer = verdict.signer
        is_self_issued = signer is not None and signer.authority is None
        if not (verdict.valid and signer):
            self._say("Signature: DOES NOT HOLD", *verdict.reasons)
            if verdict.intact:
                self._say(None, "The file has not been changed since that signer signed it.")
            if is_self_issued and not has_own_trust:
                self._say(
                    None, "The key is self-issued. Get the society's certificate, and name it with --trust."
                )
            return
        witness = "a trusted time-stamp proves" if verdict.timestamped else "the signer states"
        when = f"{verdict.signed_at:%Y-%m-%d %H:%M %Z}" if verdict.signed_at else "an unknown day"
        self._say(
            "Signature: holds",
            "The file is intact: it has not been changed since it was signed.",
            f"Signed by {signer.name}{', with a self-issued key' if is_self_issued else ''}.",
            f"Signed on {when}, as {witness}.",
            f"Certificate SHA-256: {signer.fingerprint}",
        )
        if verdict.unproved:
            self._say("Time of signing: can no longer be proved", *verdict.unproved)

    def _result(self, pdf: bytes, *, is_trusted: bool) -> bool:
        try:
            with working("Recalculating the result"):
                survey, stored = _embedded(pdf, is_trusted=is_trusted)
                found = differences(survey, stored)
        except SigningError as error:
            if isinstance(error, EmbeddedFilesTooLarge) and not is_trusted:
                self._say("Result: not recalculated", "For so large a survey, the signature must hold first.")
            else:
                self._say("Result: CANNOT BE RECALCULATED", str(error))
            return False
        self._say("Result: DIFFERS" if found else "Result: recalculated, and the same")
        self._say(None, f"{survey.ship.name}, IMO {survey.ship.imo}, as of {stored['as_of']}.")
        if stored["engine_version"] != engine.VERSION:
            self._say(
                None, f"The report is from engine {stored['engine_version']}. This is {engine.VERSION}."
            )
        self._say(None, *map(str, found[:MOST_DIFFERENCES]))
        if len(found) > MOST_DIFFERENCES:
            at_least = "at least " if len(found) == MAX_DIFFERENCES else ""
            self._say(None, f"And {at_least}{len(found) - MOST_DIFFERENCES:,} more differences.")
        for each in engine.ASSESSMENTS:
            if not found and (part := stored.get(each.status_key)):
                self._say(None, f"{each.title}: {STATES[part['outcome']].words.lower()}.")
        return not found

    def _say(self, heading: str | None, *details: str) -> None:
        """Print lines without control characters, so that text from the file cannot forge a line."""
        for line in filter(None, (heading, *(f"  {detail}" for detail in details))):
            self.stdout.write("".join(letter if letter.isprintable() else " " for letter in line))


def _embedded(pdf: bytes, *, is_trusted: bool) -> tuple[records.SurveyFile, Any]:
    files = embedded_files(pdf, MAX_EMBEDDED_BYTES if is_trusted else MAX_UNTRUSTED_BYTES)
    scale = TRUSTED_SCALE if is_trusted else 1
    if not {SURVEY_FILE, RESULT_FILE} <= files.keys():
        raise SigningError(f"The PDF does not embed {SURVEY_FILE} and {RESULT_FILE}.")
    try:
        stored = records.load_json(files.pop(RESULT_FILE), scale=scale)
        as_of = date.fromisoformat(stored["as_of"])
        if "engine_version" not in stored:
            raise KeyError("engine_version")
    except records.InvalidInput as error:
        raise SigningError(f"The embedded {RESULT_FILE} is not a result: {error.faults[0]}") from None
    except (ValueError, TypeError, KeyError):
        raise SigningError(f"The embedded {RESULT_FILE} is not a result.") from None
    try:
        data = records.load_json(files.pop(SURVEY_FILE), single_use=True, scale=scale)
        return records.parse_survey_file(data, as_of), stored
    except records.InvalidInput as error:
        raise SigningError(f"The embedded {SURVEY_FILE} is not valid: {error.faults[0]}") from None


def _read(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            # `read` reserves as much memory as it is asked for. A pipe has no size.
            return file.read(min(path.stat().st_size or limit, limit) + 1)
    except OSError as error:
        raise SigningError(f"{path} cannot be read: {error.strerror}.") from None
