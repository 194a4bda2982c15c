"""Let a surveyor choose a ship's owner from the society's partners, or add a new owner."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from surveys.models import Organisation, User
from surveys.records import InvalidInput
from surveys.services.people.partners import add_new_owner

from .fields import Choice, Fields, Text

#: This is the value of the choice "A new owner…". It cannot be an organisation's slug.
NEW_OWNER = "+"


def partners(user: User, kind: str) -> list[tuple[str, str]]:
    return list(Organisation.objects.visible_to(user).filter(kind=kind).values_list("slug", "name"))


def owner_fields(user: User, *, required: bool = True) -> Fields:
    advice = "You can invite the owner's users later, on the Organisation page."
    if not (owners := partners(user, "owner")):
        return {"new_owner": Text(label="Owner", max_length=200, required=required, help_text=advice)}
    return {
        "owner": Choice("Owner", [*owners, (NEW_OWNER, "A new owner…")], required=required),
        "new_owner": Text(label="New owner's name", max_length=200, required=False, help_text=advice),
    }


@contextmanager
def chosen_owner(user: User, given: Mapping[str, Any]) -> Iterator[str]:
    """Yield the slug of the chosen owner. A new owner is saved only if the block succeeds."""
    slug = given.get("owner", NEW_OWNER)
    if not slug:
        raise InvalidInput.at("owner", message="The ship is not in your fleet yet, so choose its owner.")
    with transaction.atomic():
        if slug == NEW_OWNER:
            if not given["new_owner"]:
                raise InvalidInput.at("new_owner", message="Give the owner's name.")
            slug = add_new_owner(user, given["new_owner"]).slug
        yield slug
