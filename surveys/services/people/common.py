"""Lock, validate and create organisations and users."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count

from allauth.account.models import EmailAddress
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.utils.text import slugify

from surveys import records
from surveys.models import Organisation, User
from surveys.records import Fault, InvalidInput, collect, refuse
from surveys.records.base import Line


@dataclass(frozen=True)
class Person:
    username: str
    first_name: str
    last_name: str
    password: str = field(repr=False)


class _OneLine(records.Record):
    text: Line


@contextmanager
def locked_people(user: User, organisation_id: int | None = None) -> Iterator[None]:
    """Open a transaction, lock the user's organisation and the other one given, and reload the user."""
    keys = [key for key in (user.organisation_id, organisation_id) if key]
    with transaction.atomic():
        list(Organisation.objects.select_for_update(no_key=True).filter(pk__in=keys).order_by("pk"))
        user.refresh_from_db()
        yield


def organisation_of(user: User) -> Organisation:
    """Return the organisation of a user who is known to have one."""
    assert user.organisation
    return user.organisation


def field_faults(row: models.Model, *names: str) -> list[Fault]:
    """Return the validation errors of the named fields of a model instance. Text must be a single line."""
    faults: list[Fault] = []
    for name in names:
        found: list[Fault] = []
        value = getattr(row, name)
        try:
            row.clean_fields(exclude={column.name for column in row._meta.fields} - {name})
        except ValidationError as error:
            found += map(Fault, error.messages)
        if isinstance(value, str) and not found:
            with collect(found):
                records.parse_record(_OneLine, {"text": value})
        faults += (Fault(fault.message, (name,)) for fault in found)
    return faults


def create_organisation(kind: str, name: str) -> Organisation:
    organisation = Organisation(kind=kind, name=name.strip())
    refuse(field_faults(organisation, "kind", "name"))
    stem = slugify(name)[:50].strip("-_") or kind
    for serial in count(1):
        organisation.slug = stem if serial == 1 else f"{stem}-{serial}"
        try:
            with transaction.atomic():
                organisation.save()
        except IntegrityError:
            continue
        break
    return organisation


def create_user(person: Person, email: str, organisation: Organisation, role: str) -> User:
    user = User(
        username=User.normalize_username(person.username),
        first_name=person.first_name,
        last_name=person.last_name,
        email=email.lower(),
        organisation=organisation,
        role=role,
    )
    faults = field_faults(user, "username", "first_name", "last_name", "email")
    try:
        validate_password(person.password, user)
    except ValidationError as error:
        faults += (Fault(message, ("password",)) for message in error.messages)
    refuse(faults)
    if User.objects.filter(email__iexact=email).exists():
        message = f"{email} already has an account. Ask to be invited under another address."
        raise InvalidInput.at(message=message)
    user.set_password(person.password)
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise InvalidInput.at("username", message="This username is taken. Choose another.") from None
    EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
    return user
