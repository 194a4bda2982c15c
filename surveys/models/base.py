"""What the models share."""

from collections.abc import Iterable
from typing import Any, NoReturn

from django.db import models

from surveys.records import JsonObject, Record


def column(record: Record, key: str) -> Any:
    """What a record's key puts in its column: null unless it was given."""
    value = getattr(record, key) if key in record.model_fields_set else None
    return value.as_json() if isinstance(value, Record) else value


def stated(row: models.Model, keys: Iterable[str]) -> JsonObject:
    """A row's part of the survey file. A null column is a key that was not given."""
    return {key: value for key in keys if (value := getattr(row, key)) is not None}


def stated_rows(rows: models.QuerySet[Any], keys: Iterable[str]) -> list[JsonObject]:
    """The same for many rows, without building model instances."""
    return [{key: value for key, value in row.items() if value is not None} for row in rows.values(*keys)]


class Permanent(models.Model):
    """A row that is written once, and never edited or deleted."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A saved {self._meta.verbose_name} cannot be edited.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError(f"A saved {self._meta.verbose_name} cannot be deleted.")
