"""Start the web server and the workers for `hullbook serve` and `hullbook demo`."""

import os
import signal
import socket
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import get_resolver
from filelock import FileLock, Timeout
from waitress.server import create_server

from config import data_folder
from config.backup import schema
from config.production.start import prepare_database
from surveys.progress import working

from .supervisor import workers
from .system import require_pango

LOOPBACK = "127.0.0.1"
#: waitress's limit is above all of Hullbook's own, so that users get Hullbook's clearer error message.
MAX_REQUEST_BYTES = 128 * 2**20


def add_arguments(parser: ArgumentParser, default_folder: str) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="8000 by default; 0 takes any free one")
    data_folder.add_option(parser, default_folder)


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


@contextmanager
def installation(port: int) -> Iterator[socket.socket]:
    """Lock the data folder, migrate the database, and yield a socket that is bound to the port.

    Ctrl-C or SIGTERM ends the block without an error.
    """
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with suppress(KeyboardInterrupt), _exclusive_folder(), _listen(port) as listener:
        with working("Starting"):
            require_pango()
        settings.SITE_URL = os.environ.setdefault("HULLBOOK_URL", address_of(listener)).rstrip("/")
        schema.upgrade()
        yield listener


@contextmanager
def serving(listener: socket.socket) -> Iterator[None]:
    """Start the workers, run the caller's block, and then serve web requests until interrupted."""
    connection.close()
    prepare_database()
    with working("Starting the server"):
        get_resolver().check()  # This loads every view now, so that the first request need not.
    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        ident="Hullbook",
        clear_untrusted_proxy_headers=False,  # Only this machine can connect, so any proxy is trusted.
        max_request_body_size=MAX_REQUEST_BYTES,
    )
    with workers():
        yield
        server.run()


def address_of(listener: socket.socket) -> str:
    return f"http://{LOOPBACK}:{listener.getsockname()[1]}"


@contextmanager
def _exclusive_folder() -> Iterator[None]:
    try:
        lock = FileLock(settings.DATA_DIR / "running.lock", timeout=0).acquire()
    except Timeout:
        raise CommandError(f"Hullbook is already running from {settings.DATA_DIR}.") from None
    with lock:
        yield


def _listen(port: int) -> socket.socket:
    listener = socket.socket()
    try:
        if os.name == "posix":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((LOOPBACK, port))
    except OSError as error:
        listener.close()
        raise CommandError(
            f"Port {port} cannot be used: {error.strerror}. Choose another with --port."
        ) from None
    return listener
