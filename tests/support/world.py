"""Two sets of organisations with a user of each role, and short cuts through the business steps."""

from itertools import count

from stdnum import imo

from rules import jobs
from rules.models import Job
from rules.services import acceptance
from surveys.models import Organisation, Partnership, User
from surveys.services import campaigns, handover, ships
from tests import cases

PASSWORD = "a password for tests"
_serials = count(400_001)


def new_imo():
    stem = str(next(_serials))
    return stem + imo.calc_check_digit(stem)


def run_jobs():
    """Run every waiting job's task in this process, as a worker would."""
    from django.apps import apps

    from config.celery import app

    app.loader.init_worker()  # Imports the tasks and runs Django's checks, the first time only.
    for model in apps.get_models():
        if issubclass(model, Job):
            for pk in list(model.objects.filter(job_state=jobs.WAITING).values_list("pk", flat=True)):
                app.tasks[model.TASK](pk)


class World:
    """`surveyor`, `owner` and `firm` are editors who work together. Each has a `…_viewer` and an
    `…_admin` beside it, and an `other_…`, an administrator of an organisation that is a stranger to them.
    `operator` belongs to no organisation."""

    def __init__(self):
        for prefix in ("", "other_"):
            self._add_organisations(prefix)
        self.operator = User.objects.create_superuser("operator", "operator@example.org", PASSWORD)

    def _add_organisations(self, prefix):
        made = {}
        for name, kind in (("surveyor", "society"), ("owner", "owner"), ("firm", "firm")):
            slug = f"{prefix}{kind}".replace("_", "-")
            made[kind] = Organisation.objects.create(
                kind=kind, slug=slug, name=f"Example {slug.replace('-', ' ')}"
            )
            roles = (
                {"": "administrator"}
                if prefix
                else {"": "editor", "_viewer": "viewer", "_admin": "administrator"}
            )
            for suffix, role in roles.items():
                username = prefix + name + suffix
                user = User.objects.create_user(
                    username, f"{username}@example.org", PASSWORD, organisation=made[kind], role=role
                )
                setattr(self, username, user)
        Partnership.objects.create(society=made["society"], partner=made["owner"])
        Partnership.objects.create(society=made["society"], partner=made["firm"], approval_number="TM-0001")

    def ship(self, case="bulk-01", **changes):
        return ships.add_ship(self.surveyor, cases.raw(case)["ship"] | changes, "owner")

    def campaign(self, case="bulk-01", *, state="draft", ship=None, firm="firm", **changes):
        """A case's campaign, assessed and brought to a state, on a new ship unless one is given."""
        data = cases.raw(case)["campaign"] | changes
        campaign = campaigns.open_campaign(self.surveyor, ship or self.ship(case), data, firm)
        return self.advance(campaign, state)

    def advance(self, draft, state):
        run_jobs()
        if state != "draft":
            handover.submit(self.firm if draft.firm else self.surveyor, draft)
        if state in ("accepted", "void"):
            acceptance.accept(self.surveyor, draft, workmanship_confirmed=True)
        if state == "void":
            acceptance.void(self.surveyor, draft, "Wrong ship")
        return draft
