"""This module turns text into glyphs. Pango chooses fonts, joins letters and orders right-to-left text."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import count, groupby, zip_longest
from typing import Any, NamedTuple

from weasyprint.pdf.fonts import Font
from weasyprint.text.ffi import FROM_UNITS, TO_UNITS, ffi, gobject, harfbuzz, pango
from weasyprint.text.fonts import FontConfiguration, get_pango_font_hb_face, get_pango_font_key

#: These are the families in static/css/print/base.css. Fontconfig finds the fonts for other scripts.
FAMILIES = b"DejaVu Sans,WenQuanYi Micro Hei,Padauk,sans-serif"
#: Text is shaped at this size, so that Pango's pixels are the thousandths of an em in which PDF counts.
EM = 1000

#: Latin, Greek, Cyrillic and common signs are set one by one, which is much faster than shaping.
_SIMPLE = " -~\xa0-\xac\xae-\u024fΆΈ-ΊΌΎ-ΡΣ-ώЀ-џ‐-‧′″−√≤≥≈"
_NEEDS_SHAPING = re.compile(f"[^{_SIMPLE}]")
_BEYOND_ASCII = re.compile("[^\t\n\r -~]")
#: Control characters, surrogates and private-use characters are never printed as they are.
_NEVER_PRINTED = {"Cc", "Cs", "Co"}


class TextLine(NamedTuple):
    """This is a line of text as PDF operators, with its width at a font size of 1."""

    width: float
    operators: str


class _Glyph(NamedTuple):
    id: int
    advance: float
    x_offset: float
    y_offset: float
    #: This is the offset, in the UTF-8 text, of the first character that the glyph shows.
    cluster: int


class Fonts:
    """This holds the fonts of one document, and the characters that none of them could print."""

    def __init__(self) -> None:
        #: WeasyPrint adds its own glyphs to these fonts, and embeds them.
        self.embedded: dict[int, Font] = {}
        self.unprintable: set[str] = set()
        self.regular, self.bold = FontFace(self, 400), FontFace(self, 700)

    def with_stand_ins(self, text: str) -> str:
        """Return the text with a code, such as [U+1F6A2], in place of each character that has no font."""
        if text.isascii() and text.isprintable():
            return text
        return _BEYOND_ASCII.sub(self._stand_in, text)

    def _stand_in(self, match: re.Match[str]) -> str:
        character = match[0]
        if character == "\N{VARIATION SELECTOR-16}":  # It only asks for an emoji in colour.
            return ""
        if has_font(character):
            return character
        self.unprintable.add(character)
        return f"[U+{ord(character):04X}]"


class FontFace:
    """A font face turns text of one weight, regular or bold, into PDF operators."""

    def __init__(self, fonts: Fonts, weight: int) -> None:
        self._fonts, self._weight = fonts, weight
        self._codes: dict[int, str] = {}
        self._widths: dict[str, float] = {}
        self._font_name = ""

    def simple_line(self, text: str) -> TextLine:
        """Return one line of text, letter by letter. `needs_shaping` must be false for the text."""
        width = self.simple_width(text)
        return TextLine(width, f"/{self._font_name} 1 Tf<{text.translate(self._codes)}>Tj" if text else "")

    def simple_width(self, text: str) -> float:
        try:
            return sum(map(self._widths.__getitem__, text))
        except KeyError:
            for character in sorted(set(text) - self._widths.keys()):
                self._add(character)
            return self.simple_width(text)

    def shaped_lines(self, text: str, width: float | None) -> list[TextLine]:
        """Return the lines of a text in any script, wrapped to a width in ems."""
        layout, encoded = _layout(text, self._weight, width), text.encode()
        lines = []
        for runs in _lines(layout):
            parts = [part for run in runs for part in self._clusters(run, encoded)]
            lines.append(
                TextLine(sum(part.width for part in parts), "".join(part.operators for part in parts))
            )
        return lines

    def _add(self, character: str) -> None:
        layout = _layout(character, self._weight)
        (run,) = next(_lines(layout))
        font, glyph = self._font(run), _glyphs(run)[0].id
        font.to_unicode.setdefault(glyph, character)
        self._font_name = self._font_name or font.hash
        self._codes[ord(character)] = f"{glyph:04x}"
        self._widths[character] = _width(font, run, glyph) / EM

    def _font(self, run: Any) -> Font:
        pango_font = run.item.analysis.font
        key, description, size = get_pango_font_key(pango_font)
        if key not in self._fonts.embedded:
            self._fonts.embedded[key] = Font(pango_font, description, size)
        return self._fonts.embedded[key]

    def _clusters(self, run: Any, encoded: bytes) -> Iterator[TextLine]:
        """Yield the PDF operators for each cluster of glyphs in a run.

        A cluster of several glyphs also carries its text, so that it can be copied and searched.
        """
        font, glyphs = self._font(run), _glyphs(run)
        starts = sorted({glyph.cluster for glyph in glyphs})
        ends = dict(zip(starts, [*starts[1:], run.item.offset + run.item.length], strict=True))
        yield TextLine(0, f"/{font.hash} 1 Tf")
        for start, grouped in groupby(glyphs, key=lambda glyph: glyph.cluster):
            cluster, text = list(grouped), encoded[start : ends[start]].decode()
            visible = [glyph.id for glyph in cluster if glyph.id != pango.PANGO_GLYPH_EMPTY]
            shares = [*text[: len(visible) - 1], text[len(visible) - 1 :]] if visible else []
            for glyph_id, share in zip_longest(visible, shares, fillvalue=""):
                font.to_unicode.setdefault(glyph_id, share)
            operators = "".join(_show(font, run, glyph) for glyph in cluster)
            if [font.to_unicode[glyph_id] for glyph_id in visible] not in ([], [text]):
                operators = f"/Span<</ActualText<feff{text.encode('utf-16-be').hex()}>>>BDC {operators} EMC "
            yield TextLine(sum(glyph.advance for glyph in cluster) / EM, operators)


def needs_shaping(text: str) -> bool:
    return _NEEDS_SHAPING.search(text) is not None


@cache
def font_configuration() -> FontConfiguration:
    """Return the machine's fonts, which are listed once in each process."""
    return FontConfiguration()


