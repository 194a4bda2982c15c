import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveys import sheets
from surveys.sheets import CellError, parse_percent, parse_points, parse_thickness
from surveys.sheets.parsing import words
from surveys.sheets.parsing.headings import heading_of
from surveys.sheets.parsing.words import speaks_of_damage

PARSERS = [getattr(sheets, name) for name in sheets.__all__ if name.startswith("parse_")]


@pytest.mark.parametrize(
    "cell",
    [11.5, "11.5", "11,5", " 11.50 ", "11.5mm", "11,5 MM", "11.5\xa0mm", "１１．５", "'11.5", "1.15E+01",
     11.499999999999998, "11.499999999999998", "\u200e11.5", "11,500"],
)  # fmt: skip
def test_a_thickness_however_typed(cell):
    assert parse_thickness(cell) == 11.5


def test_single_precision_noise_does_not_lift_a_value_over_its_limit():
    assert parse_thickness(11.600000381469727) == 11.6


def test_a_true_mean_is_not_rounded():
    assert parse_thickness(34.6 / 3) == 34.6 / 3


@pytest.mark.parametrize("cell", [None, "", " ", "-", "–", "--", "n/a", "N/A", "N.A.", "not gauged"])
def test_not_gauged(cell):
    assert parse_points(cell) == ()


@pytest.mark.parametrize(
    "cell",
    ["11.5 11.6", "11,5 11,6", "11.5, 11.6", "11.5,11.6", "11,5; 11,6", "11.5/11.6", "11.5 mm\n11.6 mm"],
)
def test_several_points(cell):
    assert parse_points(cell) == (11.5, 11.6)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("11, 5", "one number or two"), ("3/8", "one number or two"), ("11. 5", "one number or two"),
        ("11,5,11,6", "not a thickness"), ("11.5-11.8", "not a thickness"), (">11", "not a thickness"),
        ("nan", "not a thickness"), (float("inf"), "not a thickness"), ("12%", "not a thickness"),
        ('0.45"', "inches"), ("0.45 in", "inches"), ("11.05.2026", "date"), ("11-May", "date"),
        ("2026-05-11", "date"), ("#N/A", "error"), ("#WERT!", "error"), ("=A1", "formula"),
        (0.0, "not a reading"), ("11.5 0", "not a reading"),
    ],
)  # fmt: skip
def test_refused_points(cell, cause):
    with pytest.raises(CellError, match=cause):
        parse_points(cell)


@pytest.mark.parametrize(
    ("parser", "meaning", "cells"),
    [
        (words.parse_side, "P", ["p", "Port", "PORT SIDE", "(P)", "PS"]),
        (words.parse_side, "S", ["S", "Stbd", "Stb.", "starboard", "St'bd"]),
        (words.parse_section_side, "C", ["C", "C.L.", "centre"]),
        (words.parse_zone, "B", ["b", "Zone B"]),
        (words.parse_part, "flange", ["Face", "face plate", "FLANGE"]),
        (words.parse_part, "shell", ["Side Shell"]),
        (words.parse_coating, "as_new", ["as_new", "As new"]),
        (words.parse_defect, "crack", ["Cracked"]),
        (words.parse_defect, None, ["none", "-", "nil"]),
        (words.parse_hold, 3, [3.0, "3.0", "No.3", "Hold 3", "CH3", "No. 3 Cargo Hold", "#3"]),
        (parse_percent, 20, [20.0, "20 %", "20,0%"]),
    ],
)
def test_words(parser, meaning, cells):
    assert [parser(cell) for cell in cells] == [meaning] * len(cells)


@pytest.mark.parametrize(
    ("parser", "cell"),
    [
        (words.parse_side, "P/S"), (words.parse_side, "P & S"), (words.parse_side, "P-S"),
        (words.parse_side, "P S"), (words.parse_side, "C"), (words.parse_zone, "A/B"),
        (words.parse_zone, "lower"), (words.parse_coating, "not good"), (words.parse_defect, "yes"),
        (words.parse_hold, "3/4"), (parse_percent, "<15"), (parse_thickness, "11.5 11.6"),
    ],
)  # fmt: skip
def test_doubtful_words_are_refused(parser, cell):
    with pytest.raises(CellError):
        parser(cell)


@pytest.mark.parametrize(
    "heading",
    ["Org. Thk.", "Original thickness (mm)", "As-built", "tREN", "t_COAT", "Min. thickness", "Diminution",
     "Thickness loss", "Allowable thickness", "Previous reading", "Renewed thickness", "Coating thickness"],
)  # fmt: skip
def test_other_quantities_are_never_gauged(heading):
    assert heading_of(heading).term not in ("point", "gauged", "thickness", "mean")


def test_damage_in_free_text():
    assert speaks_of_damage("No coating, toe cracked")
    assert not speaks_of_damage("No cracks or pitting")


@given(
    st.lists(st.integers(1, 15_000), min_size=1, max_size=20),
    st.sampled_from(".,"),
    st.sampled_from([" ", "; "]),
)
def test_typed_points_read_back(hundredths, mark, between):
    typed = between.join(f"{value // 100}{mark}{value % 100:02}" for value in hundredths)
    assert parse_points(typed) == tuple(value / 100 for value in hundredths)


@given(st.text() | st.text("0123456789.,;/ -emP%") | st.floats())
def test_any_cell_is_read_or_refused_in_words(cell):
    for parser in PARSERS:
        try:
            parser(cell)
        except CellError as error:
            assert str(error).endswith(".")  # noqa: PT017
