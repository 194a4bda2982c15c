from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from config import data_folder
from config.embedded import server
from surveys.models import User


class Command(BaseCommand):
    help = "Start the app for real use on this machine. It needs no database server, broker or settings."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        server.add_arguments(parser, data_folder.DEFAULT)

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        with server.installation(port) as listener, server.serving(listener):
            self.stdout.write(f"Hullbook is running at {server.address_of(listener)}/")
            if not User.objects.exists():
                self.stdout.write("Open that address to create the first administrator and class society.")
            self.stdout.write(f"Its data is in {settings.DATA_DIR}. Ctrl-C stops it.")
            self.stdout.flush()
