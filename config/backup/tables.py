"""Write a table's rows as JSON lines, and load them again.

Django's dumpdata is not used, because it cuts times to milliseconds and forgets which keys were used.
"""

import json
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from itertools import islice
from typing import IO, Any

from django.db import connection, models, transaction
from tqdm import tqdm

from surveys.progress import counted_by

from .archive import ArchivedTable

#: The batch is small, because one row may hold a whole survey and its result.
BATCH = 100
_SEQUENCE = "pg_get_serial_sequence(%s, %s)"


@contextmanager
def snapshot() -> Iterator[None]:
    """Open a transaction that reads the database as it is at one moment, without blocking writers."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        sqlite: Any = connection
        mode, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
        try:
            with transaction.atomic():
                yield
        finally:
            sqlite.transaction_mode = mode
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield


def dump(model: Any, target: IO[bytes], bar: "tqdm[Any]") -> ArchivedTable:
    columns, rows = [field.attname for field in model._meta.concrete_fields], 0
    for row in counted_by(bar, _in_batches(model, columns)):
        target.write(json.dumps(row, default=_as_text).encode() + b"\n")
        rows += 1
    return ArchivedTable(columns=columns, rows=rows, last_key=_last_key(model))


def _in_batches(model: Any, columns: list[str]) -> Iterator[tuple[Any, ...]]:
    """Yield every row of a table, fetched in batches because `iterator()` would load them all at once."""
    ordered = model._base_manager.order_by("pk").values_list(*columns)
    key = columns.index(model._meta.pk.attname)
    batch = list(ordered[:BATCH])
    while batch:
        yield from batch
        batch = list(ordered.filter(pk__gt=batch[-1][key])[:BATCH])


def load(model: Any, table: ArchivedTable, source: IO[bytes], bar: "tqdm[Any]") -> None:
    """Insert a table's rows with plain SQL, because saving a model would change its automatic dates."""
    fields, database = [model._meta.get_field(name) for name in table.columns], transaction.get_connection()
    quote = database.ops.quote_name
    names, marks = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    rows = (
        [
            field.get_db_prep_save(field.to_python(value), database)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]
        for line in counted_by(bar, source)
    )
    with database.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({marks})", batch)
    if table.last_key:
        _set_last_key(model, table.last_key)


def _as_text(value: date | bytes | memoryview) -> str:
    """Return a date or binary value as the text that Django's `Field.to_python` can read back."""
    return value.isoformat() if isinstance(value, date) else b64encode(value).decode()


def _last_key(model: Any) -> int:
    if not isinstance(model._meta.pk, models.AutoField):
        return 0
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute(f"SELECT pg_sequence_last_value({_SEQUENCE})", [table, model._meta.pk.column])
        return int(cursor.fetchone()[0] or 0)


def _set_last_key(model: Any, key: int) -> None:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, key])
        else:
            cursor.execute(f"SELECT setval({_SEQUENCE}, %s)", [table, model._meta.pk.column, key])
