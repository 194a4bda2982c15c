"""Save and remove the wastage allowances that a class society keeps under names of its own."""

from typing import Any

from django.db import transaction
from pydantic import Field

from surveys import access, records
from surveys.models import NamedAllowance, Organisation, User
from surveys.records import InvalidInput, Record
from surveys.records.base import FilledLine
from surveys.records.entries import AllowanceMm
from surveys.records.forms import AllowancePercent

from .common import audit

MAX_ALLOWANCES = 500


class Allowance(Record):
    """This is a maximum allowable diminution. If both parts are given, they are added together."""

    allowance_percent: AllowancePercent | None = None
    allowance_mm: AllowanceMm | None = None


class AllowanceWithName(Allowance):
    name: FilledLine = Field(description="Such as “Deck plating”")


def require_amount(allowance: Allowance) -> None:
    if allowance.allowance_percent is None and allowance.allowance_mm is None:
        raise InvalidInput.at("allowance_percent", message="Give a percentage, a number of mm, or both.")


def save_allowance(user: User, data: Any) -> NamedAllowance:
    """Add a named allowance to the user's society, in place of any that has the same name."""
    access.require_surveyor(user)
    record = records.parse_record(AllowanceWithName, data)
    require_amount(record)
    name = record.name.strip()
    with transaction.atomic():
        society = Organisation.objects.select_for_update(no_key=True).get(users=user)
        earlier = society.allowances.filter(name=name).first()
        if earlier is None and society.allowances.count() >= MAX_ALLOWANCES:
            raise InvalidInput.at("name", message=f"A society may have at most {MAX_ALLOWANCES} allowances.")
        amounts = {"allowance_percent": record.allowance_percent, "allowance_mm": record.allowance_mm}
        saved, _ = NamedAllowance.objects.update_or_create(amounts, society=society, name=name)
        before = {"allowance": earlier.amount} if earlier else None
        audit(user, society, "allowance.saved", f"Saved the allowance “{saved}”.", before)
    return saved


def remove_allowance(user: User, allowance: NamedAllowance) -> None:
    access.require_surveyor(user)
    with transaction.atomic():
        audit(user, allowance.society, "allowance.removed", f"Removed the allowance “{allowance}”.")
        allowance.delete()
