from django.template import Context, Engine

from surveys.drawings import hold_map_legend
from surveys.drawings.marks import CELLS, OUTCOMES
from surveys.drawings.svg import element, shortened
from tests.surveys.drawings.reading import parsed, words


def test_text_and_attributes_are_escaped_once():
    written = element("g", element("text", "<&>"), aria_label='"<')
    assert written == '<g aria-label="&quot;&lt;"><text>&lt;&amp;&gt;</text></g>'


def test_a_template_prints_a_drawing_as_markup():
    legend = hold_map_legend()
    assert Engine().from_string("{{ it }}").render(Context({"it": legend})) == legend
    assert len(words(parsed(legend))) == 6


def test_no_two_states_differ_by_colour_alone():
    for looks in (CELLS, OUTCOMES):
        assert len({look.mark(0, 0, 3) for look in looks.values()}) == len(looks)


def test_a_long_name_keeps_its_ends():
    assert shortened("Longitudinal no. 12", 9) == "Long…. 12"
    assert shortened("Fr 12", 5) == "Fr 12"
