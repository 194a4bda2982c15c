"""Refuse a POSTed form whose body arrived incomplete, because Django would read a cut-off 11.5 as 11.

Only gunicorn passes such a body on. waitress waits for the whole request, the API checks its own bodies,
and Django discards an incomplete file.
"""

from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings


def refuse_truncated_forms(application: WSGIApplication) -> WSGIApplication:
    def checked(request: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        is_form = request.get("CONTENT_TYPE", "").lower().startswith("application/x-www-form-urlencoded")
        length = int(request.get("CONTENT_LENGTH") or 0)
        if is_form and length <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE:  # Django refuses a longer one.
            body = request["wsgi.input"].read(length)
            if len(body) < length:
                start_response("400 Bad Request", [("Content-Type", "text/plain")])
                return [b"The form was cut off on its way, and nothing was saved. Send it again."]
            request["wsgi.input"] = BytesIO(body)
        return application(request, start_response)

    return checked
