"""Find the tables of a workbook and read their rows, without knowing the ship.

`scan.find_tables` walks down a sheet. `headers` finds each header, `columns` says what its columns
mean, `blocks` groups them, `form_names` names the form, and `rows` finds the rows below with their names.
`table_rows` reads their values later.
"""
