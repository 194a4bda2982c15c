from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from surveys.models import Organisation, User
from surveys.pages.people.entry import may_set_up


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    """Redirect an owner to the fleet, a surveyor or a firm to the to-do list, and a visitor to the login."""
    user = request.user
    if not isinstance(user, User):
        return redirect("setup" if may_set_up(request) else "account_login")
    if user.party is None and user.is_staff:
        return redirect("admin:index")
    return redirect("fleet" if user.party == Organisation.Kind.OWNER else "todo")
