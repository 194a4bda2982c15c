"""On this page a society's administrator sets the signing key and the logo for its reports."""

from base64 import b64encode
from datetime import timedelta
from urllib.parse import urlsplit

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from reports.issuing import keys, logos
from reports.models import Logo
from reports.signing import MAX_PKCS12_BYTES
from surveys import clock
from surveys.pages.common import Request
from surveys.pages.forms import faults_into

EXPIRY_NOTICE = timedelta(days=90)


class KeyForm(forms.Form):
    file = forms.FileField(label="Key file", widget=forms.FileInput({"accept": ".p12,.pfx"}))
    password = forms.CharField(
        label="The file's password",
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
        help_text="It opens the file once, and is not kept.",
    )


class LogoForm(forms.Form):
    logo = forms.FileField(
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        help_text="PNG or JPEG. It is printed up to 45 mm wide and 16 mm high.",
    )


@sensitive_post_parameters("password")
@require_http_methods(["GET", "HEAD", "POST"])
def signing(request: Request) -> HttpResponse:
    society, action = keys.administered_society(request.user), request.POST.get("action")
    key_form = KeyForm(request.POST, request.FILES) if action == "upload-key" else KeyForm()
    logo_form = LogoForm(request.POST, request.FILES) if action == "upload-logo" else LogoForm()
    if done := _act(request, action, key_form, logo_form):
        messages.success(request, done)
        return redirect("signing")

    in_use, logo = keys.key_in_use(society), Logo.objects.filter(society=society).first()
    context = {
        "key": in_use,
        "expires_soon": in_use and in_use.certificate.not_valid_after_utc < clock.now() + EXPIRY_NOTICE,
        "trouble": in_use and keys.key_error(in_use),
        "keys": society.signing_keys.annotate(signed=Count("reports")).order_by("-pk"),
        "key_form": key_form,
        "logo": logo and b64encode(logo.png).decode(),
        "logo_form": logo_form,
        # The rest of the address may hold a password.
        "timestamp_host": urlsplit(settings.TIMESTAMP_URL).hostname,
        "latest_error": society.reports.values_list("error", flat=True).first(),
    }
    return render(request, "reports/issuing/signing.html", context)


def _act(request: Request, action: str | None, key_form: KeyForm, logo_form: LogoForm) -> str | None:
    if key_form.is_valid():
        with faults_into(key_form):
            content = key_form.cleaned_data["file"].read(MAX_PKCS12_BYTES + 1)
            keys.upload_key(request.user, content, key_form.cleaned_data["password"])
            return "New reports are signed with the key that you uploaded."
    if logo_form.is_valid():
        with faults_into(logo_form):
            logos.set_logo(request.user, logo_form.cleaned_data["logo"].read(logos.MAX_LOGO_BYTES + 1))
            return "New reports carry this logo."
    if action == "make-key":
        keys.make_key(request.user)
        return "New reports are signed with a new self-issued key."
    if action == "remove-logo":
        logos.set_logo(request.user, None)
        return "New reports carry no logo."
    return None
