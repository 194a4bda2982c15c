"""Find and prepare the folder in which a one-machine installation keeps its data and its secret key."""

import os
import secrets
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from filelock import FileLock

VARIABLE = "HULLBOOK_DATA_DIR"
DEFAULT = "~/.hullbook"
DEFAULT_FOR_DEMO = "~/.hullbook-demo"
SECRET_FILE = "secret-key"


def add_option(parser: ArgumentParser, default: str = DEFAULT) -> None:
    """Add `--data-dir` to a command's help text. `config.cli` reads its value before Django starts."""
    parser.add_argument("--data-dir", metavar="DIR", help=f"where the data is kept; {default} by default")


def location() -> Path:
    return Path(os.environ.get(VARIABLE) or DEFAULT).expanduser().resolve()


def stored_secret() -> str:
    """Return the folder's secret key, or "" until `prepare` has made one. Django refuses an empty key."""
    path = location() / SECRET_FILE
    return path.read_text().strip() if path.is_file() else ""


def prepare() -> None:
    location().mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(location() / f"{SECRET_FILE}.lock"):
        if not stored_secret():
            write_private(location() / SECRET_FILE, secrets.token_urlsafe(50))


def write_private(path: Path, text: str) -> None:
    with private_file(path) as file:
        file.write(text.encode())


@contextmanager
def private_file(path: Path) -> Iterator[IO[bytes]]:
    """Open a new file that only its owner can read. It gets its final name once it is fully written."""
    draft = path.with_name(path.name + ".new")
    try:
        with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
