"""Configure Celery and the background jobs, which `rules.jobs` keeps as database rows.

A message is acknowledged as its task starts, which is Celery's default, because the row remembers the job.
So Redis's visibility time-out only ever returns a message that a dead worker had in reserve.
"""

import ssl

from .environment import CELERY_BROKER_URL, EMBEDDED, env

#: At this interval the jobs of dead workers are freed, and lost messages are sent again.
JOB_SWEEP_SECONDS = env.float("HULLBOOK_JOB_SWEEP_SECONDS", default=10)
#: A job whose worker has given no sign for this long is tried again.
JOB_LEASE_SECONDS = env.float("HULLBOOK_JOB_LEASE_SECONDS", default=30)
#: A message that has waited this long is sent again, if the queue lacks one.
JOB_RESEND_SECONDS = env.float("HULLBOOK_JOB_RESEND_SECONDS", default=300 if EMBEDDED else 30)
#: An attempt that runs this long is stopped.
JOB_TIME_LIMIT_SECONDS = env.float("HULLBOOK_JOB_TIME_LIMIT_SECONDS", default=300)

CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "assessments"
#: Whatever calls an outside service goes to the reports' queue, so that it never holds up an assessment.
CELERY_TASK_ROUTES = {
    "reports.tasks.reassess": {"queue": "assessments"},
    "reports.*": {"queue": "reports"},
    "rules.tasks.send_notice": {"queue": "reports"},
    "config.tasks.delete_unused_files": {"queue": "reports"},
}
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # Unlike the default, this scheduler needs no file.
CELERY_BEAT_SCHEDULE = {
    # Messages that pile up while no worker runs expire, so that they are not all run later.
    name: {"task": task, "schedule": seconds, "options": {"expires": max(seconds, 600)}}
    for name, task, seconds in (
        ("sweep", "rules.tasks.sweep", JOB_SWEEP_SECONDS),
        ("delete_unused_files", "config.tasks.delete_unused_files", 6 * JOB_SWEEP_SECONDS),
        ("remind", "reports.tasks.remind", 3600),
        ("tidy", "config.tasks.tidy", 3600),
    )
}

#: Celery would connect anew for each task. `config.celery` lets Django decide, as it does for a request.
CELERY_DB_REUSE_MAX = 1000
if EMBEDDED:
    CELERY_BROKER_TRANSPORT_OPTIONS = {"polling_interval": 0.005}
else:
    # A publisher gives up at once, because the sweep sends the job later. A worker never gives up.
    # Without the socket time-outs, kombu would wait for ever for a Redis that hangs.
    CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 2}
    CELERY_BROKER_CONNECTION_MAX_RETRIES = None
    CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
    #: A prefetched message cannot go to an idle worker, and an urgent job cannot overtake it.
    CELERY_WORKER_PREFETCH_MULTIPLIER = 1
    #: The soft limit raises an error in the job. The hard limit kills a process that ignores that error.
    CELERY_TASK_SOFT_TIME_LIMIT = JOB_TIME_LIMIT_SECONDS
    CELERY_TASK_TIME_LIMIT = JOB_TIME_LIMIT_SECONDS + 15
if CELERY_BROKER_URL.startswith("rediss://"):
    CELERY_BROKER_USE_SSL = {"ssl_cert_reqs": ssl.CERT_REQUIRED}  # By default kombu takes any certificate.
