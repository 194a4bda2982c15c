"""List who uploaded each of a campaign's files of readings, for the API and the signed report."""

from django.utils import timezone
from typing_extensions import TypedDict

from surveys.models import Attachment, Campaign


class UploadDetails(TypedDict):
    filename: str
    sha256: str
    uploaded_by: str
    organisation: str
    uploaded_on: str


def upload_details(file: Attachment) -> UploadDetails:
    return {
        "filename": file.filename,
        "sha256": file.sha256,
        "uploaded_by": str(file.added_by),
        "organisation": str(file.added_by.organisation),
        "uploaded_on": timezone.localdate(file.added_at).isoformat(),
    }


def all_uploads(campaign: Campaign) -> list[UploadDetails]:
    """Return the details of the files uploaded to the campaigns that this one corrects, and then its own."""
    earlier = all_uploads(campaign.corrects) if campaign.corrects else []
    return [*earlier, *map(upload_details, campaign.uploads())]
