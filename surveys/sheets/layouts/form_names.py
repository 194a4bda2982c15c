"""Work out which form (TM1 to TM7) a table is, and whether its header lacks a needed column."""

import re
from collections.abc import Sequence

from ..parsing.cells import text_of, words_of
from ..parsing.names import frames_named
from ..parsing.words import is_footer
from .blocks import Block
from .meanings import FINDING_MEANINGS, FRAME_FORMS, SECTION_FORMS, Layout, Meaning
from .tables import SectionTitle, SheetTable
from .titles import line_of

LIST_ADVICE = (
    "a list needs columns headed frame, side, zone and thickness (or t1, t2, ...), "
    "or for sections: section, member, side, part and thickness"
)
_FORM_ADVICE = "a form needs columns headed “Org. Thk.” and “Gauged”, and " + LIST_ADVICE
_BY_POSITION = {
    "forward": Layout.TM1, "aft": Layout.TM1, "upper": Layout.TM7, "mid": Layout.TM7, "lower": Layout.TM7,
    "A": Layout.S31, "B": Layout.S31, "C": Layout.S31, "D": Layout.S31,
}  # fmt: skip
_SECTION = re.compile(r"\bsect(ion)?\b")
_NOT_A_SECTION = re.compile(r"\b(report|imo|ship|vessel|class|tm \d|tank|hold|location)\b")
_LONGITUDINAL = re.compile(r"\b(long\w*|girders?|stiffeners?)\b")
_PLATING = re.compile(r"\b(strakes?|plat\w+|keel|\d+ (st|nd|rd|th))\b")
#: Up to this many rows above a header may hold the titles of its sections.
_TITLE_ROWS = 4


def section_titles(
    table: SheetTable, above: Sequence[int], *, any_number: bool = False
) -> dict[Block, SectionTitle]:
    """Return the title above each block, for the blocks whose title names a section or a frame.

    With `any_number`, a title in another language counts too if it has a number in it.
    """
    found = {}
    for index, block in enumerate(table.blocks):
        first = (
            block.first
            if index
            else min(n for n in (*block.column.values(), *block.gauged_columns) if n not in block.names)
        )
        end = table.blocks[index + 1].first if index + 1 < len(table.blocks) else block.last + 2
        # The first block's title may begin in the column of names.
        for left in (first,) if index else (first, 1):
            titles = [_title(table, row, range(left, end)) for row in reversed(above[-_TITLE_ROWS:])]
            if title := _best(titles, any_number):
                found[block] = title
                break
    return found


def _title(table: SheetTable, row: int, columns: range) -> SectionTitle:
    cells = table.sheet.rows[row]
    texts = (text_of(cells[column]) for column in sorted(cells) if column in columns)
    return SectionTitle(row, " ".join(dict.fromkeys(text for text in texts if text != "0")))


def _best(titles: Sequence[SectionTitle], any_number: bool) -> SectionTitle | None:
    sections = [title for title in titles if _SECTION.search(words_of(title.text))]
    others = [
        title
        for title in titles
        if not _NOT_A_SECTION.search(words := words_of(title.text)) and not is_footer(words)
    ]
    candidates = (
        *(title for title in sections if re.search(r"section ?: ?\S", title.text, re.IGNORECASE)),
        *(title for title in titles if frames_named(title.text) and title in (*sections, *others)),
        *sections,
        *(title for title in others if any_number and re.search(r"\d", title.text)),
    )
    return candidates[0] if candidates else None


