from itertools import islice

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from surveys.models import AuditEntry
from surveys.pages.common import Request
from surveys.pages.workflow.earlier import old_values
from surveys.services.undo import is_ship_edit, undo_edit

from .editing import ShipEditor, record_faults_into
from .effects import confirming_effects

MAX_LINES = 20


@require_http_methods(["GET", "POST"])
def undo(request: Request, imo: str, pk: int) -> HttpResponse:
    edit = ShipEditor(request, imo, managers_only=True)
    entry = get_object_or_404(AuditEntry.objects.visible_to(request.user), ship=edit.ship, pk=pk)
    if not is_ship_edit(entry):
        raise Http404("Only an edit of the ship's record can be undone.")
    form = forms.Form(edit.posted)
    if form.is_valid():
        with record_faults_into(form, edit.data):
            with confirming_effects(request, edit.ship):
                undo_edit(request.user, entry)
            messages.success(request, "The edit is undone.")
            return redirect("ship-history", imo)
    lines = list(islice(old_values(entry), MAX_LINES + 1))
    return edit.page(
        "surveys/ship/undo.html",
        form=form,
        entry=entry,
        lines=lines[:MAX_LINES],
        has_more=len(lines) > MAX_LINES,
    )
