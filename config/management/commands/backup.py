import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError, InterfaceError

from config import data_folder
from config.backup.writing import write_backup
from surveys.errors import Unavailable


class Command(BaseCommand):
    help = "Write the database, the files and the keys into one ZIP file. The app may keep running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="a new file, or - for standard output")
        data_folder.add_option(parser)

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        piped = file == "-"
        if not piped and Path(file).exists():
            raise CommandError(f"{file} exists already. Name a new file.")
        try:
            with nullcontext(sys.stdout.buffer) if piped else data_folder.private_file(Path(file)) as target:
                manifest, faults = write_backup(target)
        except (OSError, Unavailable, DatabaseError, InterfaceError) as error:
            raise CommandError(f"No backup was made: {error}") from None
        (self.stderr if piped else self.stdout).write(
            f"Backed up {manifest.summary}. The backup opens the signing keys, so keep it as safe as those."
        )
        if faults:
            raise CommandError("\n  ".join(["The backup was written, but it lacks this:", *faults]))
