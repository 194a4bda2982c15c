import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage


class DurableStorage(FileSystemStorage):
    """This storage flushes each new file to the disk, so that a power cut cannot lose a saved file."""

    def _save(self, name: str, content: Any) -> str:
        try:
            saved: str = super()._save(name, content)  # type: ignore[misc]
        except OSError:
            with suppress(OSError):  # On a full disk, the part that was written only takes up room.
                self.delete(name)
            raise
        if os.name == "posix":
            for each in (Path(saved), *Path(saved).parents):
                _sync(Path(self.location, each))
        return saved


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
