"""Set the size limits for an uploaded spreadsheet.

Ten capesize campaigns, logged one point a row, are 104,000 rows and 620,000 cells.
"""

MAX_UPLOAD_BYTES = 30 * 1024 * 1024
MAX_UNPACKED_BYTES = 300 * 1024 * 1024
MAX_SHEETS = 1000
#: Only rows and cells that hold something are counted, over all sheets together.
MAX_ROWS = 300_000
MAX_CELLS = 2_000_000
#: A header that is repeated on each printed page begins a new table.
MAX_TABLES = 10_000
MAX_MERGES = 400_000
#: This limits the rows and texts outside the tables of readings, such as titles and other sheets.
MAX_OTHER_CELLS = 50_000
#: This limits the lines of a text file, with the empty ones.
MAX_LINES = 1_500_000
#: This limits the unpacked size of a workbook's table of shared strings.
MAX_TEXT_BYTES = 30 * 1024 * 1024
#: This is Excel's own limit.
MAX_CELL_CHARACTERS = 32_767
