"""Store the forms of a thickness report, and the allowances that a class society has saved by name."""

from collections.abc import Sequence
from threading import Lock
from typing import Self

from cachetools import LRUCache, cached
from django.db import models
from pydantic_core import from_json

from surveys import records
from surveys.records.forms import MAX_FORM_ROWS

from .people import AnyUser, Organisation, organisation_id_of

#: Parsing 10,000 rows takes longer than all else in a review page or an edit, so each process keeps
#: the records that it used last. They are frozen and are found by their whole text, so none can be stale.
_CACHED_ROWS = 25_000
_CACHE: LRUCache[str, records.Form] = LRUCache(2 * MAX_FORM_ROWS, getsizeof=lambda form: len(form.rows))
_CACHE_LOCK = Lock()


@cached(_CACHE, key=lambda text: text, lock=_CACHE_LOCK)
def _parsed(text: str) -> records.Form:
    return records.Form.model_validate(from_json(text))


def trim_cache(in_use: Sequence[records.Form]) -> None:
    """Shrink the cache of parsed forms to its usual size, or to the size of `in_use` if that is larger."""
    rows = sum(len(form.rows) for form in in_use)
    with _CACHE_LOCK:
        while _CACHE.currsize > max(_CACHED_ROWS, 1.1 * rows):
            _CACHE.popitem()


class Form(models.Model):
    """This is one form of a thickness report, such as TM1, with all its rows.

    The rows are stored as one JSON text, because that is many times faster than a table row for each.
    """

    campaign = models.ForeignKey("surveys.Campaign", models.CASCADE, related_name="forms")
    #: The form's place among the forms of its campaign, from 0.
    position = models.PositiveIntegerField()
    #: The form as the survey file has it. Every row has an id.
    text = models.TextField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.record().headings.label

    def record(self) -> records.Form:
        parsed = self.campaign.parsed_forms
        if self.text not in parsed:
            parsed[self.text] = _parsed(self.text)
        return parsed[self.text]

    def store(self, record: records.Form) -> None:
        """Put a form's JSON into `text`, and cache the record. The caller must still call `save`."""
        self.text = record.model_dump_json(exclude_unset=True)
        with _CACHE_LOCK:
            _CACHE[self.text] = record

    @classmethod
    def as_json(cls, campaign: models.Model) -> list[records.JsonObject]:
        texts = cls.objects.filter(campaign=campaign.pk).values_list("text", flat=True)
        return [from_json(text) for text in texts]


class NamedAllowanceQuerySet(models.QuerySet["NamedAllowance"]):
    def visible_to(self, user: AnyUser) -> Self:
        return self.filter(society=organisation_id_of(user))


class NamedAllowance(models.Model):
    """This is a maximum allowable diminution from a society's own rules, such as "Deck plating, 20 %".

    Applying it copies its values into rows, so changing or deleting it changes no survey.
    """

    society = models.ForeignKey(Organisation, models.CASCADE, related_name="allowances", db_index=False)
    name = models.CharField(max_length=200)
    allowance_percent = models.FloatField(null=True)
    allowance_mm = models.FloatField(null=True)

    objects = NamedAllowanceQuerySet.as_manager()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["society", "name"], name="one_allowance_of_a_name")]

    def __str__(self) -> str:
        return f"{self.name}, {self.amount}"

    @property
    def amount(self) -> str:
        """Return the allowance as text, for example "20 % + 1 mm" for a percentage and a margin."""
        parts = ((self.allowance_percent, "%"), (self.allowance_mm, "mm"))
        return " + ".join(f"{value:g} {unit}" for value, unit in parts if value is not None)
