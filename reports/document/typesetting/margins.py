"""This module prints the page header, the page number and the watermark on every page."""

from collections.abc import Sequence

from reports.document.blocks import Margins

from .pages import MM, SIDE_MARGIN, PdfPage
from .text import INK, MUTED, Typesetter, show

SIZE, WATERMARK_SIZE = 7.0, 120.0
HEAD_BASELINE, FOOT_BASELINE = 12 * MM, 10 * MM
STAND_IN_NOTE = "A code of the form [U+…] stands for a character that has no font on the server."


def write_margins(pages: Sequence[PdfPage], margins: Margins, typesetter: Typesetter) -> None:
    subject, reference = typesetter.line(margins.subject), typesetter.line(margins.reference, bold=True)
    note = f"{STAND_IN_NOTE} {margins.where_true_text}".strip() if typesetter.fonts.unprintable else ""
    for number, page in enumerate(pages, 1):
        right, foot = page.width_pt - SIDE_MARGIN, page.height_pt - FOOT_BASELINE
        count = typesetter.line(f"Page {number} of {len(pages)}")
        texts = (
            show(subject, SIDE_MARGIN, HEAD_BASELINE, SIZE),
            show(reference, right - reference.width * SIZE, HEAD_BASELINE, SIZE),
            show(typesetter.line(note), SIDE_MARGIN, foot, SIZE - 1),
            show(count, right - count.width * SIZE, foot, SIZE),
        )
        page.layers.append(f"q {MUTED} rg BT{''.join(texts)} ET Q".encode())
        if margins.watermark:
            word = typesetter.line(margins.watermark, bold=True)
            turn = f".819 -.574 .574 .819 {page.width_pt / 2:.2f} {page.height_pt / 2:.2f} cm"
            shown = show(word, -word.width * WATERMARK_SIZE / 2, WATERMARK_SIZE * 0.36, WATERMARK_SIZE)
            page.watermark = f"{turn} {INK} rg BT{shown} ET"
