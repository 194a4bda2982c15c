from django.http import HttpResponse

from surveys.models import Form
from surveys.records import FormList
from surveys.selectors import campaign_for
from surveys.services import forms

from .base import Call, operation, reply
from .entries import WriteParameters
from .shapes import WriteCounts

_WRITING = {"body": FormList, "query": WriteParameters, "response": WriteCounts}


@operation("Read the forms", response=FormList, conditional=True)
def get_forms(call: Call, pk: int) -> HttpResponse:
    """Lists the campaign's forms. Every row has an `id`, by which a repair names it."""
    campaign = campaign_for(call.user, pk)
    return reply({"forms": Form.as_json(campaign)}, of=campaign)


@operation("Add forms", conditional=True, **_WRITING)
def add_forms(call: Call, pk: int) -> HttpResponse:
    """Adds forms to a draft. The reply counts forms.

    Each replaces any form with the same `form`, `space`, `structure` and `frame`.
    """
    return _write_forms(call, pk, replace=False)


@operation("Replace all forms", conditional=True, **_WRITING)
def replace_forms(call: Call, pk: int) -> HttpResponse:
    """Replaces all the forms of a draft. The reply counts forms."""
    return _write_forms(call, pk, replace=True)


def _write_forms(call: Call, pk: int, *, replace: bool) -> HttpResponse:
    campaign, dry_run = campaign_for(call.user, pk), call.query(WriteParameters).dry_run
    change = forms.save_forms(
        call.user, campaign, call.body, replace=replace, revision=call.revision(campaign), dry_run=dry_run
    )
    return reply({"dry_run": dry_run, **change.as_json()}, of=campaign)
