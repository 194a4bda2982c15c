"""Parse an API request's query string and body, and enforce their size limits.

DRF's JSONParser is not used, because it has no limits and accepts a key that is given twice.
"""

from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, TypeVar, cast

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.http import parse_etags
from rest_framework.exceptions import ParseError, UnsupportedMediaType
from rest_framework.request import Request

from surveys import records, sheets
from surveys.models import Campaign, Ship, User
from surveys.records import Fault, InvalidInput, JsonObject, Record, collect
from surveys.records.base import without_keys

from .operations import Operation, QueryParameters
from .problems import ParameterFault, Problem
from .replies import etag_of

Q = TypeVar("Q", bound=QueryParameters)

#: This leaves room for the boundaries and the text fields beside the file.
MAX_MULTIPART_BYTES = sheets.MAX_UPLOAD_BYTES + 2**16


@dataclass
class Call:
    request: Request
    operation: Operation
    #: The JSON body, or the text fields of a multipart body. It is `{}` if no body was sent.
    body: Any = field(default_factory=dict)
    file: "UploadedFile[bytes] | None" = None
    #: The valid query parameters.
    parameters: JsonObject = field(default_factory=dict)
    #: The errors in the query, headers or body. They give status 400, unless 404, 403 or 409 applies too.
    faults: list[Fault] = field(default_factory=list)

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def query(self, model: type[Q]) -> Q:
        return model.model_validate({k: v for k, v in self.parameters.items() if k in model.model_fields})

    def revision(self, subject: Ship | Campaign) -> int | None:
        """Return the revision that the If-Match header requires, or None if it requires none.

        An outdated ETag gives 0, which no ship or campaign has, so the service raises `ChangedMeanwhile`.
        """
        header = self.request.headers.get("If-Match")
        if header is None or header.strip() == "*":
            return None
        # A proxy that compresses a reply marks its tag as weak. The revision is the same.
        tags = {tag.removeprefix("W/") for tag in parse_etags(header)}
        return subject.revision if etag_of(subject) in tags else 0


def read_call(request: Request, operation: Operation) -> Call:
    call = Call(request, operation)
    _read_query(call)
    if request.method not in ("GET", "HEAD"):
        with collect(call.faults):
            _read_body(call)
    return call


def _read_query(call: Call) -> None:
    model, filters = call.operation.query, getattr(call.operation.filters, "base_filters", {})
    given = _known_parameters(call.request.query_params, [*filters, *model.model_fields], call.faults)
    for name in (name for name in filters if name in given):
        try:
            filters[name].field.clean(given[name])
        except ValidationError as error:
            call.faults += [ParameterFault(message, (name,)) for message in error.messages]
    call.parameters = {} if _has_faults(model, without_keys(given, *filters), call.faults) else given


def _known_parameters(values: QueryDict, known: list[str], faults: list[Fault]) -> JsonObject:
    given = {}
    for name, listed in values.lists():
        if name not in known:
            nearest = get_close_matches(name[:60], known, n=1)
            advice = f"Did you mean “{nearest[0]}”?" if nearest else f"Known: {', '.join(known) or 'none'}."
            faults.append(ParameterFault(f"This route has no such parameter. {advice}", (name[:60],)))
        elif len(listed) > 1:
            faults.append(ParameterFault("Give this parameter once.", (name,)))
        elif not listed[0]:
            faults.append(ParameterFault("Give this parameter a value, or leave it out.", (name,)))
        else:
            given[name] = listed[0]
    return given


def _has_faults(model: type[Record], values: JsonObject, faults: list[Fault]) -> bool:
    try:
        records.parse_record(model, values)
    except InvalidInput as error:
        faults += [ParameterFault(fault.message, fault.path) for fault in error.faults]
        return True
    return False


def _read_body(call: Call) -> None:
    operation, length = call.operation, _length(call.request)
    media = call.request.content_type.partition(";")[0].strip().lower()
    if length and media == "multipart/form-data" and operation.form:
        _refuse_above(MAX_MULTIPART_BYTES, length, f"A file may have {sheets.MAX_UPLOAD_BYTES // 2**20} MiB")
        return _read_form(call, operation.form)
    if length and media != "application/json" and not media.endswith("+json"):
        alternative = ", or the file as multipart/form-data" if operation.form else ""
        raise UnsupportedMediaType(media, f"Send the body with Content-Type: application/json{alternative}.")
    _refuse_above(records.MAX_JSON_BYTES, length, f"JSON may have {records.MAX_JSON_BYTES // 2**20} MiB")
    # The stream is read, because `request.body` would apply Django's smaller limit for forms.
    content = call.request._request.read(length)
    if len(content) < length:
        raise InvalidInput.at(message="The body was cut off on its way. Send it again.")
    if operation.body:
        call.body = records.load_json(content, single_use=True)
    elif content.strip():
        options = records.parse_record(operation.options or Record, records.load_json(content))
        call.body = options.as_json()
    return None


def _read_form(call: Call, model: type[Record]) -> None:
    try:
        fields, files = call.request.POST.copy(), call.request.FILES
    except ParseError as error:
        raise InvalidInput.at(message=f"{error.detail}.") from None
    for name in model.model_fields:
        if fields.getlist(name) == [""]:  # As a form sends a choice that nobody made.
            del fields[name]
    if fields.pop("file", None) or list(files) != ["file"] or len(files.getlist("file")) > 1:
        raise InvalidInput([ParameterFault("Send one file, with its name, in the field “file”.", ("file",))])
    given = _known_parameters(fields, list(model.model_fields), call.faults)
    if not _has_faults(model, given, call.faults):
        call.body, call.file = given, files.getlist("file")[0]


def _length(request: Request) -> int:
    stated = request.META.get("CONTENT_LENGTH") or ""
    if not stated and "Transfer-Encoding" in request.headers:
        raise Problem(411, "State the body's Content-Length.")
    return int(stated) if stated.isdecimal() else 0


def _refuse_above(limit: int, length: int, rule: str) -> None:
    if length > limit:
        raise Problem(413, f"{rule} at most. This body has {length:,} bytes.")
