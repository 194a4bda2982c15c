"""Run the `hullbook` command, which chooses the data folder and then calls a Django management command."""

import argparse
import os
import sys
from contextlib import ExitStack
from importlib.metadata import version
from urllib.parse import quote

from django.core.management import BaseCommand, ManagementUtility

from surveys.progress import working

from . import data_folder

USAGE = """\
usage: hullbook COMMAND [options]

  demo      start the whole app with an invented fleet
  serve     start the app for real use on this machine
  assess    assess a survey file, with no database or server
  verify    check a report's signature and recalculate its result
  backup    write the database, the files and the keys into one file
  restore   restore a backup into an empty installation
  reassess  assess every ship again, after an update

"hullbook COMMAND --help" explains one. "hullbook help" adds Django's own commands."""

#: These commands need no database, so they do not create the data folder.
OFFLINE = {"assess", "verify", "help"}
OWN_COMMANDS = {"demo", "serve", "assess", "verify", "backup", "restore", "reassess"}


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["-h"], ["--help"]):
        print(USAGE)
        return
    if arguments == ["--version"]:
        print(version("hullbook"))
        return

    # The settings depend on the data folder, so its option is read before Django starts.
    parser = argparse.ArgumentParser(prog="hullbook", add_help=False, allow_abbrev=False)
    parser.add_argument("--data-dir")
    options, arguments = parser.parse_known_args(arguments)
    command = arguments[0] if arguments else "help"
    if options.data_dir:
        os.environ[data_folder.VARIABLE] = options.data_dir
    elif command == "demo":
        os.environ.setdefault(data_folder.VARIABLE, data_folder.DEFAULT_FOR_DEMO)

    if command == "demo":  # Printed mail would push the logins off the screen.
        os.environ.setdefault("EMAIL_URL", f"filemail:///{quote(str(data_folder.location() / 'mail'))}")

    needs_secret = command == "restore" and not os.environ.get("SECRET_KEY")
    on_one_machine = command in ("demo", "serve") or needs_secret or not os.environ.get("DATABASE_URL")
    if on_one_machine and command not in OFFLINE and not {"-h", "--help"} & set(arguments):
        try:
            data_folder.prepare()
        except OSError as error:
            sys.exit(f"The data folder {data_folder.location()} cannot be used: {error.strerror}.")

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    _Utility(["hullbook", *arguments]).execute()


class _Utility(ManagementUtility):
    """This runs a command. In a terminal it shows progress while the code loads, which can take seconds."""

    def execute(self) -> None:
        with ExitStack() as self._loading:
            if sys.stderr.isatty() and set(self.argv[1:2]) & OWN_COMMANDS:
                self._loading.enter_context(working("Starting"))
            super().execute()

    def fetch_command(self, subcommand: str) -> BaseCommand:
        with self._loading:
            return super().fetch_command(subcommand)
