from datetime import timedelta

import pytest
from django.utils import timezone

from rules import jobs
from rules.jobs import attempts, broker
from rules.models import Assessment
from rules.services import assessments
from surveys.services.campaigns import edit_campaign, open_campaign
from tests.support.services import wait_for


@pytest.fixture
def job(world):
    return open_campaign(world.surveyor, world.ship(), {"kind": "renewal"}).assessment


def crash(job):
    raise ZeroDivisionError("division by zero")


def test_a_job_runs_once_however_often_it_is_delivered(job):
    runs = []

    def work(claimed):
        runs.append(claimed.attempts)
        jobs.run(Assessment, job.pk, work)
        jobs.finish(claimed)

    jobs.run(Assessment, job.pk, work)
    jobs.run(Assessment, job.pk, work)
    assert runs == [1]


def test_a_job_that_always_crashes_fails_with_its_reason_and_can_be_retried(world, job):
    states = []
    for _ in range(4):
        jobs.run(Assessment, job.pk, crash)
        job.refresh_from_db()
        states.append((job.state, job.attempts))
    assert states == [("pending", 1), ("pending", 2), ("failed", 3), ("failed", 3)]
    assert job.error == "ZeroDivisionError: division by zero"

    assessments.retry(world.surveyor, job.campaign)
    jobs.run(Assessment, job.pk, assessments.calculate)
    job.refresh_from_db()
    assert (job.state, job.error) == ("done", "")


@pytest.mark.parametrize("kind", [ValueError, jobs.CannotBeDone])
def test_a_reason_that_no_database_can_hold_is_still_saved(job, kind, monkeypatch):
    monkeypatch.setattr(attempts.logger, "disabled", True)  # Nor can pytest-xdist pass such a line on.

    def fail(claimed):
        raise kind("a\x00b\udcffc")

    jobs.run(Assessment, job.pk, fail)
    job.refresh_from_db()
    assert job.error.endswith("a?b?c")


def test_what_cannot_be_done_is_not_tried_again(job):
    def refuse(claimed):
        raise jobs.CannotBeDone("The certificate has expired.")

    jobs.run(Assessment, job.pk, refuse)
    job.refresh_from_db()
    assert (job.state, job.attempts, job.error) == ("failed", 1, "The certificate has expired.")


def test_a_worker_taken_for_dead_cannot_save_over_its_successor(job):
    saved = []

    def slow(claimed):
        jobs.sweep()
        assert Assessment.objects.get().job_state == "running"
        Assessment.objects.update(due_at=timezone.now() - timedelta(seconds=1))
        jobs.sweep()
        jobs.run(Assessment, job.pk, lambda second: saved.append(jobs.finish(second, result_text="second")))
        saved.append(jobs.finish(claimed, result_text="first"))

    jobs.run(Assessment, job.pk, slow)
    assert (saved, Assessment.objects.get().result_text) == ([True, False], "second")


def test_an_edit_during_an_assessment_discards_its_result(world, job):
    def overtaken(claimed):
        edit_campaign(world.surveyor, job.campaign, {"kind": "occasional"})
        assessments.calculate(claimed)

    jobs.run(Assessment, job.pk, overtaken)
    present = assessments.assessment_of(job.campaign)
    assert (present.state, present.survey.campaign.kind) == ("pending", "occasional")


def test_a_long_queue_is_not_sent_again_but_a_lost_message_is(world, job, settings, monkeypatch):
    settings.EMBEDDED, settings.JOB_RESEND_SECONDS, queue = False, 0, []
    monkeypatch.setattr(broker, "publish", lambda task, pk, **options: queue.append(pk) or True)
    monkeypatch.setattr(broker, "length_of", lambda name: len(queue))
    second = open_campaign(world.surveyor, world.ship("bulk-02"), {"kind": "renewal"}).assessment
    for _ in range(3):
        jobs.sweep()
    assert queue == [job.pk, second.pk]
    queue.clear()
    jobs.sweep()
    assert sorted(queue) == [job.pk, second.pk]


def test_a_slow_job_keeps_its_lease(transactional_db, job, settings):
    settings.JOB_LEASE_SECONDS = 0.3

    def slow(claimed):
        wait_for(lambda: Assessment.objects.get().due_at > claimed.due_at)
        jobs.finish(claimed)

    jobs.run(Assessment, job.pk, slow)
    assert Assessment.objects.get().state == "done"
