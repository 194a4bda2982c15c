from hypothesis import given
from hypothesis import strategies as st

from rules.display.rounding import limit_text, mean_text, moduli_texts

thousandths = st.integers(9000, 9100).map(lambda n: n / 1000)


@given(thousandths, thousandths)
def test_a_limit_is_rounded_up_but_not_past_a_passing_reading(limit, gauged):
    shown = float(limit_text(limit, gauged))
    assert limit <= shown < limit + 0.01
    assert (gauged <= shown) == (gauged <= limit)


@given(thousandths, thousandths)
def test_moduli_err_on_the_safe_side_and_agree_with_the_check(actual, required):
    has, needs = map(float, moduli_texts(actual, required))
    assert has <= actual
    assert needs >= required
    assert (has >= needs) == (actual >= required)


def test_a_mean_is_not_rounded_across_its_limit():
    assert [mean_text(mean, lambda t: t <= 9) for mean in (9.004, 9.126, 8.999)] == ["9.004", "9.13", "9.00"]
