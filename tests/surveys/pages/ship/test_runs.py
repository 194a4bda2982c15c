import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveys.pages.ship.runs import number_range, offset_by, runs_of
from surveys.records import Frame, InvalidInput


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("9", "11", "9 10 11"),
        ("11", "9", "11 10 9"),
        ("DL08", "DL10", "DL08 DL09 DL10"),
        ("41.5", "43.5", "41.5 42.5 43.5"),
        ("H2-7a", "H2-8a", "H2-7a H2-8a"),
        ("aft", "", "aft"),
    ],
)
def test_numbers_of_a_run(first, last, expected):
    assert number_range(first, last) == expected.split()


@pytest.mark.parametrize(("first", "last"), [("a", "b"), ("L1", "9"), ("1.1", "2.2"), ("1", "999999999")])
def test_ends_that_make_no_run_are_refused(first, last):
    with pytest.raises(InvalidInput):
        number_range(first, last)


@given(st.integers(0, 300_000), st.integers(200, 3000), st.integers(2, 60))
def test_a_run_stays_on_whole_millimetres_and_is_shown_as_one(start_mm, step_mm, count):
    positions = [offset_by(start_mm / 1000, step_mm / 1000, index) for index in range(count)]
    assert positions == [(start_mm + index * step_mm) / 1000 for index in range(count)]
    [run] = runs_of(Frame(number=str(41 + n), x_m=x, scantling="S") for n, x in enumerate(positions))
    assert run.spacing_m == step_mm / 1000


def test_a_run_ends_where_number_spacing_or_scantling_breaks():
    listed = [(1, 1, "a"), (2, 2, "a"), (4, 3, "a"), (5, 4, "a"), (6, 5.5, "a"), (7, 6, "b")]
    runs = runs_of(Frame(number=str(n), x_m=x, scantling=name) for n, x, name in listed)
    assert [(run.first.number, run.last.number) for run in runs] == [
        ("1", "2"),
        ("4", "5"),
        ("6", "6"),
        ("7", "7"),
    ]
