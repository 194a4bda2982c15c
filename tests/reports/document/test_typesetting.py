"""Tables and text in the printed PDF, read back by poppler and pypdf."""

import re
from io import BytesIO

import pytest
from django.utils.safestring import SafeString
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from reports.document.blocks import DocumentSource, Margins, NewPage
from reports.document.pdf import print_pdf
from reports.document.tables import (
    MarkedCell,
    PdfColumn,
    PdfTable,
    RowGroup,
    Shade,
    plain_table,
    text_columns,
)
from reports.document.typesetting import fonts
from reports.document.typesetting.text import Typesetter

from .examples import pages_of, selectable_text

#: No font can have a character that Unicode has promised never to assign.
NO_FONT = "\ufdd0"
WINGDINGS_TICK = "\uf0fc"


def printed(*parts):
    document_source = DocumentSource()
    document_source.html = "".join(
        part if isinstance(part, str) else document_source.place(part) for part in parts
    )
    return print_pdf(document_source, Margins())


def word_boxes(pdf):
    pattern = r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>'
    return {word: [*map(float, box)] for *box, word in re.findall(pattern, selectable_text(pdf, "-bbox"))}


def test_a_long_table_has_every_row_once_and_its_head_on_every_page():
    groups = [RowGroup(f"Hold {h}", [[f"F{h}x{n}", "12.5"] for n in range(70)]) for h in range(1, 4)]
    table = PdfTable(
        [PdfColumn("Frame", is_text=True), PdfColumn("Gauged", "mm", ("Zone A",))], groups, "Form 9"
    )
    report = printed("<h2>Before</h2>", NewPage(landscape=True), "<h2>Readings</h2>", table, "<p>After")
    first, *pages = pages_of(report)
    assert first.startswith("Before")
    assert re.findall(r"F\dx\d+", " ".join(pages)) == [row[0] for g in groups for row in g.rows]
    assert all(head in page for page in pages for head in ("Form 9", "Zone A", "Gauged", "Hold"))
    assert "Hold 1 (continued)" in pages[1]
    assert "F3x69 12.5 After" in pages[-1]
    sizes = [page.mediabox for page in PdfReader(BytesIO(report)).pages]
    assert [size.width > size.height for size in sizes] == [False] + [True] * len(pages)


@pytest.mark.parametrize("rows", range(58, 67, 2))
def test_a_heading_stays_on_the_page_of_its_table(rows):
    filler = plain_table(text_columns("Filler"), [["-"]] * rows)
    table = plain_table(text_columns("Head"), [["First row"]] * 5)
    pages = pages_of(printed("<h2>Start</h2>", filler, '<h3>Heading</h3><p class="lead">Lead</p>', table))
    assert any("Heading Lead Head First row" in page for page in pages)


@pytest.mark.needs("pdftotext")
def test_figures_are_aligned_on_their_decimal_points():
    cells = ["111", "222.5", "333.125", MarkedCell("444.4", "C", Shade.WARNING)]
    boxes = word_boxes(
        printed("<p>Text", plain_table([PdfColumn("t")], [[cell] for cell in [*cells, "5.5"]]))
    )
    assert len({round(boxes[word][0], 1) for word in ("111", "222.5", "333.125", "444.4")}) == 1
    assert boxes["5.5"][2] == pytest.approx(boxes["222.5"][2], abs=0.05)
    assert boxes["C"][0] > boxes["333.125"][2]


@pytest.mark.needs("pdftotext")
def test_a_row_longer_than_a_page_loses_no_word_and_stays_within_the_margins():
    words = [f"w{number}" for number in range(4000)]
    report = printed("<p>Text", plain_table(text_columns("A", "B"), [["x" * 700, " ".join(words)]]))
    text = selectable_text(report, "-raw")
    assert (re.findall(r"w\d+", text), text.count("x")) == (words, 701)
    assert all(box[2] < 595.3 - 45 and box[3] < 842 - 25 for box in word_boxes(report).values())


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize(
    "text", ["Γλάρος Чайка", "纸鹤", "ပင်လယ်ကြီး", "เรือสินค้า", "জাহাজের কিনারা", "سفينة", "ספינה"]
)
def test_text_in_any_script_can_be_copied_from_a_table_or_is_replaced_by_its_codes(text):
    report = printed("<p>Text", plain_table(text_columns("Remark"), [[text]]))
    expected = "".join(each if fonts.has_font(each) else f"[U+{ord(each):04X}]" for each in text)
    assert expected.replace(" ", "") in "".join(selectable_text(report).split())


def test_arabic_letters_are_joined():
    """DejaVu Sans has Arabic. A letter between two others takes another glyph than it has alone."""
    typesetter = Typesetter(fonts.Fonts())
    alone, joined = (re.findall("<([0-9a-f]{4})>", typesetter.line(text).operators) for text in ("ع", "ععع"))
    assert len({*alone, *joined}) == 4


@pytest.mark.parametrize("character", [NO_FONT, WINGDINGS_TICK, "\x07"])
def test_a_character_without_a_font_is_printed_as_its_code_with_a_note(character, caplog):
    table = plain_table(text_columns("Remark"), [[f"cell {character}"]])
    (page,) = pages_of(printed(f"<p>prose {character}", table))
    code = f"[U+{ord(character):04X}]"
    assert all(text in page for text in (f"prose {code}", f"cell {code}", "has no font"))
    assert not caplog.records


def test_only_a_safe_string_is_markup():
    table = plain_table(text_columns("A"), [["<b>x</b> &amp;"], [SafeString("<b>x</b> &amp;")]])
    (page,) = pages_of(printed("<p>Text", table))
    assert "<b>x</b> &amp; x &" in page
    assert "has no font" not in page


def test_every_character_that_is_not_shaped_comes_from_the_first_font():
    document_fonts = fonts.Fonts()
    simple = "".join(chr(code) for code in range(0x3000) if not fonts.needs_shaping(chr(code)))
    document_fonts.regular.simple_line(simple)
    document_fonts.bold.simple_line(simple)
    assert [font.family for font in document_fonts.embedded.values()] == ["DejaVu Sans"] * 2


@settings(max_examples=60)
@given(st.text(max_size=60), st.floats(9, 40))
def test_any_text_wraps_within_its_width(text, width):
    lines = Typesetter(fonts.Fonts()).lines(text, width)
    assert all(line.width <= width + 1.01 for line in lines), "only a last space may hang over"
