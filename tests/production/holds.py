"""Holding a stack's work at a chosen point, from outside its processes."""

import signal
from contextlib import contextmanager

import psycopg

from tests.support.services import wait_for

_OF_THE_STACK = "FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend'"
_GATE = """
    CREATE OR REPLACE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF strpos(current_query(), 'SET "job_state" = ''finished''') > 0 THEN
            PERFORM pg_advisory_xact_lock_shared(1);
        END IF;
        RETURN NULL;
    END $$;
    CREATE TRIGGER gate BEFORE UPDATE ON rules_assessment FOR EACH STATEMENT EXECUTE FUNCTION gate();
    CREATE TRIGGER gate BEFORE UPDATE ON reports_report FOR EACH STATEMENT EXECUTE FUNCTION gate();
"""


def install_gate(stack):
    stack.sql(_GATE)


@contextmanager
def _holding(stack, statement, *values):
    with psycopg.connect(stack.database_url, application_name="holder") as holder:
        holder.execute(statement, values)
        yield


def gate_closed(stack):
    """Within this block a job does all its work, and then waits to save it."""
    return _holding(stack, "SELECT pg_advisory_xact_lock(1)")


def ship_locked(stack, imo):
    """Within this block every step on the ship waits."""
    return _holding(stack, "SELECT 1 FROM surveys_ship WHERE imo = %s FOR UPDATE", imo)


def until_held(stack, count=1):
    wait_for(
        lambda: stack.sql(f"SELECT count(*) {_OF_THE_STACK} AND wait_event_type = 'Lock'")[0][0] >= count
    )


def drop_connections(stack):
    others = "application_name <> 'holder' AND pid <> pg_backend_pid()"
    stack.sql(f"SELECT pg_terminate_backend(pid, 60000) {_OF_THE_STACK} AND {others}")


@contextmanager
def frozen(stack, name):
    service = stack.services[name]
    service.signal(signal.SIGSTOP)
    try:
        yield
    finally:
        service.signal(signal.SIGCONT)


def let_time_pass(stack, state):
    """End the wait of every job in a state: the lease of a running one, the pause of a waiting one."""
    for table in ("rules_assessment", "reports_report"):
        stack.sql(f"UPDATE {table} SET due_at = now() WHERE job_state = %s AND due_at > now()", state)


def without_pauses(stack, read):
    """What `read` gives once it is no longer pending."""

    def settled():
        let_time_pass(stack, "waiting")
        return (reply := read())["state"] != "pending" and reply

    return wait_for(settled)
