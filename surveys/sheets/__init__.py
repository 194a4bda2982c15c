"""Read spreadsheets into records, and write records as workbooks. This package does not import Django.

`readers` turns bytes into cells, and `parsing` reads words and numbers as people type them. `layouts` finds
the tables without knowing the ship, and `matching` finds each row's place among the ship's frames and
members. `writing` makes workbooks.
"""

from .corrections import Corrections, HeaderMeanings
from .layouts.meanings import Layout
from .limits import MAX_ROWS, MAX_UNPACKED_BYTES, MAX_UPLOAD_BYTES
from .parsing.cells import CellError
from .parsing.numbers import parse_percent, parse_points, parse_thickness
from .parsing.words import parse_coating, parse_defect
from .read import Inspection, LowerZoneNeeded, SheetReadings, inspect_sheet, read_sheet
from .writing.forms import write_blank_forms, write_forms
from .writing.listing import write_list
from .writing.s31 import Limits, write_s31
from .writing.sections import write_sections
from .writing.workbook import XLSX_TYPE

__all__ = [
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "MAX_UPLOAD_BYTES",
    "XLSX_TYPE",
    "CellError",
    "Corrections",
    "HeaderMeanings",
    "Inspection",
    "Layout",
    "Limits",
    "LowerZoneNeeded",
    "SheetReadings",
    "inspect_sheet",
    "parse_coating",
    "parse_defect",
    "parse_percent",
    "parse_points",
    "parse_thickness",
    "read_sheet",
    "write_blank_forms",
    "write_forms",
    "write_list",
    "write_s31",
    "write_sections",
]
