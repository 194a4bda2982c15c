import pytest

from rules.display.notation import formula_html, sentence_html
from rules.engine.wording import places_apart


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("max(t_w, t_w,min + 2)", "max(t<sub>w</sub>, t<sub>w,min</sub> + 2)"),
        ("t_REN,d/t", "t<sub>REN,d/t</sub>"),
        ("h_B/h", "h<sub>B</sub>/h"),
        ("(L / 100)^1.5 × σ_a", "(L / 100)<sup>1.5</sup> × σ<sub>a</sub>"),
        ("t_REN < t_M.", "t<sub>REN</sub> &lt; t<sub>M</sub>."),
    ],
)
def test_a_formula_is_set_with_its_indices(text, html):
    assert formula_html(text) == html


def test_a_sentence_keeps_a_frames_name_as_text():
    assert sentence_html("<b>aft_2 is at t_REN") == "&lt;b&gt;aft_2 is at t<sub>REN</sub>"


@pytest.mark.parametrize(
    ("value", "limit", "places"),
    [(9.5, 9, 2), (9.004, 9, 3), (8.99996, 9, 5), (9 + 1e-12, 9, 2), (None, 9, 2)],
)
def test_a_figure_gets_the_decimals_that_part_it_from_its_limit(value, limit, places):
    assert places_apart(value, limit, None, least=2) == places