@cache
def has_font(character: str) -> bool:
    """Return whether an installed font can print the character. A colour emoji font does not count."""
    if unicodedata.category(character) in _NEVER_PRINTED:
        return False
    layout = _layout(character, 400)
    return not any(
        _has_pictures(run) or any(_is_unknown(glyph.id) for glyph in _glyphs(run))
        for runs in _lines(layout)
        for run in runs
    )


def _is_unknown(glyph_id: int) -> bool:
    return bool(glyph_id & pango.PANGO_GLYPH_UNKNOWN_FLAG)


def _has_pictures(run: Any) -> bool:
    face = get_pango_font_hb_face(run.item.analysis.font)
    tests = (harfbuzz.hb_ot_color_has_png, harfbuzz.hb_ot_color_has_svg, harfbuzz.hb_ot_color_has_layers)
    return any(test(face) for test in tests)


def _show(font: Font, run: Any, glyph: _Glyph) -> str:
    if glyph.id == pango.PANGO_GLYPH_EMPTY:
        return f"[{-glyph.advance:.0f}]TJ"
    rest = _width(font, run, glyph.id) + glyph.x_offset - glyph.advance
    shown = f"[{-glyph.x_offset:.0f}<{glyph.id:04x}>{rest:.0f}]TJ"
    return f" {-glyph.y_offset / EM:.3f} Ts{shown} 0 Ts" if glyph.y_offset else shown


def _width(font: Font, run: Any, glyph_id: int) -> int:
    if glyph_id not in font.widths:
        logical = ffi.new("PangoRectangle *")
        pango.pango_font_get_glyph_extents(run.item.analysis.font, glyph_id, ffi.NULL, logical)
        font.widths[glyph_id] = round(logical.width * FROM_UNITS)
    width: int = font.widths[glyph_id]
    return width


@cache
def _context() -> Any:
    context = pango.pango_font_map_create_context(font_configuration().font_map)
    pango.pango_context_set_round_glyph_positions(context, False)
    pango.pango_context_set_language(context, pango.pango_language_from_string(b"en-GB"))
    return context


def _layout(text: str, weight: int, width: float | None = None) -> Any:
    """Return a Pango layout. Its lines and runs are valid only while the caller keeps it."""
    description = ffi.gc(pango.pango_font_description_new(), pango.pango_font_description_free)
    pango.pango_font_description_set_family(description, FAMILIES)
    pango.pango_font_description_set_weight(description, weight)
    pango.pango_font_description_set_absolute_size(description, EM * TO_UNITS)
    layout = ffi.gc(pango.pango_layout_new(_context()), gobject.g_object_unref)
    pango.pango_layout_set_font_description(layout, description)
    pango.pango_layout_set_text(layout, text.encode(), -1)
    if width is not None:
        attributes = ffi.gc(pango.pango_attr_list_new(), pango.pango_attr_list_unref)
        pango.pango_attr_list_insert(attributes, pango.pango_attr_insert_hyphens_new(False))
        pango.pango_layout_set_attributes(layout, attributes)
        pango.pango_layout_set_wrap(layout, pango.PANGO_WRAP_WORD_CHAR)
        pango.pango_layout_set_width(layout, int(width * EM * TO_UNITS))
    return layout


def _lines(layout: Any) -> Iterator[list[Any]]:
    """Yield the runs of each line from left to right. A run has one font and one direction."""
    for index in count():
        line = pango.pango_layout_get_line_readonly(layout, index)
        if line == ffi.NULL:
            return
        runs, link = [], line.runs
        while link != ffi.NULL:
            runs.append(link.data)
            link = link.next
        yield runs


def _glyphs(run: Any) -> list[_Glyph]:
    string = run.glyphs
    return [
        _Glyph(
            info.glyph,
            info.geometry.width * FROM_UNITS,
            info.geometry.x_offset * FROM_UNITS,
            info.geometry.y_offset * FROM_UNITS,
            run.item.offset + string.log_clusters[index],
        )
        for index, info in enumerate(string.glyphs[0 : string.num_glyphs])
    ]
