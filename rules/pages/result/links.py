"""This module builds the URLs of frames and sections.

The names of frames and sections are free text, so they go in the query string.
"""

from functools import cached_property
from urllib.parse import urlencode

from django.urls import reverse

from surveys.models import Campaign


class Links:
    """This builds one campaign's URLs. It resolves the frame URL only once, as a page links to hundreds."""

    def __init__(self, campaign: Campaign) -> None:
        self._pk = campaign.pk

    @cached_property
    def _frame(self) -> str:
        return reverse("frame", args=[self._pk])

    def frame(self, number: str, side: str) -> str:
        return f"{self._frame}?{urlencode({'frame': number, 'side': side})}"

    def section(self, name: str) -> str:
        return reverse("section", args=[self._pk], query={"section": name})
