import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveys.typed_numbers import PLAUSIBLE_BY_UNIT, read_number, unambiguous_text


@pytest.mark.parametrize(
    ("unit", "texts", "expected"),
    [
        ("t", ["19,000", "19.000", "19 000", "19'000", "19\u202f000", "19000", "19000.000", "1.9e4"], 19_000),
        ("t", ["19,000.5", "19.000,5", "19 000,5", "19000,5", "19000,500"], 19_000.5),
        ("t", ["180,000", "180.000", "1,80,000"], 180_000),
        ("t", ["850,500", "850.500", "850,5"], 850.5),
        ("kg/m³", ["1,780", "1.780"], 1780),
        ("kg/m³", ["900,000"], 900),
        ("cm³", ["5,414,576", "5.414.576"], 5_414_576),
        ("kN·m", ["600,500", "600.500"], 600_500),
        ("m", ["8,600", "8.600", " 8,6 "], 8.6),
        ("m", ["−0,800", "-.8"], -0.8),
        ("mm", ["1,200", "1.200"], 1200),
        ("mm", ["12,500", "12.500"], 12.5),
        ("", ["1.250", "1,25"], 1.25),
    ],
)
def test_a_separator_is_read_as_its_user_means_it(unit, texts, expected):
    assert {read_number(text, PLAUSIBLE_BY_UNIT.get(unit)) for text in texts} == {expected}


@pytest.mark.parametrize(
    ("unit", "text", "question"),
    [
        ("t", "120,500", "Is this 120.5 or 120500?"),
        ("t", "120.125", "Is this 120.1250 or 120125?"),
        ("kg/m³", "30,000", "Is this 30 or 30000?"),
        ("", "1,250", "Is this 1.25 or 1250?"),
    ],
)
def test_the_user_is_asked_unless_exactly_one_meaning_is_plausible(unit, text, question):
    with pytest.raises(ValueError, match="Is this") as asked:
        read_number(text, PLAUSIBLE_BY_UNIT.get(unit))
    assert str(asked.value).startswith(question)


@pytest.mark.parametrize(
    "text", ["1,2,3", "19,000,5", "1.000.00", "19 00", "1,000.000,5", "1_000", "nan", "t"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(ValueError, match="Enter a number"):
        read_number(text, PLAUSIBLE_BY_UNIT["t"])


@settings(derandomize=True, max_examples=200)
@given(st.integers(-(10**7), 10**7), st.sampled_from([None, *PLAUSIBLE_BY_UNIT.values()]))
def test_a_stored_number_comes_back_from_its_field_unchanged(thousandths, plausible):
    assert read_number(unambiguous_text(thousandths / 1000, plausible), plausible) == thousandths / 1000
