"""Match the rows of a workbook's tables to the ship's frames and members.

Lists, TM7 and TM7 S31 are matched to frames, and lists, TM2 and TM3 to sections. Every other table is kept as
a form. `tables.TableMatcher` chooses between these.
"""
