"""Store a user's corrections to an uploaded workbook, and remember them for the organisation's next one."""

from dataclasses import replace
from hashlib import sha256

from django.utils import timezone
from pydantic import TypeAdapter

from surveys.models import RememberedHeader, StagedFile, User
from surveys.sheets import Corrections, HeaderMeanings, Inspection

#: An organisation keeps this many headers. The least recently used one is forgotten first.
MAX_REMEMBERED_HEADERS = 1000

_CORRECTIONS, _MEANINGS = TypeAdapter(Corrections), TypeAdapter(HeaderMeanings)


def corrections_for(user: User, staged: StagedFile | None = None) -> Corrections:
    """Return the corrections for reading a file: those remembered from earlier files, plus its own."""
    rows = RememberedHeader.objects.filter(organisation=user.organisation_id).values_list("key", "meanings")
    remembered = {key: _MEANINGS.validate_python(meanings) for key, meanings in rows}
    own = own_corrections(staged) if staged else Corrections()
    return replace(own, headers={**remembered, **own.headers})


def own_corrections(staged: StagedFile) -> Corrections:
    return _CORRECTIONS.validate_python(staged.corrections)


def save_corrections(staged: StagedFile, corrections: Corrections) -> None:
    staged.corrections = _CORRECTIONS.dump_python(corrections, mode="json")
    StagedFile.objects.filter(pk=staged.pk).update(corrections=staged.corrections)


def digest_of(corrections: Corrections, inspection: Inspection) -> str:
    """Return a hash of the corrections that a preview used, so that a change before saving is noticed."""
    used = sorted({table.header.key for table in inspection.tables} & corrections.headers.keys())
    headers = [corrections.headers[key] for key in used]
    shaping = (headers, corrections.layouts, sorted(corrections.left_out), corrections.answers)
    return sha256(repr(shaping).encode()).hexdigest()[:16]


def remember_headers(user: User, corrections: Corrections, inspection: Inspection) -> None:
    """Store the column meanings chosen for an uploaded file, so that they apply to later uploads too."""
    remembered = RememberedHeader.objects.filter(organisation=user.organisation_id)
    used = {table.header.key: table.header.words for table in inspection.tables if not table.is_left_out}
    for key, words in used.items():
        meanings = corrections.headers.get(key, HeaderMeanings())
        meanings = replace(meanings, words={**meanings.words, **inspection.words.get(key, {})})
        if words and meanings != HeaderMeanings():
            stored = {
                "words": words,
                "meanings": _MEANINGS.dump_python(meanings, mode="json"),
                "used_at": timezone.now(),
            }
            remembered.update_or_create(organisation=user.organisation, key=key, defaults=stored)
        elif key in corrections.headers:
            remembered.filter(key=key).delete()
    oldest = remembered.order_by("-used_at").values_list("pk", flat=True)[MAX_REMEMBERED_HEADERS:]
    remembered.filter(pk__in=list(oldest)).delete()
