"""Tell `js/drafts.js` that a posted form has arrived, so that the browser can delete its draft."""

import re

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import resolve_url
from django.utils.deprecation import MiddlewareMixin

#: This names the form's field that holds the draft's id, and also the cookie that returns the id.
RECEIPT = "draft_id"


class DraftReceiptMiddleware(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.method != "POST" or response.status_code >= 400 or request.path_info.startswith("/api/"):
            return response
        draft_id, target = request.POST.get(RECEIPT, ""), response.get("Location", "")
        is_from_script = "HX-Request" in request.headers  # Such a request previews a form and saves nothing.
        is_logged_out = target.startswith(resolve_url(settings.LOGIN_URL))
        if re.fullmatch("[a-z0-9]{1,20}", draft_id) and not (is_from_script or is_logged_out):
            receipt = f"{draft_id}.{'redirected' if target else 'answered'}"
            response.set_cookie(RECEIPT, receipt, samesite="Strict", secure=settings.SESSION_COOKIE_SECURE)
        return response
