"""Stage 2 of reading a workbook: tie the rows of its tables to the ship.

Lists, TM7 and TM7 S31 are tied to frames, and lists, TM2 and TM3 to sections. Every other table is
kept as a form. `tables.Tying` chooses between these.
"""
