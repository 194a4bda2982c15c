from django.urls import path

from surveys.models import Organisation
from surveys.pages.workflow import history

from . import address, entry, organisation, partners, profile, session

urlpatterns = [
    path("setup/", entry.setup, name="setup"),
    path("join/<slug:secret>/", entry.join, name="join"),
    path("profile/", profile.profile, name="profile"),
    path("profile/address/", address.change, name="address"),
    path("profile/address/confirm/", address.confirm, name="address-confirm"),
    path("session/", session.state, name="session"),
    path("session/resumed/", session.resumed, name="session-resumed"),
    path("organisation/", organisation.organisation, name="organisation"),
    path("organisation/history/", history.of_organisation, name="organisation-history"),
    path("organisation/invite/", organisation.invite, name="invite"),
    path("organisation/invitations/<key:pk>/withdraw/", organisation.withdraw, name="invitation-withdraw"),
    path("organisation/users/<key:pk>/", organisation.member, name="member"),
    path("organisation/tokens/new/", organisation.issue_token, name="token-new"),
    path("organisation/tokens/<slug:digest>/revoke/", organisation.revoke_token, name="token-revoke"),
    path("organisation/code/", partners.make_code, name="organisation-code"),
    path("organisation/owners/new/", partners.new, {"kind": Organisation.Kind.OWNER}, name="owner-new"),
    path("organisation/firms/new/", partners.new, {"kind": Organisation.Kind.FIRM}, name="firm-new"),
    path("organisation/partners/by-code/", partners.by_code, name="partner-code"),
    path("organisation/partners/<key:pk>/", partners.partner, name="partner"),
    path("organisation/partners/<key:pk>/invite/", partners.invite, name="partner-invite"),
]
