import shutil
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError, InterfaceError

from config import data_folder
from config.backup.restoring import restore_backup
from surveys.errors import Unavailable


class Command(BaseCommand):
    help = "Restore a backup into an empty installation, on SQLite or PostgreSQL. Start the app afterwards."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help='a file from "hullbook backup", or - for standard input')
        data_folder.add_option(parser)

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            with _stdin_as_file() if file == "-" else Path(file).open("rb") as source:
                manifest = restore_backup(source)
        except (OSError, Unavailable, DatabaseError, InterfaceError) as error:
            raise CommandError(f"No row was restored: {error}") from None
        self.stdout.write(f"Restored {manifest.summary}, as of {manifest.made_at:%Y-%m-%d %H:%M} UTC.")


@contextmanager
def _stdin_as_file() -> Iterator[IO[bytes]]:
    """Copy standard input to a temporary file, because a ZIP file is read from its end."""
    with TemporaryFile() as copy:
        shutil.copyfileobj(sys.stdin.buffer, copy)
        yield copy
