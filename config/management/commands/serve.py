from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from config import data_folder
from config.embedded import server
from surveys.models import User
from surveys.pages.people.entry import has_setup_page

_OPEN_IT = "Open that address to create the first administrator and class society."
_MAKE_AN_OPERATOR = (
    "It has no user yet. Run “hullbook createsuperuser” with the same data folder, "
    "log in, and add a class society under Operator."
)


class Command(BaseCommand):
    help = "Start the app for real use on this machine. It needs no database server, broker or settings."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        server.add_arguments(parser, data_folder.DEFAULT)

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        with server.installation(port) as listener, server.serving(listener):
            self.stdout.write(f"Hullbook is running at {server.address_of(listener)}/")
            if not User.objects.exists():
                self.stdout.write(_OPEN_IT if has_setup_page() else _MAKE_AN_OPERATOR)
            self.stdout.write(f"Its data is in {settings.DATA_DIR}. Ctrl-C stops it.")
            self.stdout.flush()