def detect_layout(table: SheetTable, above: Sequence[int], remembered: Layout | None) -> Layout | None:
    """Return which form a table is, or None if that is in doubt.

    The sheet's own titles take priority over `remembered`, the user's earlier choice for this header, because
    several forms share one header. TM2 stands for both TM2 and TM3 here, until `plating_or_longitudinals` has
    seen the rows.
    """
    blocks, headings = table.blocks, table.headings
    if by_position := {_BY_POSITION[block.position] for block in blocks if block.position}:
        return by_position.pop() if len(by_position) == 1 else None
    if headings.form_number:
        return Layout[f"TM{headings.form_number}"]
    names = words_of(" ".join(table.header.text(column) for column in blocks[0].names))
    titles = words_of(" ".join([*headings.labelled.values(), *headings.unlabelled]))
    labels = headings.labelled.keys()
    sections = section_titles(table, above)
    if Meaning.FRAME in blocks[0].column and Meaning.MEMBER not in blocks[0].column:
        return Layout.TM7
    if "member" in labels:
        return Layout.TM6
    if labels & {"space", "location"}:
        is_bulkhead = "component" in names or re.search(
            r"\b(bulkhead|bhd)\b", headings.labelled.get("location", "").lower()
        )
        if "frame" in labels or (is_bulkhead and "member" not in names):
            return Layout.TM5
        return Layout.TM4 if "space" in labels else Layout.TM6
    if "component" in names or re.search(r"\b(bulkhead|bhd)\b", titles):
        return Layout.TM5
    is_named_section = any(
        _SECTION.search(words_of(line_of(table.sheet.rows[row]))) for row in above[-_TITLE_ROWS:]
    )
    is_side_by_side = sum(block.gauged.keys() == blocks[0].gauged.keys() for block in blocks) > 1
    if (
        is_named_section
        or ("strake" in names and sections)
        or (is_side_by_side and blocks[0].names == blocks[1].names)
    ):
        return remembered if remembered in SECTION_FORMS else Layout.TM2
    if remembered:
        return remembered
    if "plate" in names or ("structure" in labels and "strake" in names):
        return Layout.TM1
    if sections or (
        any(column.is_chosen for column in table.columns.values()) and "description" not in names
    ):
        return None
    return Layout.TM4 if "tank" in titles.split() else Layout.TM6


def plating_or_longitudinals(table: SheetTable) -> Layout:
    """Return TM2 if a section's table lists plating, or TM3 if it lists longitudinals."""
    heading = words_of(" ".join(table.header.text(column) for column in table.blocks[0].names))
    if "strake" in heading or "structural" in heading:
        return Layout.TM2 if "strake" in heading else Layout.TM3
    names = {words_of(f"{row.group} {row.member}") for row in table.names}
    is_plating = not any(map(_LONGITUDINAL.search, names)) and any(map(_PLATING.search, names))
    return Layout.TM2 if is_plating else Layout.TM3


def header_problem(table: SheetTable) -> str:
    """Return a phrase that says why the table's header cannot be used, or "" if it can."""
    blocks = table.blocks
    meanings = {column.meaning for column in table.columns.values()}
    if table.layout is Layout.LIST:
        has_side = bool(meanings & {Meaning.SIDE, Meaning.LOCATION}) or None not in blocks[0].gauged
        has_values = blocks[0].gauged or (
            Meaning.FRAME in meanings and meanings.intersection(FINDING_MEANINGS)
        )
        return "" if has_side and has_values else LIST_ADVICE
    if Meaning.ZONE in meanings or (Meaning.SIDE in meanings and Meaning.AS_BUILT not in meanings):
        return LIST_ADVICE
    if not any(block.gauged for block in blocks):
        return _FORM_ADVICE
    if not all(block.gauged for block in blocks):
        return "each group of columns needs one headed “tM” or “Gauged”"
    if any(block.repeated for block in blocks):
        return "two columns of one group have the same heading"
    if any(
        None in block.gauged and (len(block.gauged) > 1 or table.layout in SECTION_FORMS) for block in blocks
    ):
        return "the gauged columns need “P” and “S” below them"
    return _position_problem(table)


def _position_problem(table: SheetTable) -> str:
    blocks, layout = table.blocks, table.layout
    kinds = {_BY_POSITION[block.position] if block.position else None for block in blocks}
    if layout in FRAME_FORMS and not blocks[0].names:
        return "it needs a column headed “Frame No.” left of the zones"
    is_plain = len(blocks) == 1 and kinds == {None} and table.headings.form_number == 7
    needs_position = layout in FRAME_FORMS and Meaning.POSITION not in blocks[0].column and not is_plain
    if len(kinds) > 1 or (needs_position and kinds != {layout}):
        return "each group of columns needs its own title, such as “ZONE A” or “UPPER PART”"
    places = [(block.names, block.position, side) for block in blocks for side in block.gauged]
    if len(set(places)) < len(places) and layout not in (*SECTION_FORMS, None):
        return "two gauged columns are for the same side and position"
    if layout in SECTION_FORMS and len({Meaning.ITEM in block.column for block in blocks}) > 1:
        return "it needs a column “No. or letter” for each section"
    return ""
