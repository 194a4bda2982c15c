"""On this page a class society keeps its named wastage allowances."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from surveys import access
from surveys.models import NamedAllowance
from surveys.pages.common import Request
from surveys.pages.forms import NumberField, faults_into, posted
from surveys.services import allowances
from surveys.typed_numbers import PlausibleRange


class AllowanceForm(forms.Form):
    name = forms.CharField(help_text="Such as “Deck plating”. An existing name is replaced.")
    allowance_percent = NumberField(label="Allowance", unit="%", required=False)
    allowance_mm = NumberField(label="Plus", unit="mm", required=False, plausible=PlausibleRange(0, 150))


@require_http_methods(["GET", "HEAD", "POST"])
def listing(request: Request) -> HttpResponse:
    access.require_surveyor(request.user)
    form = AllowanceForm(posted(request))
    if form.is_valid():
        with faults_into(form):
            saved = allowances.save_allowance(request.user, form.cleaned_data)
            messages.success(request, f"The allowance “{saved}” was saved.")
            return redirect("allowances")
    context = {"form": form, "allowances": NamedAllowance.objects.visible_to(request.user)}
    return render(request, "rules/thickness/allowances.html", context)


@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    allowance = get_object_or_404(NamedAllowance.objects.visible_to(request.user), pk=pk)
    allowances.remove_allowance(request.user, allowance)
    messages.success(request, f"The allowance “{allowance}” was removed. No survey has changed.")
    return redirect("allowances")
