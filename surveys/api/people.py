"""Define the API routes that identify the caller and list the organisations that it works with."""

from django.http import HttpResponse
from django_filters import ChoiceFilter, FilterSet

from surveys.models import Organisation
from surveys.records import JsonObject

from .base import Call, operation, page_of, paged, reply
from .shapes import Caller, OrganisationRow


class OrganisationFilters(FilterSet):  # type: ignore[misc]
    kind = ChoiceFilter(choices=Organisation.Kind.choices, label="The kind of organisation")


@operation("Say whose token this is", response=Caller)
def get_caller(call: Call) -> HttpResponse:
    user = call.user
    organisation = _row(user.organisation) if user.organisation else None
    return reply({"username": user.username, "role": user.role, "organisation": organisation})


@operation("List organisations", response=page_of(OrganisationRow), filters=OrganisationFilters)
def list_organisations(call: Call) -> HttpResponse:
    """Lists your own organisation. A class society also gets the owners and firms that it works with."""
    return paged(call, Organisation.objects.visible_to(call.user), _row)


def _row(organisation: Organisation) -> JsonObject:
    return {"slug": organisation.slug, "name": organisation.name, "kind": organisation.kind}
