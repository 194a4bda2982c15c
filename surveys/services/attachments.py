from collections.abc import Iterator, Sequence
from hashlib import sha256

from django.core.files.uploadedfile import UploadedFile

from surveys import access, photos, records
from surveys.models import Attachment, Campaign, User
from surveys.records import Fault, InvalidInput, refuse
from surveys.records.base import Line

from .common import audit, locked, require_state
from .files import add_attachment, store_file

MAX_AT_ONCE = 6
MAX_PER_CAMPAIGN = 500


class _AttachmentDetails(records.Record):
    caption: Line
    frame: Line
    side: records.Side | None = None


def attach(
    user: User,
    campaign: Campaign,
    uploads: Sequence["UploadedFile[bytes]"],
    *,
    caption: str = "",
    frame: str = "",
    side: str = "",
) -> list[Attachment]:
    """Attach photos or PDFs to a campaign, and return the new attachments. One bad file rejects them all."""
    _require_open(user, campaign)
    if not 1 <= len(uploads) <= MAX_AT_ONCE:
        raise InvalidInput.at("uploads", message=f"Choose from 1 to {MAX_AT_ONCE} files at a time.")
    records.parse_record(_AttachmentDetails, {"caption": caption, "frame": frame, "side": side or None})
    faults = list(_place_faults(campaign, frame, side))
    read = {}
    for file in uploads:  # Decoding a photo is slow, so it is done before the ship is locked.
        content, name = file.read(photos.MAX_BYTES + 1), (file.name or "file")[-190:]
        try:
            read[sha256(content).hexdigest()] = (name, content, photos.recognise(content))
        except photos.InvalidAttachment as error:
            faults.append(Fault(f"“{name}” {error}", ("uploads",)))
    refuse(faults)
    stored = {key: store_file(campaign, content) for key, (_, content, _) in read.items()}

    with locked(campaign):
        _require_open(user, campaign)
        kept = campaign.attachments.exclude(kind=Attachment.Kind.READINGS)
        known = set(kept.filter(frame=frame, side=side).values_list("sha256", flat=True))
        new = [key for key in read if key not in known]
        if kept.count() + len(new) > MAX_PER_CAMPAIGN:
            message = f"A survey holds at most {MAX_PER_CAMPAIGN} photos and PDFs. Remove some first."
            raise InvalidInput.at("uploads", message=message)
        added = []
        for key in new:
            name, _, found = read[key]
            kind = Attachment.Kind.PHOTO if found.thumbnail else Attachment.Kind.DOCUMENT
            attachment = add_attachment(
                user, campaign, kind, stored[key], name, found.content_type, frame=frame, side=side
            )
            attachment.caption, attachment.thumbnail = caption, found.thumbnail
            attachment.save()
            audit(user, campaign, "attachment.added", f"Attached {_named(attachment)}.")
            added.append(attachment)
    return added


def detach(user: User, attachment: Attachment) -> None:
    campaign = attachment.campaign
    with locked(campaign):
        refusal = "A surveyor may remove a photo or PDF, and a firm its own. Uploaded readings stay."
        access.require(access.can_remove(user, attachment), refusal)
        require_state(campaign, *Campaign.OPEN_STATES, to="remove a file")
        removed, _ = Attachment.objects.filter(pk=attachment.pk).delete()
        if removed:
            before = {"caption": attachment.caption, "checksum": attachment.sha256}
            audit(user, campaign, "attachment.removed", f"Removed {_named(attachment)}.", before)


def _require_open(user: User, campaign: Campaign) -> None:
    access.require_readings_writer(user, campaign)
    require_state(campaign, *Campaign.OPEN_STATES, to="attach a file")


def _place_faults(campaign: Campaign, frame: str, side: str) -> Iterator[Fault]:
    if frame and not campaign.ship.frames.filter(number=frame).exists():
        yield Fault(f"The ship has no frame “{frame}”.", ("frame",))
    if side and not frame:
        yield Fault("Name the frame, or leave the side open.", ("frame",))


def _named(attachment: Attachment) -> str:
    return f"the {attachment.kind} “{attachment}”" + (f" of {attachment.where}" if attachment.frame else "")
