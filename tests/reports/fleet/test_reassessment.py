"""`hullbook reassess` on one machine. An update of the engine is played by changing what it returns."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from reports.fleet import reassessment
from reports.fleet.periods import status_on
from reports.models import Reassessment
from rules import engine, jobs
from rules.engine.interface import AssessmentStatus
from rules.models import Assessment, Snapshot
from surveys.models import AuditEntry, Campaign
from tests import cases
from tests.support.thickness import form, row, thickness_campaign


def reassess(*arguments):
    said = StringIO()
    call_command("reassess", *arguments, stdout=said, verbosity=0)
    return said.getvalue()


def update_engine(monkeypatch, outcome):
    """The new one gives every side structure this outcome."""
    earlier = engine.assess

    def assess(survey, as_of):
        result = earlier(survey, as_of)
        return result | {"side_structure": result["side_structure"] | {"outcome": outcome}}

    monkeypatch.setattr(engine, "VERSION", "next")
    monkeypatch.setattr(engine, "assess", assess)


def accepted_rows():
    return [list(model.objects.values()) for model in (Snapshot, Campaign, AuditEntry)]


def test_the_same_engine_changes_nothing(world):
    assert reassess() == "0 ships reassessed, 0 with another outcome.\n"
    for case in ("bulk-01", "bulk-12", "tanker-01"):
        world.campaign(case, state="accepted")
    world.campaign("bulk-02")
    assert reassess() == "4 ships reassessed, 0 with another outcome.\n"
    assert Assessment.objects.get().state == "done"


def test_an_accepted_result_is_listed_and_left_alone(world, monkeypatch):
    campaign = world.campaign(state="accepted")
    was = cases.expected("bulk-01")["side_structure"]["outcome"]
    before = accepted_rows()
    update_engine(monkeypatch, "incomplete")
    assert reassess().splitlines() == [
        f"IMO {campaign.ship.imo} {campaign.ship.name}",
        f"  Survey {campaign.pk}, side structure: accepted as {was.replace('_', ' ')}, would be incomplete",
        "1 ship reassessed, 1 with another outcome.",
        "An accepted result stands until its class society accepts a follow-up.",
    ]
    assert accepted_rows() == before
    assert status_on(campaign.ship).side_structure["outcome"] == was


def test_a_change_of_the_thickness_outcome_alone_is_listed(world, monkeypatch):
    campaign = thickness_campaign(world, form(row(15.0)), state="accepted")
    monkeypatch.setattr(engine, "VERSION", "next")
    monkeypatch.setattr(AssessmentStatus, "outcome", "incomplete")
    listed = reassess().splitlines()
    assert f"  Survey {campaign.pk}, thickness: accepted as not compliant, would be incomplete" in listed
    assert "  Status, thickness: was not compliant, is now incomplete" in listed


def test_statuses_are_refreshed_and_open_campaigns_queued_even_across_an_interruption(world, monkeypatch):
    ships = [world.campaign().ship, world.ship("bulk-02")]
    update_engine(monkeypatch, "compliant")
    monkeypatch.setattr(AssessmentStatus, "outcome", "compliant")
    reassessment.queue_every_ship()
    jobs.run(Reassessment, Reassessment.objects.get(ship=ships[0]).pk, reassessment.reassess)
    Reassessment.objects.filter(ship=ships[1]).update(job_state=jobs.RUNNING)

    listed = reassess()
    assert listed.count(", is now compliant") == 2
    assert reassess("--last") == listed
    assert [status_on(ship).side_structure["outcome"] for ship in ships] == ["compliant"] * 2
    assert list(Assessment.objects.values_list("job_state", "engine_version")) == [("waiting", "next")]


def test_a_worker_with_another_engine_does_not_pass_for_no_change(world, monkeypatch):
    world.ship()
    reassessment.queue_every_ship()
    monkeypatch.setattr(engine, "VERSION", "earlier")
    jobs.run(Reassessment, Reassessment.objects.get().pk, reassessment.reassess)
    with pytest.raises(CommandError, match="1 ship not reassessed"):
        reassess("--last")
    assert "A worker has engine earlier" in Reassessment.objects.get().error
