"""Read the values of a table's rows, once the scan has found their names.

A row with its values takes several times the memory of its cells. So the rows of a large file are read when
they are needed, and are not kept. The rows after the limit on faults are then never read.
"""

from collections.abc import Iterable, Iterator

from ..parsing.cells import is_blank, text_of
from ..parsing.words import is_total
from .blocks import Block
from .meanings import Layout, Meaning
from .tables import SheetRow, SheetTable
from .values import read_form_extras, read_values

DITTO = frozenset(('"', "''", "”", "〃", '-"-', "do", "do.", "-do-", "ditto", "Ditto", "DITTO"))


def rows_of(table: SheetTable) -> Iterable[SheetRow]:
    """Return a `SheetRow` for each block in each row of values. A table that is not understood has none."""
    if table.kept_rows is None and table.names:
        rows = _list_rows(table) if table.layout is Layout.LIST else _form_rows(table)
        if table.sheet.is_packed:
            return rows
        table.kept_rows = list(rows)
    return table.kept_rows or ()


def _list_rows(table: SheetTable) -> Iterator[SheetRow]:
    for number, names in zip(table.value_rows, table.names, strict=True):
        row = SheetRow(table.sheet, number, table.blocks[0], names.headings, is_total=names.is_total)
        read_values(table, row)
        yield row


def _form_rows(table: SheetTable) -> Iterator[SheetRow]:
    all_names = iter(table.names)
    previous: dict[Block, SheetRow] = {}
    for number in table.value_rows:
        firsts: dict[tuple[int, ...], SheetRow] = {}
        named = {}
        for block in table.blocks:
            if block.names not in named:
                named[block.names] = next(all_names)
            names = named[block.names]
            row = SheetRow(table.sheet, number, block, names.headings, names.sections.get(block))
            row.group, row.group_row, row.position = names.group, names.group_row, block.position
            row.member, row.is_member_carried = names.member, names.is_member_carried
            item = row.cell(Meaning.ITEM)
            row.item = "" if is_blank(item) or item == 0 or item == "0" else text_of(item)
            first = firsts.setdefault(block.names, row)
            row.is_total = names.is_total or first.is_total or is_total(row.item)
            read_values(table, row)
            read_form_extras(row)
            _repeat_from_above(row, previous.get(block))
            previous[block] = row
            yield row


def _repeat_from_above(row: SheetRow, above: SheetRow | None) -> None:
    """Copy the item, as-built thickness and limit from the row above, if this row repeats its member."""
    if above is None or above.is_total or (above.group, above.member) != (row.group, row.member):
        return
    column = row.block.column.get(Meaning.AS_BUILT, 0)
    is_ditto = text_of(row.cell(Meaning.AS_BUILT)) in DITTO
    if row.item in DITTO:
        row.item = above.item
    if row.is_gauged and row.as_built_mm is None and (is_ditto or row.item == above.item != ""):
        row.as_built_mm = above.as_built_mm
        row.limit = row.limit if any(row.limit) else above.limit
        if is_ditto:
            row.faults.pop(column, None)
