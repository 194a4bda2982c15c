"""Convert between pydantic records and database rows, and define a model that cannot be edited."""

from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.functions import Cast
from pydantic_core import from_json, to_json

from surveys.records import JsonObject, Record


def column_value(record: Record, key: str) -> Any:
    """Return a record's field as a value for its database column, or None if the input left the field out."""
    value = getattr(record, key) if key in record.model_fields_set else None
    if isinstance(value, tuple):
        return [each.as_json() if isinstance(each, Record) else each for each in value]
    return value.as_json() if isinstance(value, Record) else value


def stated(row: models.Model, keys: Iterable[str]) -> JsonObject:
    """Return the named attributes of a model instance as a dictionary, leaving out those that are None."""
    return {key: value for key in keys if (value := getattr(row, key)) is not None}


def stated_rows(rows: models.QuerySet[Any], keys: Iterable[str]) -> list[JsonObject]:
    """Return the named columns of each row as a dictionary without nulls. No model instances are built."""
    keys = list(keys)
    # Django's own decoding of a JSON column takes five times as long.
    in_json = [key for key in keys if isinstance(rows.model._meta.get_field(key), models.JSONField)]
    columns = (Cast(key, models.TextField()) if key in in_json else key for key in keys)
    found = [
        {key: value for key, value in zip(keys, row, strict=True) if value is not None}
        for row in rows.values_list(*columns)
    ]
    for key in in_json:
        for row in found:
            if key in row:
                row[key] = from_json(row[key])
                if row[key] is None:
                    del row[key]
    return found


def bulk_insert(model: type[models.Model], rows: Sequence[JsonObject]) -> None:
    """Insert dictionaries as rows, in their order. A column that a dictionary lacks becomes null.

    `bulk_create` would prepare each null of each row, and so take half of an upload's time.
    """
    if not rows:
        return
    database = connections[DEFAULT_DB_ALIAS]
    keys, quoted = set[str]().union(*rows), database.ops.quote_name
    fields = [field for field in model._meta.concrete_fields if field.attname in keys]
    assert len(fields) == len(keys), f"{model.__name__} has no column for one of {sorted(keys)}"
    target = f"{quoted(model._meta.db_table)} ({', '.join(quoted(field.attname) for field in fields)})"
    values = list(zip(*(_column_values(field, rows, database) for field in fields), strict=True))
    with database.cursor() as cursor, database.wrap_database_errors:
        if database.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for each in values:
                    copy.write_row(each)
        else:
            cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(fields))})", values)


def _column_values(field: "models.Field[Any, Any]", rows: Sequence[JsonObject], database: Any) -> list[Any]:
    key = field.attname
    if isinstance(field, models.CharField | models.TextField | models.FloatField | models.ForeignKey):
        return [row.get(key) for row in rows]  # The database takes these as they are.
    if isinstance(field, models.JSONField):  # Django's own encoding takes five times as long.
        return [to_json(row[key]).decode() if key in row else None for row in rows]
    return [field.get_db_prep_save(row[key], database) if key in row else None for row in rows]


class ImmutableModel(models.Model):
    """A row of this model is written once, and is never edited or deleted."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A saved {self._meta.verbose_name} cannot be edited.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError(f"A saved {self._meta.verbose_name} cannot be deleted.")
