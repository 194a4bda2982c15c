"""SQLite's writers are served in the order in which they arrived."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import OperationalError, connection

from config.databases.sqlite import base
from tests.support.services import wait_for

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def database(tmp_path):
    """Return a function that opens another connection to one SQLite file."""
    options = {"transaction_mode": "IMMEDIATE", "timeout": 60}
    settings = connection.settings_dict | {"NAME": str(tmp_path / "db"), "OPTIONS": options}
    return lambda **changes: base.DatabaseWrapper(settings | {"OPTIONS": options | changes})


def begin(database):
    database.set_autocommit(False, force_begin_transaction_with_broken_autocommit=True)
    return database


def test_writers_are_served_in_order_with_and_without_a_transaction(database):
    def write(number):
        writer = begin(database()) if number % 2 else database()
        writer.cursor().execute("INSERT INTO turns VALUES (%s)", [number])
        writer.commit()
        writer.close()

    first = begin(database())
    first.cursor().execute("CREATE TABLE turns (number)")
    queue = base._writers[first.settings_dict["NAME"]]._queue
    with ThreadPoolExecutor(8) as pool:
        for number in range(8):
            pool.submit(write, number)
            wait_for(lambda number=number: len(queue) == number + 2)
        first.commit()
    assert first.cursor().execute("SELECT number FROM turns ORDER BY rowid").fetchall() == [
        (n,) for n in range(8)
    ]
    first.close()


@pytest.mark.parametrize("ending", ["commit", "rollback", "close"])
def test_a_writer_gives_up_in_time_and_every_ending_frees_the_turn(database, ending):
    first = begin(database())
    with pytest.raises(OperationalError, match="locked"):
        begin(database(timeout=0.01))
    getattr(first, ending)()
    assert begin(database(timeout=0.01)).connection.in_transaction
