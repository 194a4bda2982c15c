"""What a survey office does today: LibreOffice prints a workbook to PDF.

The capesize's TM7 workbook holds plain values in ruled cells. Hullbook's own export has formulas,
coloured cells and every point, and takes LibreOffice much longer, so it would make too easy a baseline.
"""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from itertools import groupby
from operator import itemgetter

from xlsxwriter import Workbook

from .measuring import scratch_folder

HEADS = ["Frame", *(["Original", "t_REN", "t_COAT", "t_M", "mm", "%"] * 4)]


@contextmanager
def libreoffice(workbook):
    """Yield a function that prints the workbook once, with a warm profile."""
    if not shutil.which("soffice"):
        sys.exit("The baseline needs LibreOffice. On Debian: sudo apt-get install libreoffice-calc")
    with scratch_folder() as folder:
        folder.mkdir()
        (folder / "small.xlsx").write_bytes(tm7_workbook([]))
        (folder / "readings.xlsx").write_bytes(workbook)
        command = ["soffice", f"-env:UserInstallation={folder.as_uri()}/profile", "--headless"]
        command += ["--convert-to", "pdf"]
        run = partial(subprocess.run, cwd=folder, check=True, capture_output=True)
        run([*command, "small.xlsx"])
        yield partial(run, [*command, "readings.xlsx"])


def tm7_workbook(frames):
    """Return the workbook of the frames of a result."""
    with Workbook(content := BytesIO()) as book:
        ruled = book.add_format({"border": 1, "num_format": "0.0", "align": "center"})
        for (hold, side), rows in groupby(frames, key=itemgetter("hold", "side")):
            sheet = book.add_worksheet()
            sheet.set_landscape()
            sheet.fit_to_pages(1, 1)
            sheet.write(0, 0, f"CARGO HOLD NO.: {hold}, side: {side}")
            for index, zone in enumerate("ABCD"):
                sheet.merge_range(1, 1 + 6 * index, 1, 6 + 6 * index, f"Zone {zone}", ruled)
            sheet.write_row(2, 0, HEADS, ruled)
            for number, frame in enumerate(rows, 3):
                cells = [cell for zone in frame["zones"].values() for cell in _cells(zone)]
                sheet.write_row(number, 0, [frame["frame"], *cells], ruled)
    return content.getvalue()


def _cells(zone):
    loss = zone["t_ab"] - zone["t_m"]
    return zone["t_ab"], zone["t_ren"], zone["t_coat"], zone["t_m"], loss, 100 * loss / zone["t_ab"]
