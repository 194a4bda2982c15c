"""Make a POST with an `Idempotency-Key` do its work only once, however often it is sent."""

import json
import re
import zlib
from collections.abc import Callable
from datetime import timedelta
from hashlib import sha256

from django.db import transaction
from django.http import HttpResponse
from django.utils import timezone

from surveys.errors import WrongState
from surveys.models import StoredReply

from .calls import Call
from .problems import ParameterFault, Problem

HEADER = "Idempotency-Key"
KEY_PATTERN = "[!-~]([ -~]{0,253}[!-~])?"
LIFETIME = timedelta(days=7)


def key_of(call: Call) -> str | None:
    key = call.request.headers.get(HEADER) if call.request.method == "POST" else None
    if key is not None and not re.fullmatch(KEY_PATTERN, key):
        call.faults.append(ParameterFault("A key is 1 to 255 ASCII characters, such as a UUID.", (HEADER,)))
    return key


def run_once(call: Call, key: str, prepare: Callable[[], Callable[[], HttpResponse]]) -> HttpResponse:
    """Return the reply that is stored for the idempotency key, or else run the request and store its reply.

    The key, the work and the reply share one transaction, so a crash keeps all of them or none.
    A refusal leaves the key free. A second request with the key waits at the unique index, and then
    finds the reply.
    """
    fingerprint = _fingerprint(call)
    drop_expired()
    if stored := StoredReply.objects.filter(user=call.user, key=key).first():
        return _replay(stored, fingerprint)
    work = prepare()
    with transaction.atomic():
        stored, is_new = StoredReply.objects.get_or_create(
            {"fingerprint": fingerprint}, user=call.user, key=key
        )
        if not is_new:
            return _replay(stored, fingerprint)
        try:
            return _store(stored, work())
        except WrongState as error:
            # The transaction still commits, to keep any assessment that the refused request has queued.
            stored.delete()
            refusal = error
    raise refusal


def drop_expired() -> None:
    if (expired := StoredReply.objects.filter(stored_at__lt=timezone.now() - LIFETIME)).exists():
        expired.delete()


def _fingerprint(call: Call) -> str:
    """Return a hash of the request that ignores spacing, the order of keys and multipart boundaries."""
    file = None
    if call.file is not None:
        file = sha256(call.file.read()).hexdigest()
        call.file.seek(0)
    content = [call.request.path, call.parameters, call.body, file]
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _store(stored: StoredReply, response: HttpResponse) -> HttpResponse:
    stored.status, stored.headers = response.status_code, dict(response.headers)
    stored.content = zlib.compress(response.content, 1)
    stored.save()
    return response


def _replay(stored: StoredReply, fingerprint: str) -> HttpResponse:
    if stored.fingerprint != fingerprint:
        raise Problem(422, f"This {HEADER} was used for another request. Give each request a key of its own.")
    headers = stored.headers | {"Idempotent-Replayed": "true"}
    return HttpResponse(zlib.decompress(stored.content), status=stored.status, headers=headers)
