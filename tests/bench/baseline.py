"""What a survey office does today: LibreOffice prints the capesize's TM7 workbook to PDF.

The workbook holds plain values in ruled cells. Hullbook's own export has formulas, coloured cells and
every point, and takes LibreOffice much longer, so it would make too easy a baseline.
"""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from itertools import groupby
from operator import itemgetter

from xlsxwriter import Workbook

from rules import engine
from tests import cases

from .measuring import scratch_folder

HEADS = ["Frame", *(["Original", "t_REN", "t_COAT", "t_M", "mm", "%"] * 4)]


@contextmanager
def libreoffice():
    """A function that prints the workbook once, with a warm profile."""
    if not shutil.which("soffice"):
        sys.exit("The baseline needs LibreOffice. On Debian: sudo apt-get install libreoffice-calc")
    with scratch_folder() as folder:
        folder.mkdir()
        _write(folder / "tm7.xlsx")
        command = ["soffice", f"-env:UserInstallation={folder.as_uri()}/profile", "--headless"]
        command += ["--convert-to", "pdf", "tm7.xlsx"]
        convert = partial(subprocess.run, command, cwd=folder, check=True, capture_output=True)
        convert()
        yield convert


def _write(path):
    frames = engine.assess(cases.survey("capesize"), cases.AS_OF)["annex_2"]["frames"]
    with Workbook(path) as book:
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


def _cells(zone):
    loss = zone["t_ab"] - zone["t_m"]
    return zone["t_ab"], zone["t_ren"], zone["t_coat"], zone["t_m"], loss, 100 * loss / zone["t_ab"]
