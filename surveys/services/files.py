"""Store attachments' files and delete unused ones, without calling the storage while a lock is held.

A file is stored first, as an `UnusedFile`. The transaction that adds its attachment deletes that row.
Deleting an attachment makes its file unused again, and a periodic task deletes the unused files.
"""

from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256
from typing import Any

from django.utils import timezone

from surveys import storage
from surveys.errors import Unavailable
from surveys.models import Attachment, Campaign, User
from surveys.models.attachments import UnusedFile, storage_name

#: How long a new file may wait for its attachment. No request takes nearly as long.
KEPT_UNUSED = timedelta(hours=1)
MAX_DELETED_AT_ONCE = 200


@dataclass(frozen=True)
class StoredFile:
    name: str
    sha256: str
    size: int


def store_file(campaign: Campaign, content: bytes) -> StoredFile:
    """Put a file in the storage, ready for `add_attachment`. Call it outside any transaction."""
    name = storage_name(Attachment(campaign=campaign), "")
    UnusedFile.objects.create(name=name, delete_at=timezone.now() + KEPT_UNUSED)
    return StoredFile(storage.save(name, content), sha256(content).hexdigest(), len(content))


def add_attachment(
    user: User,
    campaign: Campaign,
    kind: str,
    file: StoredFile,
    filename: str,
    content_type: str,
    **place: str,
) -> Attachment:
    """Create the attachment for a stored file, or return the existing one if the file is already attached."""
    identity = {"campaign": campaign, "kind": kind, "sha256": file.sha256, **place}
    same = Attachment.objects.filter(**identity)
    if kind == Attachment.Kind.READINGS:  # The record names each party that uploaded the file.
        same = same.filter(added_by__organisation=user.organisation_id)
    if attachment := same.first():
        return attachment
    UnusedFile.objects.filter(name=file.name).delete()
    return Attachment.objects.create(
        **identity,
        file=file.name,
        filename=filename,
        content_type=content_type,
        size=file.size,
        added_by=user,
    )


def content_of(attachment: Attachment) -> bytes:
    return storage.read_verified(str(attachment.file), attachment.sha256, f"“{attachment}”")


def mark_file_unused(instance: Attachment, **signal: Any) -> None:
    """Schedule a deleted attachment's file for deletion. This is a `post_delete` receiver."""
    UnusedFile.objects.create(name=str(instance.file), delete_at=timezone.now())


def delete_unused_files() -> None:
    """Delete the unused files that are due. If the storage fails, the rest wait for the next call."""
    for unused in UnusedFile.objects.filter(delete_at__lte=timezone.now())[:MAX_DELETED_AT_ONCE]:
        try:
            storage.delete(unused.name)
        except Unavailable:
            # The file moves to the end of the queue, in case the storage refuses only this one.
            UnusedFile.objects.filter(pk=unused.pk).update(delete_at=timezone.now())
            return
        unused.delete()
