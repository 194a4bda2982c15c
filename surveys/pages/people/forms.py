from typing import Any

from django import forms

from surveys.models import User
from surveys.pages.forms import DateField
from surveys.services.people.common import Person

_ROLES = [
    (User.Role.VIEWER, "Viewer: reads everything, and changes nothing"),
    (User.Role.EDITOR, "Editor: does the organisation's daily work"),
    (User.Role.ADMINISTRATOR, "Administrator: also manages users and API tokens"),
]


def _new_password(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(strip=False, max_length=500, widget=widget, **options)


class NameForm(forms.Form):
    first_name = forms.CharField(required=False, widget=forms.TextInput({"autocomplete": "given-name"}))
    last_name = forms.CharField(
        help_text="Your name goes into the history, and onto the reports of surveys that you accept.",
        widget=forms.TextInput({"autocomplete": "family-name"}),
    )


class ProfileForm(NameForm):
    wants_reminders = forms.BooleanField(label="Remind me by e-mail when a survey is due", required=False)


class JoinForm(NameForm):
    username = forms.CharField(widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}))
    password = _new_password(help_text="At least 10 characters. A few unrelated words do well.")
    password_again = _new_password(label="Password, again")

    def clean(self) -> None:
        typed = self.cleaned_data
        if "password" in typed and typed.get("password_again", typed["password"]) != typed["password"]:
            self.add_error("password_again", "The two passwords differ.")

    def person(self) -> Person:
        typed = self.cleaned_data
        return Person(typed["username"], typed["first_name"], typed["last_name"], typed["password"])


class SetupForm(JoinForm):
    name = forms.CharField(label="Class society", help_text="Its name as your reports should show it.")
    email = forms.EmailField(label="E-mail address")

    field_order = ["name", "first_name", "last_name", "email"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=_ROLES, widget=forms.RadioSelect, initial=User.Role.EDITOR)


class AddressForm(forms.Form):
    email = forms.EmailField(label="E-mail address", widget=forms.EmailInput({"autofocus": True}))


class NewAddressForm(forms.Form):
    email = forms.EmailField(label="New e-mail address", widget=forms.EmailInput({"autofocus": True}))


class InviteForm(RoleForm, AddressForm):
    pass


class TokenForm(forms.Form):
    name = forms.CharField(help_text="What it is for, such as “Fleet system”.", max_length=100)


class OwnerForm(forms.Form):
    name = forms.CharField(max_length=200)


class FirmForm(OwnerForm):
    approval_number = forms.CharField(
        required=False, help_text="The number under which your society approved it."
    )
    approval_expires = DateField(required=False, help_text="After this date, you are warned when you accept.")


class CodeForm(forms.Form):
    code = forms.CharField(max_length=100, widget=forms.TextInput({"autocomplete": "off"}))
