"""Provide what every ship page needs to load the ship's record as JSON, change one part, and save it."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import render

from surveys import access, records
from surveys.models import Campaign, Ship
from surveys.pages.common import Request
from surveys.pages.forms import faults_into, posted
from surveys.records import Fault, InvalidInput, JsonObject
from surveys.records.faults import Path
from surveys.selectors import ship_for
from surveys.services.ships import edit_ship, require_repairs_unaltered

from .effects import confirming_effects
from .error_locations import located_message
from .fields import Fields, display_value

#: One typing error in a run of frames causes an error for each frame, so only the first few are shown.
MAX_SHOWN = 10
CHANGED_MEANWHILE = (
    "Someone changed this after you loaded the page. What you typed is still here: "
    "open the page in a new tab to see the record as it is now, and make your change there."
)


@dataclass(frozen=True)
class Fieldset:
    title: str
    fields: list[forms.BoundField]

    @property
    def is_folded(self) -> bool:
        """Return whether the group is shown closed, because all its fields are optional and blank."""
        return bool(self.title) and not any(
            each.field.required or each.errors or each.value() not in (None, "", []) for each in self.fields
        )


class RecordPartForm(forms.Form):
    """This form edits one part of a ship's record, and is refused if someone else has changed that part.

    Changes to other parts do not matter, so a colleague's work on hold 1 does not cost the typing for hold 2.
    """

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self, part: Any, groups: Mapping[str, Fields], data: QueryDict | None, **options: Any
    ) -> None:
        super().__init__(data, **options)
        self.groups = groups
        self.initial["seen"] = sha256(json.dumps(part, sort_keys=True).encode()).hexdigest()
        for fields in groups.values():
            self.fields.update(deepcopy(fields))

    def clean_seen(self) -> None:
        if self.cleaned_data["seen"] != self.initial["seen"]:
            self.add_error(None, CHANGED_MEANWHILE)

    def mark_cells(self, faults: list[Fault], at: Path | None) -> list[Fault]:
        """Attach validation errors to the cells of the form's tables, and return those that have no cell."""
        return faults

    def fieldsets(self) -> list[Fieldset]:
        return [Fieldset(title, [self[name] for name in fields]) for title, fields in self.groups.items()]

    def display_values(self) -> list[tuple[str, list[tuple[str, str]]]]:
        return [
            (
                group.title,
                [(str(each.label), display_value(each.field, each.initial)) for each in group.fields],
            )
            for group in self.fieldsets()
        ]


class RecordForm(RecordPartForm):
    """This form edits one JSON object. A field's name is the path of its key, such as frame__depth_mm."""

    def __init__(
        self, stated: JsonObject, groups: Mapping[str, Fields], data: QueryDict | None, **options: Any
    ) -> None:
        super().__init__(stated, groups, data, **options)
        self.stated = stated
        self.keys = [name for fields in groups.values() for name in fields]
        for name in self.keys:
            if (value := value_at(stated, name)) is not None:
                self.initial[name] = value

    def edited(self) -> JsonObject:
        """Return the object with the user's changes. A key whose field was not changed stays as it was."""
        data = deepcopy(self.stated)
        for name in self.keys:
            field, bound = self.fields[name], self[name]
            if name in self.cleaned_data and field.has_changed(field.to_python(bound.initial), bound.data):
                value = self.cleaned_data[name]
                put(data, name, value.isoformat() if isinstance(value, date) else value)
        return data

    def typed_so_far(self) -> JsonObject:
        """Return the edited object for a live preview, leaving out the fields that have errors."""
        self.is_valid()
        return self.edited() if self.is_bound else self.stated


def value_at(data: Any, name: str) -> Any:
    for key in name.split("__"):
        data = data.get(key) if isinstance(data, dict) else None
    return data


def put(data: JsonObject, name: str, value: Any) -> None:
    """Set a value in nested dictionaries at a path such as frame__depth_mm.

    A blank value removes the key, and any dictionary that this leaves empty.
    """
    key, _, below = name.partition("__")
    if below:
        inner = data.get(key) or {}
        put(inner, below, value)
        value = inner
    if value in (None, "", [], {}):
        data.pop(key, None)
    else:
        data[key] = value


