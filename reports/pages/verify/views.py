from collections.abc import Callable
from functools import wraps
from hashlib import file_digest

from allauth.account.adapter import get_adapter
from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from reports.currency import currency_of
from reports.models import Report
from reports.signing.keys import is_self_issued
from rules.results import stored_doubts
from surveys import rates
from surveys.pages.common import download

VISITS_A_MINUTE = 30
MAX_COPY_BYTES = 50_000_000


class CopyForm(forms.Form):
    file = forms.FileField(label="Your copy", widget=forms.FileInput({"accept": "application/pdf,.pdf"}))


def public(view: Callable[[HttpRequest, Report], HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Open to anyone who has the address, within a rate, and kept by no cache or search engine."""

    @login_not_required
    @csrf_exempt  # Nothing here changes anything.
    @wraps(view)
    def guarded(request: HttpRequest, token: str) -> HttpResponseBase:
        response: HttpResponseBase
        if wait := rates.seconds_to_wait(f"verify:{get_adapter().get_client_ip(request)}", VISITS_A_MINUTE):
            response = render(request, "reports/verify/busy.html", status=429)
            response["Retry-After"] = wait
        elif report := Report.objects.signed().filter(token=token.lower()).first():
            response = view(request, report)
        else:
            response = render(request, "reports/verify/unknown.html", status=404)
        add_never_cache_headers(response)
        response["X-Robots-Tag"] = "noindex"
        return response

    return guarded


@public
@require_http_methods(["GET", "HEAD", "POST"])
def verify(request: HttpRequest, report: Report) -> HttpResponse:
    form, copy = CopyForm(), None
    if request.method == "POST":
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > max(MAX_COPY_BYTES, 2 * (report.size or 0)):
            copy = "different"
        elif (form := CopyForm(request.POST, request.FILES)).is_valid():
            # A stranger's file is never parsed: only the very bytes that were signed have this hash.
            digest = file_digest(form.cleaned_data["file"].file, "sha256").hexdigest()
            copy = "identical" if digest == report.sha256 else "different"
    assert report.key
    snapshot = report.campaign.snapshot
    side, girder = ((snapshot.headline or {}).get(part) or {} for part in ("side_structure", "hull_girder"))
    context = {
        "report": report,
        "currency": currency_of(report),
        "ship": snapshot.survey.ship,
        "as_of": snapshot.as_of,
        "headline": snapshot.headline,
        "doubts": stored_doubts([*side.get("reasons", ()), *girder.get("doubts", ())]),
        "self_issued": is_self_issued(report.key.certificate),
        "form": form,
        "copy": copy,
    }
    return render(request, "reports/verify/report.html", context)


@public
@require_safe
def certificate(request: HttpRequest, report: Report) -> HttpResponseBase:
    assert report.key
    return download(report.key.certificate_pem.encode(), f"{report.number}.pem", "application/x-pem-file")
