from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from surveys import access, photos
from surveys.models import Attachment
from surveys.pages.common import Request, download, paginate
from surveys.pages.forms import SIDE_CHOICES, faults_into, posted
from surveys.records import SIDES
from surveys.selectors import campaign_for
from surveys.services import attachments as services
from surveys.services.files import content_of

PHOTOS_A_PAGE = 48
_SHEET_SUFFIXES = (".txt", ".csv", ".tsv", ".xlsx", ".xls", ".ods")


class FileInput(forms.FileInput):
    allow_multiple_selected = True


class AttachForm(forms.Form):
    uploads = forms.Field(
        widget=FileInput({"accept": ",".join(photos.SUFFIXES)}),
        label="Photos or PDFs",
        help_text=f"JPEG, PNG, WebP or PDF: up to {services.MAX_AT_ONCE} at a time, "
        f"each of at most {photos.MAX_BYTES // 2**20} MB.",
    )
    caption = forms.CharField(required=False, max_length=200)
    frame = forms.CharField(required=False, max_length=40, strip=False)
    side = forms.ChoiceField(required=False, choices=[("", "Either"), *SIDE_CHOICES])


@require_http_methods(["GET", "POST"])
def attachments(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    frame, side = request.GET.get("frame", ""), request.GET.get("side", "")
    if "\0" in frame or side not in ("", *SIDES):
        raise Http404
    form = AttachForm(posted(request), request.FILES or None, initial={"frame": frame, "side": side})
    if not campaign.ship.has_holds:
        del form.fields["frame"], form.fields["side"]
    if form.is_bound:
        access.require_readings_writer(request.user, campaign)
    if form.is_valid():
        with faults_into(form):
            count = len(services.attach(request.user, campaign, **form.cleaned_data))
            news = f"Attached {count} file{pluralize(count)}." if count else "That was already attached."
            messages.success(request, news)
            return redirect(request.get_full_path())
    listed = campaign.attachments.select_related("added_by").defer("thumbnail")
    if frame:
        listed = listed.of_frame(frame, side)
    context: dict[str, Any] = {
        "campaign": campaign,
        "form": form,
        "where": Attachment(frame=frame, side=side).where,
        "page": paginate(request, listed.filter(kind=Attachment.Kind.PHOTO), PHOTOS_A_PAGE),
        "lists": {
            "Documents": listed.filter(kind=Attachment.Kind.DOCUMENT),
            "Uploaded readings": listed.filter(kind=Attachment.Kind.READINGS),
        },
        "is_empty": not listed.exists(),
    }
    return render(request, "surveys/workflow/attachments.html", context)


@require_safe
def serve(request: Request, pk: int) -> HttpResponseBase:
    """Show a photo, or download any other file. The name gets the suffix that fits the content."""
    attachment = get_object_or_404(Attachment.objects.visible_to(request.user).defer("thumbnail"), pk=pk)
    is_sheet = attachment.kind == Attachment.Kind.READINGS
    suffixes = _SHEET_SUFFIXES if is_sheet else photos.SUFFIXES[attachment.content_type]
    name = attachment.filename + ("" if attachment.filename.lower().endswith(suffixes) else suffixes[0])
    content_type = "application/octet-stream" if is_sheet else attachment.content_type
    response = download(content_of(attachment), name, content_type)
    if attachment.kind == Attachment.Kind.PHOTO:
        response["Content-Disposition"] = response["Content-Disposition"].replace("attachment", "inline", 1)
    return _with_sandbox_headers(response)


@require_safe
def thumbnail(request: Request, pk: int) -> HttpResponseBase:
    photo = get_object_or_404(Attachment.objects.visible_to(request.user), pk=pk, kind=Attachment.Kind.PHOTO)
    response = HttpResponse(bytes(photo.thumbnail or b""), content_type="image/jpeg")
    response["Cache-Control"] = "private, no-cache"
    return _with_sandbox_headers(response)


@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    campaign = campaign_for(request.user, pk)
    access.require_readings_writer(request.user, campaign)
    key = request.POST.get("file", "")
    found = campaign.attachments.filter(pk=key).first() if key.isdecimal() and len(key) < 19 else None
    if found:
        services.detach(request.user, found)
    messages.success(request, f"Removed “{found}”." if found else "The file has already been removed.")
    return redirect("attachments", pk)


def _with_sandbox_headers(response: HttpResponseBase) -> HttpResponseBase:
    """Add the headers that stop a browser from running any script in a user's file."""
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    response["X-Content-Type-Options"] = "nosniff"
    return response
