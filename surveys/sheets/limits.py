"""The most that one file may hold.

Ten capesize campaigns, logged one point a row, are 104,000 rows and 620,000 cells.
"""

MAX_UPLOAD_BYTES = 30 * 1024 * 1024
MAX_UNPACKED_BYTES = 300 * 1024 * 1024
MAX_SHEETS = 1000
#: Rows and cells that hold something, over all sheets. Formatted empty ones are free.
MAX_ROWS = 300_000
MAX_CELLS = 2_000_000
#: Rows and texts that belong to no table of readings, such as titles and other sheets.
MAX_OTHER_CELLS = 50_000
#: The lines of a text file, with the empty ones.
MAX_LINES = 1_500_000
#: A workbook's table of texts, unpacked.
MAX_TEXT_BYTES = 30 * 1024 * 1024
#: As in Excel.
MAX_CELL_CHARACTERS = 32_767
