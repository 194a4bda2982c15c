"""Declare request and reply types for the OpenAPI schema only. The services validate the requests."""

from datetime import date
from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field, create_model
from typing_extensions import TypedDict

from surveys import records
from surveys.records import Record
from surveys.records.ship import Particulars
from surveys.services.uploaders import UploadDetails

from .base.problems import ProblemEntry

State = Literal["draft", "submitted", "accepted", "void"]
Slug = Annotated[str, Field(description="The slug of one of `GET organisations/`", max_length=60)]

ArchivedOn = Annotated[date | None, Field(description="Only for an archived ship. Read-only")]


class OwnedBulkCarrier(records.BulkCarrier):
    owner: Slug


class OwnedOilTanker(records.OilTanker):
    owner: Slug


class BulkCarrierReplacement(records.BulkCarrier):
    owner: Slug | None = None
    archived_on: ArchivedOn = None


class OilTankerReplacement(records.OilTanker):
    owner: Slug | None = None
    archived_on: ArchivedOn = None


class BulkCarrierReply(OwnedBulkCarrier):
    archived_on: ArchivedOn = None


class OilTankerReply(OwnedOilTanker):
    archived_on: ArchivedOn = None


ShipReply = BulkCarrierReply | OilTankerReply
OwnedShip = OwnedBulkCarrier | OwnedOilTanker
ShipReplacement = BulkCarrierReplacement | OilTankerReplacement


class ShipRow(Particulars):
    type: Literal["bulk_carrier", "ore_carrier", "combination_carrier", "oil_tanker"]
    owner: Slug
    archived_on: ArchivedOn = None


class NewCampaign(records.Campaign):
    firm: Slug | None = None


class Progress(Record):
    """A reply adds these read-only keys to a campaign."""

    id: int
    state: State
    ship: str = Field(description="The ship's IMO number")
    follows: int | None = Field(description="The campaign that this one follows up")
    replaces: int | None = Field(description="The campaign that becomes void when this copy is accepted")
    reason: str | None = Field(description="Why it was returned or made void")


class CampaignReply(NewCampaign, Progress):
    uploads: list[UploadDetails] = Field(
        description="The files of readings, and who uploaded each. Read-only"
    )


def _copy(model: type[Record], name: str, *, without: tuple[str, ...] = (), optional: bool = False) -> Any:
    fields: dict[str, Any] = {
        key: (Annotated[field.annotation, field], None) if optional else (field.annotation, field)
        for key, field in model.model_fields.items()
        if key not in without
    }
    return create_model(name, __base__=Record, **fields)


CampaignRow = _copy(
    CampaignReply, "CampaignRow", without=("readings", "repairs", "forms", "thickness_review", "uploads")
)
CampaignChanges = _copy(CampaignReply, "CampaignChanges", optional=True)


class LimitLists(TypedDict):
    """These list the saved limits that the request would widen or leave out, each with its place."""

    #: A surveyor set these limits, so they stay.
    limits_kept: list[dict[str, Any]]
    limits_removed: list[dict[str, Any]]


class FormCounts(LimitLists):
    """These count the whole forms that a spreadsheet added, replaced, removed and left as they were."""

    added: int
    replaced: int
    removed: int
    unchanged: int


class WriteCounts(LimitLists):
    """These count what a request changed or, in a dry run, what it would change."""

    dry_run: bool
    added: int
    replaced: int
    removed: int
    unchanged: int


class Written(WriteCounts):
    """This reply counts the readings or repairs that were saved.

    Only a spreadsheet gives the optional keys.
    """

    #: The recorded defects and pits that the readings left out, each as its place and its values.
    defects_kept: list[dict[str, Any]]
    defects_removed: list[dict[str, Any]]
    not_gauged: NotRequired[int]
    layouts: NotRequired[list[str]]
    warnings: NotRequired[list[ProblemEntry]]
    forms: NotRequired[FormCounts]


class OrganisationRow(TypedDict):
    slug: str
    name: str
    kind: Literal["society", "owner", "firm"]


class Caller(TypedDict):
    username: str
    role: Literal["viewer", "editor", "administrator"]
    organisation: OrganisationRow | None
