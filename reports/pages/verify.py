"""These public pages say whether a report is genuine and current."""

import re
from collections.abc import Callable
from functools import wraps
from hashlib import file_digest
from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from reports.issuing.validity import report_validity
from reports.models import Report
from rules.display.results import stored_doubts
from rules.engine.history import stated_outcomes
from surveys import rates
from surveys.pages.common import download

MAX_COPY_BYTES = 50_000_000
VISITS_A_MINUTE = 30

View = Callable[..., HttpResponseBase]

_CODE = re.compile("(?:.*/verify/)?([0-9a-f]{32})/?")


class PdfHashField(forms.FileField):
    """This field's value is the SHA-256 of the uploaded file, so a stranger's PDF is never parsed."""

    widget = forms.FileInput({"accept": "application/pdf,.pdf", "class": "drop-area"})

    def clean(self, data: Any, initial: Any = None) -> str | None:
        upload = super().clean(data, initial)
        return file_digest(upload.file, "sha256").hexdigest() if upload else None


class CopyForm(forms.Form):
    file = PdfHashField(label="Your copy")


class SearchForm(forms.Form):
    file = PdfHashField(label="Drop the report's PDF here, or choose it", required=False)
    code = forms.CharField(
        label="Or type its verification code",
        help_text="The code is at the foot of the first page. It has 32 letters and digits.",
        required=False,
        max_length=300,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}),
    )

    def clean_code(self) -> str:
        """Accept the code with or without spaces and hyphens, or the whole verification address."""
        text = re.sub(r"[\s-]", "", self.cleaned_data["code"].lower())
        if found := _CODE.fullmatch(text):
            return found[1]
        if text:
            raise forms.ValidationError(
                "A verification code has 32 characters: the digits 0 to 9 and the letters a to f. "
                "It is not the report number."
            )
        return ""

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError("Choose the report's PDF, or type its verification code.")


def is_longer_than(request: HttpRequest, most_bytes: int) -> bool:
    length = request.headers.get("Content-Length", "")
    return length.isdecimal() and int(length) > most_bytes


def public(view: View) -> View:
    """Open a view to everyone, limit the rate of its requests, and keep it from caches and search engines."""

    @login_not_required
    @csrf_exempt  # Nothing here changes anything.
    @wraps(view)
    def limited(request: HttpRequest, **arguments: str) -> HttpResponseBase:
        response: HttpResponseBase
        if wait := rates.seconds_to_wait(f"verify:{get_adapter().get_client_ip(request)}", VISITS_A_MINUTE):
            response = render(request, "reports/verify/busy.html", status=429)
            response["Retry-After"] = wait
        else:
            response = view(request, **arguments)
        add_never_cache_headers(response)
        response["X-Robots-Tag"] = "noindex"
        return response

    return limited


def with_report(view: Callable[[HttpRequest, Report], HttpResponseBase]) -> View:
    """Decorate a view so that it receives the signed report whose token is in the URL."""

    @wraps(view)
    def found(request: HttpRequest, token: str) -> HttpResponseBase:
        if report := Report.objects.signed().filter(token=token.lower()).first():
            return view(request, report)
        return render(request, "reports/verify/unknown.html", status=404)

    return found


@public
@require_http_methods(["GET", "HEAD", "POST"])
def find_report(request: HttpRequest) -> HttpResponse:
    """Find a report by its verification code or by its PDF. A report number would be too easy to guess."""
    form, not_found = SearchForm(), None
    if request.method == "POST" and is_longer_than(request, MAX_COPY_BYTES):
        not_found = "large"
    elif request.method == "POST" and (form := SearchForm(request.POST, request.FILES)).is_valid():
        reports, code, sha256 = Report.objects.signed(), form.cleaned_data["code"], form.cleaned_data["file"]
        report = reports.filter(token=code).first() if code else reports.filter(sha256=sha256).first()
        if report and sha256:
            return _report_page(request, report, CopyForm(), _comparison(report, sha256))
        if report:
            return redirect("verify", report.token)
        not_found = "code" if code else "file"
    context = {"form": form, "not_found": not_found, "most_mb": MAX_COPY_BYTES // 10**6}
    return render(request, "reports/verify/search.html", context)


@public
@with_report
@require_http_methods(["GET", "HEAD", "POST"])
def verify(request: HttpRequest, report: Report) -> HttpResponse:
    form, copy = CopyForm(), None
    if request.method == "POST" and is_longer_than(request, max(MAX_COPY_BYTES, 2 * (report.size or 0))):
        copy = "different"
    elif request.method == "POST" and (form := CopyForm(request.POST, request.FILES)).is_valid():
        copy = _comparison(report, form.cleaned_data["file"])
    return _report_page(request, report, form, copy)


def _comparison(report: Report, sha256: str) -> str:
    return "identical" if sha256 == report.sha256 else "different"


def _report_page(request: HttpRequest, report: Report, form: CopyForm, copy: str | None) -> HttpResponse:
    assert report.key
    snapshot = report.campaign.snapshot
    stated = stated_outcomes(snapshot.headline or {})
    reasons = [text for each in stated for key in ("reasons", "doubts") for text in each.part.get(key, ())]
    context = {
        "report": report,
        "validity": report_validity(report),
        "ship": snapshot.survey.ship,
        "as_of": snapshot.as_of,
        "outcomes": stated,
        "doubts": stored_doubts(reasons),
        "self_issued": report.key.signer.authority is None,
        "form": form,
        "copy": copy,
    }
    return render(request, "reports/verify/report.html", context)


@public
@with_report
@require_safe
def certificate(request: HttpRequest, report: Report) -> HttpResponseBase:
    assert report.key
    return download(report.key.certificate_pem.encode(), f"{report.number}.pem", "application/x-pem-file")
