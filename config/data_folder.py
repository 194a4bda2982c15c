"""The folder where a one-machine installation keeps its database, files and secret key."""

import os
import secrets
from pathlib import Path

from filelock import FileLock

VARIABLE = "HULLBOOK_DATA_DIR"
DEFAULT = "~/.hullbook"
DEFAULT_FOR_DEMO = "~/.hullbook-demo"
SECRET_FILE = "secret-key"


def location() -> Path:
    return Path(os.environ.get(VARIABLE) or DEFAULT).expanduser().resolve()


def stored_secret() -> str:
    """Empty until `prepare` has run. Django refuses to use an empty key."""
    path = location() / SECRET_FILE
    return path.read_text().strip() if path.is_file() else ""


def prepare() -> None:
    location().mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(location() / f"{SECRET_FILE}.lock"):
        if not stored_secret():
            write_private(location() / SECRET_FILE, secrets.token_urlsafe(50))


def write_private(path: Path, text: str) -> None:
    """Write a file that only its owner can read, and that is never seen half written."""
    draft = path.with_name(path.name + ".new")
    with open(draft, "w", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
