"""gunicorn, the workers and beat refuse to start without the settings that have no safe default."""

import os
import sys
from urllib.parse import urlsplit

from django.conf import settings

from config import data_folder


def require_settings() -> None:
    if faults := _faults():
        sys.exit("\n  ".join(["Hullbook cannot start:", *faults]))


def _faults() -> list[str]:
    faults, site = [], urlsplit(os.environ.get("HULLBOOK_URL", ""))
    if not (os.environ.get("SECRET_KEY") or data_folder.stored_secret()):
        faults.append("Set SECRET_KEY to 50 or more random characters, as from: openssl rand -hex 32")
    if site.scheme not in ("http", "https") or not site.hostname or site.path.strip("/"):
        faults.append(
            "Set HULLBOOK_URL to the address that users reach, with no path, such as "
            "https://hullbook.example.org. Signed reports print it."
        )
    if settings.EMBEDDED:
        faults.append('Set CELERY_BROKER_URL to a Redis server, or run "hullbook serve", which needs none.')
    return faults
