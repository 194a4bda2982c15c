import json
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from config import data_folder
from config.embedded import server
from config.sample import load
from surveys.models import User


class Command(BaseCommand):
    help = "Start the whole app with an invented fleet, and print its address and logins."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        server.add_arguments(parser, data_folder.DEFAULT_FOR_DEMO)

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        folder = settings.DATA_DIR
        # Scripts wait for this file, so it exists only while the demo answers.
        announcement = folder / "demo-access.json"
        with server.installation(port) as listener:
            announcement.unlink(missing_ok=True)
            if not User.objects.exists():
                self.stdout.write("Making the sample fleet…")
                self.stdout.flush()
                load.load_samples(folder)
            elif not (folder / load.LOGINS_FILE).exists():
                raise CommandError("This installation holds real data. Give the demo another --data-dir.")
            logins = (folder / load.LOGINS_FILE).read_text()
            with server.serving(listener):
                data_folder.write_private(announcement, logins)
                self._announce(server.address_of(listener), json.loads(logins))

    def _announce(self, address: str, logins: dict[str, dict[str, str]]) -> None:
        write, folder = self.stdout.write, settings.DATA_DIR
        write(f"\nHullbook is running at {address}/ with an invented fleet.\n\n")
        write(f"  {'Username':<16}{'Password':<20}Organisation")
        for login in logins.values():
            write(f"  {login['username']:<16}{login['password']:<20}{login['organisation']}")
        write(f"\nAPI tokens:                       {folder / 'demo-access.json'}")
        write(f"Readings for the draft survey:    {folder / load.READINGS_FILE}")
        write(f"A survey file to add as a ship:   {folder / load.SHIP_FILE}")
        if mail_folder := getattr(settings, "EMAIL_FILE_PATH", ""):
            write(f"The e-mails that it sends:        {mail_folder}")
        write("Ctrl-C stops it.")
        self.stdout.flush()
