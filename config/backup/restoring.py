"""Restore a backup into an empty installation. If that fails, no row is restored."""

import zlib
from contextlib import suppress
from typing import IO
from zipfile import BadZipFile, ZipFile

from django.contrib.contenttypes.models import ContentType
from django.core.management import CommandError
from django.db import DatabaseError, connection, transaction
from pydantic import ValidationError

from reports.issuing.keys import sealing_secrets
from reports.signing import SigningError, seal, unseal
from surveys import storage
from surveys.progress import counter, counting, working

from . import schema, tables
from .archive import MANIFEST, Manifest, file_member, table_member

#: These tables get rows from `migrate` or from a visitor, so an installation with such rows is still empty.
_NOT_DATA = ("auth.Permission", "contenttypes.ContentType", "sessions.Session")


def restore_backup(source: IO[bytes]) -> Manifest:
    with working("Checking the backup"):
        archive, manifest = _open_checked(source)
    with archive:
        with working("Preparing the database"):
            models = schema.models_at(manifest.migrations, of="backup")
            _require_empty()
            schema.migrate_to(manifest.migrations)
        try:
            _restore_files(archive, manifest)
            _restore_rows(archive, manifest, models)
        finally:  # Even after a failure, the database is left as this release needs it.
            ContentType.objects.clear_cache()
            schema.upgrade()
    return manifest


def _open_checked(source: IO[bytes]) -> tuple[ZipFile, Manifest]:
    """Open a backup, and check every checksum in it before anything is written."""
    try:
        archive = ZipFile(source)
        manifest = Manifest.model_validate_json(archive.read(MANIFEST))
        present = set(archive.namelist())
        wanted = [*map(table_member, manifest.tables), *map(file_member, manifest.files)]
        damaged = archive.testzip() or next((member for member in wanted if member not in present), None)
    except (BadZipFile, EOFError, KeyError, OSError, RuntimeError, ValidationError, ValueError, zlib.error):
        raise CommandError("This is not a Hullbook backup, or it is damaged. Nothing was restored.") from None
    if damaged:
        raise CommandError(f"The backup is damaged at {damaged}. Nothing was restored.")
    return archive, manifest


def _require_empty() -> None:
    models = schema.models_at(schema.applied_migrations(), of="database")
    if any(model._base_manager.exists() for label, model in models.items() if label not in _NOT_DATA):
        raise CommandError(
            "This installation already holds data, so nothing was restored. "
            "Restore into a new data folder or an empty database."
        )


def _restore_files(archive: ZipFile, manifest: Manifest) -> None:
    """Copy the backup's files to the storage, skipping each file that is already there."""
    for name in counting(manifest.files, "Restoring the files", "files"):
        content = archive.read(file_member(name))
        if (stored := storage.read(name)) is None:
            stored = storage.read(storage.save(name, content))
        if stored != content:
            raise CommandError(f"The storage holds another file as {name}. Move it away, and try again.")


def _restore_rows(archive: ZipFile, manifest: Manifest, models: schema.Models) -> None:
    total = sum(table.rows for table in manifest.tables.values())
    try:
        # Foreign keys are checked as the transaction ends.
        with counter("Restoring", "rows", total) as bar, transaction.atomic(), connection.cursor() as cursor:
            for label in _NOT_DATA:
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(models[label]._meta.db_table)}")
            for label, table in manifest.tables.items():
                with archive.open(name := table_member(label)) as member:
                    tables.load(models[label], table, member, bar)
                if models[label]._base_manager.count() != table.rows:
                    raise CommandError(f"The backup is damaged at {name}. No row was restored.")
            _encrypt_keys_again(models, manifest.secrets)
    except DatabaseError as error:
        raise CommandError(f"The database refused the backup, so no row was restored: {error}") from None


def _encrypt_keys_again(models: schema.Models, earlier: list[str]) -> None:
    """Encrypt the signing keys with this installation's secret, which may differ from the backup's."""
    secret, *others = sealing_secrets()
    for row in models["reports.SocietyKey"].objects.exclude(sealed=""):
        with suppress(SigningError):  # `backup` has reported this key, and the signing page will.
            row.sealed = seal(unseal(row.sealed, secret, *filter(None, [*others, *earlier])), secret)
            row.save(update_fields=["sealed"])
