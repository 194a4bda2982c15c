"""Define the Django admin site for the installation's operator. It saves only through the services."""

from functools import partial
from typing import Any

from allauth.account.decorators import secure_admin_login
from allauth.mfa.utils import is_mfa_enabled
from django import forms
from django.contrib import admin, messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.decorators import method_decorator

from .models import AuditEntry, Organisation, Ship, User
from .records import InvalidInput
from .services.people import invitations, operator
from .services.people.common import field_faults


class OperatorSite(admin.AdminSite):
    site_header = site_title = "Hullbook operator"
    index_title = "Class societies, users and ships"

    @method_decorator(login_not_required)
    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        """Redirect to Hullbook's login page, because the admin's has no rate limit and no second factor."""
        response: HttpResponse = secure_admin_login(lambda _: redirect("admin:index"))(request)
        return response

    def password_change(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        return redirect("account_change_password")


site = OperatorSite(name="admin")
site.disable_action("delete_selected")


def _operator(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


class ReadOnly(admin.ModelAdmin):  # type: ignore[type-arg]
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class OrganisationForm(forms.ModelForm):  # type: ignore[type-arg]
    administrator = forms.EmailField(
        label="Invite an administrator",
        help_text="An e-mail address. They get a link, and choose their own username and password.",
    )

    class Meta:
        model = Organisation
        fields = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["administrator"].required = self.instance.pk is None

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if faults := field_faults(Organisation(name=name), "name"):
            raise forms.ValidationError([fault.message for fault in faults])
        return name


@admin.register(Organisation, site=site)
class OrganisationAdmin(ReadOnly):
    """The operator adds only class societies here. Each society adds its own owners and firms."""

    form = OrganisationForm
    list_display = ["name", "kind", "slug"]
    list_filter = ["kind"]
    search_fields = ["name", "slug"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["kind", "slug"] if obj else []

    def has_add_permission(self, request: HttpRequest) -> bool:
        return True

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return super().add_view(request, form_url, {"title": "Add a class society"})

    def save_model(
        self, request: HttpRequest, obj: Organisation, form: OrganisationForm, change: bool
    ) -> None:
        if change:
            operator.rename(_operator(request), obj, obj.name)
        else:
            obj.pk = operator.add_society(_operator(request), obj.name).pk
        if email := form.cleaned_data["administrator"]:
            transaction.on_commit(partial(_invite, request, obj, email))


def _invite(request: HttpRequest, organisation: Organisation, email: str) -> None:
    try:
        invited = invitations.invite(_operator(request), organisation, email, User.Role.ADMINISTRATOR)
    except InvalidInput as error:
        messages.error(request, f"Nobody was invited. {error.faults[0].message}")
        return
    if invited.link:
        messages.warning(
            request, f"No mail server took the invitation. Pass this link to {email}: {invited.link}"
        )
    else:
        messages.success(request, f"The invitation is on its way to {email}.")


@admin.register(User, site=site)
class UserAdmin(ReadOnly):
    list_display = ["username", "__str__", "email", "organisation", "role", "is_active"]
    fields = [
        "username",
        "first_name",
        "last_name",
        "email",
        "organisation",
        "role",
        "has_access",
        "two_factor",
        "last_login",
    ]
    list_filter = ["is_active", "role"]
    list_select_related = ["organisation"]
    search_fields = ["username", "last_name", "email", "organisation__name"]
    ordering = ["username"]
    actions = ["turn_off_two_factor"]

    @admin.display(boolean=True, description="May log in")
    def has_access(self, user: User) -> bool:
        """Show whether the user is active, without the field's help text about a tick box."""
        return user.is_active

    @admin.display(boolean=True, description="Two-factor login")
    def two_factor(self, user: User) -> bool:
        return bool(is_mfa_enabled(user))

    @admin.action(description="Turn off two-factor login")
    def turn_off_two_factor(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            operator.turn_off_two_factor(_operator(request), user)
        messages.success(request, "Two-factor login is off for the users chosen.")


@admin.register(Ship, site=site)
class ShipAdmin(ReadOnly):
    """The operator can change only a ship's class society here."""

    list_display = ["name", "imo", "society", "owner"]
    fields = ["name", "imo", "owner", "society"]
    readonly_fields = ["name", "imo", "owner"]
    search_fields = ["name", "imo"]
    view_on_site = False  # Only its own society may see it there.

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return True

    def save_model(self, request: HttpRequest, obj: Ship, form: Any, change: bool) -> None:
        operator.move_ship(_operator(request), obj, form.cleaned_data["society"])


@admin.register(AuditEntry, site=site)
class AuditEntryAdmin(ReadOnly):
    list_display = ["at", "user", "organisation", "ship", "summary"]
    fields = ["at", "user", "organisation", "ship", "campaign", "action", "summary"]
    list_select_related = ["user", "organisation", "ship"]
    search_fields = ["summary", "ship__imo", "ship__name", "organisation__name"]
