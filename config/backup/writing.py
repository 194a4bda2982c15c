"""Write a backup, which is safe to do while the application runs."""

from collections.abc import Iterator
from hashlib import sha256
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.core.management import CommandError
from django.utils import timezone

from reports.issuing.keys import sealing_secrets
from reports.signing import SigningError, unseal
from surveys import storage
from surveys.progress import counter, counting, working

from . import schema, tables
from .archive import MANIFEST, Manifest, file_member, table_member

#: Each row of these models refers to a stored file, through its columns `file` and `sha256`.
WITH_FILES = ("reports.Report", "surveys.Attachment")


def write_backup(target: IO[bytes]) -> tuple[Manifest, list[str]]:
    """Write a backup, and return its manifest with a warning for each unusable file or signing key."""
    migrations = schema.applied_migrations()
    if not migrations:
        raise CommandError("There is no installation here. Check --data-dir or DATABASE_URL.")
    models = schema.models_at(migrations, of="database")
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        # A file is stored before its row and never changes, but it may be deleted after the snapshot begins.
        # So the files go first, and a snapshot counts only if none went missing under it.
        copied: dict[str, str | None] = {}
        _copy_files(archive, _named_files(models), copied)
        while True:
            with tables.snapshot():
                files = _named_files(models)
                if not _copy_files(archive, files, copied):
                    continue
                manifest = Manifest(
                    made_at=timezone.now(),
                    migrations=migrations,
                    tables={},
                    files=[name for name in files if copied[name]],
                    secrets=sealing_secrets(),
                )
                _write_rows(archive, manifest, models)
                archive.writestr(MANIFEST, manifest.model_dump_json())
                return manifest, [*_file_faults(files, copied), *_key_faults(models, manifest.secrets)]


def _write_rows(archive: ZipFile, manifest: Manifest, models: schema.Models) -> None:
    with working("Counting the rows"):
        total = sum(model._base_manager.count() for model in models.values())
    with counter("Writing", "rows", total) as bar:
        for label, model in models.items():
            with archive.open(table_member(label), "w", force_zip64=True) as member:
                manifest.tables[label] = tables.dump(model, member, bar)


def _named_files(models: schema.Models) -> dict[str, str]:
    rows = (models[label].objects.exclude(file="").values_list("file", "sha256") for label in WITH_FILES)
    return {name: digest for each in rows for name, digest in each}


def _copy_files(archive: ZipFile, files: dict[str, str], copied: dict[str, str | None]) -> bool:
    """Add to the archive each file that is not in `copied` yet, and record its SHA-256 in `copied`.

    Return False if the storage lacks any of these files.
    """
    new = [name for name in files if name not in copied]
    for name in counting(new, "Copying the files", "files"):
        if (content := storage.read(name)) is None:
            copied[name] = None
        else:
            archive.writestr(file_member(name), content, ZIP_STORED)
            copied[name] = sha256(content).hexdigest()
    return all(copied[name] for name in new)


def _file_faults(files: dict[str, str], copied: dict[str, str | None]) -> Iterator[str]:
    for name, digest in files.items():
        if copied[name] != digest:
            yield f"The file {name} is {'damaged' if copied[name] else 'missing'} in the storage."


def _key_faults(models: schema.Models, secrets: list[str]) -> Iterator[str]:
    keys = models["reports.SocietyKey"].objects.exclude(sealed="")
    for society, sealed in keys.values_list("society__name", "sealed"):
        try:
            unseal(sealed, *secrets)
        except SigningError:
            yield f"No secret that is set opens the signing key of {society}."
