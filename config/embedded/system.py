"""Check that this machine has the system libraries that reports need. `make test` runs it too."""

import io
import sys
from contextlib import redirect_stdout

PANGO_MISSING = """\
Hullbook needs the Pango library to make PDFs, and it is missing. Install it with one of:

  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
  Fedora:          sudo dnf install pango dejavu-sans-fonts dejavu-sans-mono-fonts
  macOS:           brew install pango font-dejavu
  Windows (MSYS2): pacman -S mingw-w64-x86_64-pango"""


def require_pango() -> None:
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints advice of its own.
            import weasyprint  # noqa: F401
    except OSError:
        sys.exit(PANGO_MISSING)


if __name__ == "__main__":
    require_pango()
