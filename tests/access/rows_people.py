from datetime import timedelta

from rules.services.assessments import assessment_of
from surveys import clock
from surveys.models import AuditEntry, Campaign, Invitation, Organisation
from surveys.models.credentials import digest
from surveys.pages.workflow.forms import DetailsForm
from surveys.services import attachments
from surveys.services.people import partners
from tests.support.pages import picture

from .table import (
    ADMINISTRATORS,
    EVERYONE,
    FIRM_EDITORS,
    INSIDERS,
    MEMBERS,
    SOCIETY,
    SURVEYORS,
    USERS,
    Row,
    accepted,
    draft,
    nothing,
    parties,
    ship,
    submitted,
)

GAUGERS = SURVEYORS | FIRM_EDITORS
ALL_SURVEYORS = SURVEYORS | parties("other_surveyor")
REASON = {"reason": "Hold 1 lacks zone A"}
PASSWORD = "correct keel bilge"


def photo(world):
    return [attachments.attach(world.surveyor, world.campaign(), [picture()])[0].pk]


def with_photo(world):
    photo(world)
    return [Campaign.objects.get().pk]


def uncompleted(world):
    return [world.campaign(state="submitted", completed=None).pk]


def history_entry(world):
    return [world.campaign().history.get().pk]


def organisation_entry(world):
    partners.add_partner(world.surveyor, "firm", "Example Gauging")
    return [AuditEntry.objects.get(organisation=world.surveyor.organisation).pk]


def seen(world, pk):
    assessment = assessment_of(Campaign.objects.get(pk=pk))
    return {"sha256": assessment.sha256, "as_of": assessment.as_of, "workmanship_confirmed": "on"}


def details(world, pk):
    campaign = Campaign.objects.get(pk=pk)
    return {
        "kind": campaign.kind,
        "seen": DetailsForm(None, world.surveyor, campaign.ship, campaign).fingerprint,
    }


def invitation(world):
    return Invitation.objects.create(
        organisation=world.surveyor.organisation,
        email="new@example.org",
        role="editor",
        digest=digest("secret"),
        invited_by=world.surveyor_admin,
        expires_at=clock.now() + timedelta(days=1),
    )


def link(world):
    invitation(world)
    return ["secret"]


def new_partner(world):
    return [partners.add_partner(world.surveyor, "firm", "Example Gauging").partner_id]


def code(world):
    lone = Organisation.objects.create(kind="firm", name="Example Gauging", slug="gauging")
    lone.code_digest, lone.code_expires = digest("ABCD"), clock.now() + timedelta(days=1)
    lone.save()
    return []


def form(name, arguments, allowed, data=None, see=INSIDERS):
    """A page that shows a form, and takes it."""
    return [Row(name, arguments, allowed, see), Row(name, arguments, allowed, see, "POST", 302, data)]


def button(name, arguments, allowed, data=None, see=USERS):
    return Row(name, arguments, allowed, see, "POST", 302, data)


ROWS = [
    Row("home", nothing, USERS, status=302),
    Row("todo", nothing, USERS),
    Row("session", nothing, EVERYONE),
    Row("session-resumed", nothing, USERS),
    Row("address", nothing, USERS, status=302),  # to give the password again
    Row("address-confirm", nothing, USERS, status=409),
    *form("campaign-new", ship, SURVEYORS, {"kind": "occasional"}),
    Row("details", draft, INSIDERS),
    button("details", draft, GAUGERS, details, INSIDERS),
    Row("campaign-export", accepted, INSIDERS),
    *form("submit", draft, FIRM_EDITORS),
    *form("return", submitted, SURVEYORS, REASON),
    *form("accept", submitted, SURVEYORS, seen),
    Row("accept-completed", uncompleted, SURVEYORS, status=302),
    button("accept-completed", uncompleted, SURVEYORS, lambda *_: {"completed": clock.today()}, INSIDERS),
    *form("void", accepted, SURVEYORS, REASON),
    *form("follow-up", accepted, SURVEYORS),
    *form("discard", draft, SURVEYORS),
    Row("attachments", draft, INSIDERS),
    button("attachments", draft, GAUGERS, lambda *_: {"uploads": picture()}, INSIDERS),
    Row("attachment", photo, INSIDERS),
    Row("attachment-thumbnail", photo, INSIDERS),
    button(
        "attachment-remove",
        with_photo,
        SURVEYORS,
        lambda _, pk: {"file": Campaign.objects.get(pk=pk).attachments.get().pk},
        INSIDERS,
    ),
    Row("ship-history", ship, INSIDERS),
    Row("campaign-history", draft, INSIDERS),
    Row("history-entry", history_entry, INSIDERS),
    Row("history-entry", organisation_entry, parties("surveyor_admin"), see=frozenset()),
    # Once there is a user, the first run is gone for all.
    Row("setup", nothing, EVERYONE, status=404),
    Row("setup", nothing, EVERYONE, method="POST", status=404),
    *form(
        "join",
        link,
        EVERYONE,
        {"last_name": "New", "username": "new", "password": PASSWORD, "password_again": PASSWORD},
    ),
    *form("profile", nothing, USERS, {"last_name": "Example"}),
    Row("organisation", nothing, MEMBERS),
    Row("organisation-history", nothing, ADMINISTRATORS, USERS),
    *form("invite", nothing, ADMINISTRATORS, {"email": "new@example.org", "role": "viewer"}, USERS),
    # These two look only among the user's own organisation's, so for another administrator they do nothing.
    button("invitation-withdraw", lambda world: [invitation(world).pk], ADMINISTRATORS),
    button("token-revoke", lambda world: ["0abc"], ADMINISTRATORS),
    *form(
        "member", lambda world: [world.surveyor.pk], parties("surveyor_admin"), {"role": "viewer"}, SOCIETY
    ),
    *form("token-new", nothing, ADMINISTRATORS, {"name": "Fleet system"}, USERS),
    button("organisation-code", nothing, ADMINISTRATORS - ALL_SURVEYORS),
    *form("owner-new", nothing, ALL_SURVEYORS, {"name": "Example Lines"}, USERS),
    *form("firm-new", nothing, ALL_SURVEYORS, {"name": "Example Gauging"}, USERS),
    *form("partner-code", code, ALL_SURVEYORS, {"code": "abcd"}, USERS),
    *form("partner", new_partner, SURVEYORS, {"name": "Example Gauging", "approval_number": "7"}, SOCIETY),
    *form("partner-invite", new_partner, parties("surveyor_admin"), {"email": "new@example.org"}, SOCIETY),
]
