"""The app's settings on a scratch data folder. HULLBOOK_TEST_DATABASE=postgresql runs the suite there."""

import atexit
import os
import shutil
import tempfile

from tests.support.services import ON_POSTGRESQL, POSTGRESQL_URL, without_hullbook_settings

_folder = tempfile.mkdtemp(prefix="hullbook-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
_clean = without_hullbook_settings()
os.environ.clear()
os.environ.update(_clean, HULLBOOK_DATA_DIR=_folder, SECRET_KEY="only for tests " * 4)
os.environ["DJANGO_SETTINGS_MODULE"] = __name__  # xdist's workers inherit the environment.
if ON_POSTGRESQL:
    os.environ["DATABASE_URL"] = POSTGRESQL_URL

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

# A file, not memory, so that threads meet the locks that they meet in use.
DATABASES["default"]["TEST"] = {
    "NAME": f"hullbook_test_{os.getpid()}" if ON_POSTGRESQL else f"{_folder}/test.sqlite3"
}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Else each test client lists every static file.