class ShipEditor:
    """This loads a ship's record for one request, and saves the changes that the view makes to `data`.

    A POST needs permission to manage the ship. With `managers_only`, a GET needs it too.
    """

    def __init__(self, request: Request, imo: str, *, managers_only: bool = False) -> None:
        self.request = request
        self.ship: Ship = ship_for(request.user, imo)
        self.posted = posted(request)
        if managers_only or self.posted is not None:
            access.require_manager(request.user, self.ship)
        self.revision = self.ship.revision
        self.record = self.ship.record()
        #: The view changes this JSON copy of the record, and then saves it.
        self.data = self.record.as_json()

    @property
    def bulk_carrier(self) -> records.BulkCarrier:
        if not isinstance(self.record, records.BulkCarrier):
            raise Http404("An oil tanker has no holds or side frames.")
        return self.record

    @property
    def action(self) -> str:
        """Return the name of the button that was pressed."""
        return self.request.POST.get("do", "")

    def store(self, done: str, owner: str | None = None) -> None:
        require_repairs_unaltered(self.ship, self.data)
        with confirming_effects(self.request, self.ship):
            edit_ship(self.request.user, self.ship, self.data, owner=owner, revision=self.revision)
        messages.success(
            self.request, done if self.ship.revision != self.revision else "Nothing was changed."
        )

    def store_deletion(self, done: str) -> bool:
        """Save `data` after the view has deleted a part, and return whether that succeeded.

        It fails with a message if the ship has changed since the user loaded the page.
        """
        if self.request.POST.get("revision") != str(self.revision):
            messages.error(
                self.request, "Someone changed the ship after you loaded the page, so nothing was deleted."
            )
            return False
        try:
            self.store(done)
        except InvalidInput as error:
            messages.error(
                self.request, f"Nothing was changed. {located_message(error.faults[0], self.data)}"
            )
            return False
        return True

    def save(
        self,
        form: forms.BaseForm,
        done: str,
        *,
        at: Path | None = None,
        whole: str = "",
        owner: str | None = None,
    ) -> bool:
        """Save `data` and return True, or add the errors to the form and return False."""
        with record_faults_into(form, self.data, at, whole):
            self.store(done, owner)
        return not form.errors

    def page(self, template: str, **context: Any) -> HttpResponse:
        editable = access.can_manage(self.request.user, self.ship)
        common = {"ship": self.ship, "editable": editable, "fitted": _fitted_by_survey(self.ship)}
        return render(self.request, template, common | context)


@contextmanager
def record_faults_into(
    form: forms.BaseForm, data: JsonObject, at: Path | None = None, whole: str = ""
) -> Iterator[None]:
    """Show validation errors on a form that edits the part of the record at the path `at`.

    An error in one key goes to that key's field, and an error in the whole part to the field `whole`.
    An error elsewhere in the record goes to the top of the form, with its location in words.
    """

    def for_the_form(fault: Fault) -> Fault:
        if at is not None and fault.path[: len(at)] == at:
            name = "__".join(map(str, fault.path[len(at) :])) or whole
            if name in form.fields and not form[name].is_hidden:
                return Fault(fault.message, (name,))
        return Fault(located_message(fault, data))

    with faults_into(form):
        try:
            yield
        except InvalidInput as error:
            left = form.mark_cells(error.faults, at) if isinstance(form, RecordPartForm) else error.faults
            faults = [for_the_form(fault) for fault in left]
            if len(faults) > MAX_SHOWN:
                faults.sort(key=lambda fault: not fault.path)
                faults[MAX_SHOWN:] = [Fault(f"These are the first {MAX_SHOWN} of {len(faults):,} errors.")]
            raise InvalidInput(faults) from None


def index_of(items: list[JsonObject], key: str, value: object) -> int | None:
    return next((index for index, item in enumerate(items) if item[key] == value), None)


def _fitted_by_survey(ship: Ship) -> list[tuple[Campaign, list[str]]]:
    """Return each campaign whose repairs changed the ship's structure, with a label for each such repair."""
    repairs = defaultdict(list)
    for each in ship.fitted():
        repairs[each.campaign].append(each.label)
    campaigns = Campaign.objects.in_bulk(repairs)
    return [(campaigns[pk], labels) for pk, labels in repairs.items()]
