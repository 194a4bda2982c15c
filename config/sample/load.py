"""Save the sample fleet through the application's services, with the clock set to each survey's date."""

import json
import secrets
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from allauth.account.models import EmailAddress
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.utils.text import slugify

from config.data_folder import write_private
from reports.issuing import request_report
from rules import tasks
from rules.services import acceptance, assessments
from surveys import clock, records, sheets
from surveys.models import Organisation, Partnership, Ship, User
from surveys.progress import counting, working
from surveys.services import campaigns, handover, ships
from surveys.services.people import tokens
from surveys.services.people.common import organisation_of

from .fleet import sample_fleet
from .scenarios import SampleCampaign, SampleShip

LOGINS_FILE = ".demo-logins.json"
READINGS_FILE = "sample-readings.xlsx"
SHIP_FILE = "sample-ship.json"

#: These ships get signed reports. They are few, because a user's first report waits behind them.
_REPORTED = ("CORMORANT", "ALBATROSS", "PELICAN")

#: For each username, this gives the kind and name of the organisation, and the person's name.
_PEOPLE = {
    "surveyor": ("society", "Example Register of Shipping", "Sam Surveyor"),
    "owner": ("owner", "Example Bulk Lines", "Olive Owner"),
    "firm": ("firm", "Example Ultrasonics", "Gil Gauger"),
    "other_surveyor": ("society", "Sample Marine Classification", "Sasha Surveyor"),
    "other_owner": ("owner", "Sample Ocean Carriers", "Omar Owner"),
    "other_firm": ("firm", "Sample Hull Gauging", "Gwen Gauger"),
}


@dataclass(frozen=True)
class _Parties:
    surveyor: User
    owner: User
    firm: User


@transaction.atomic
def load_samples(folder: Path) -> None:
    """Save the sample fleet in one transaction, so that an interrupted demo leaves no half-made data."""
    today = clock.today()
    users = _add_people(folder)
    parties = {
        "main": _add_partnerships(users, "", today),
        "other": _add_partnerships(users, "other_", today),
    }
    with working("Inventing the ships"):
        samples = sample_fleet(today)
    for sample in counting(samples, "Adding", "ships"):
        _add_ship(parties[sample.party], sample, today)
        if ready := [reading for each in sample.campaigns for reading in each.ready_readings]:
            (folder / READINGS_FILE).write_bytes(sheets.write_list(sample.ship, ready))
            sister = sample.ship.model_copy(update={"imo": "4999998", "name": f"{sample.ship.name} II"})
            (folder / SHIP_FILE).write_text(json.dumps(records.survey_file(sister).as_json(), indent=1))
    for user in users.values():  # This comes last, so that nobody is mailed the fleet's whole past.
        user.email = f"{user.username}@example.org"
        user.wants_reminders = user.username == "owner"
        user.save()
        EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)


def _add_people(folder: Path) -> dict[str, User]:
    password = f"hull-{secrets.token_hex(4)}"
    hashed = make_password(password)
    users, logins = {}, {}
    for username, (kind, name, person) in _PEOPLE.items():
        organisation = Organisation.objects.create(kind=kind, name=name, slug=slugify(name))
        first_name, last_name = person.split()
        user = users[username] = User.objects.create(
            username=username,
            password=hashed,
            first_name=first_name,
            last_name=last_name,
            organisation=organisation,
            role=User.Role.ADMINISTRATOR,
        )
        token = tokens.issue_token(user, "Demo")
        logins[username] = {
            "username": username,
            "password": password,
            "token": token,
            "organisation": organisation.slug,
        }
    write_private(folder / LOGINS_FILE, json.dumps(logins, indent=1))
    return users


def _add_partnerships(users: dict[str, User], prefix: str, today: date) -> _Parties:
    parties = _Parties(*(users[prefix + name] for name in ("surveyor", "owner", "firm")))
    society = organisation_of(parties.surveyor)
    Partnership.objects.create(society=society, partner=organisation_of(parties.owner))
    Partnership.objects.create(
        society=society,
        partner=organisation_of(parties.firm),
        approval_number=f"TM-{parties.firm.pk:04d}",
        approval_expires=date(today.year + 2, 6, 30),
    )
    return parties


def _add_ship(parties: _Parties, sample: SampleShip, today: date) -> None:
    first_day = next((each.campaign.started for each in sample.campaigns), None)
    with clock.pretend(first_day or today):
        ship = ships.add_ship(parties.surveyor, sample.ship.as_json(), organisation_of(parties.owner).slug)
    for each in sample.campaigns:
        with clock.pretend((each.state == "accepted" and each.campaign.completed) or today):
            _add_campaign(parties, ship, each)
    if ship.name.endswith(_REPORTED):  # A worker issues it once the demo has started.
        request_report(parties.surveyor, ship.campaigns.in_force()[0])


def _add_campaign(parties: _Parties, ship: Ship, sample: SampleCampaign) -> None:
    campaign = campaigns.open_campaign(
        parties.surveyor, ship, sample.campaign.as_json(), organisation_of(parties.firm).slug
    )
    tasks.assess(assessments.assessment_of(campaign).pk)
    if sample.state != "draft":
        handover.submit(parties.firm, campaign)
    if sample.state == "accepted":
        acceptance.accept(parties.surveyor, campaign, workmanship_confirmed=bool(sample.campaign.repairs))
