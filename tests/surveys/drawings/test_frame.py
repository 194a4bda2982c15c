from hypothesis import given
from hypothesis import strategies as st

from surveys.drawings import frame_drawing
from surveys.drawings.svg import BAD_TINT, WARNING_TINT
from surveys.records import Scantling
from tests import cases
from tests.surveys.drawings.reading import parsed, shapes, stays_on_the_sheet, words

H1 = cases.raw("capesize")["ship"]["scantlings"]["H1"]


def test_it_shows_the_numbers_and_puts_each_finding_in_its_zone():
    root = parsed(frame_drawing(Scantling(**H1), {"A": "renew", "C": "coat"}))
    assert {"h = 8.6 m", "= 1.1 m", "= 850 mm", "= 540 mm", "s = 0.9 m", "web 15.5 mm"} <= set(words(root))
    assert "Zone A: renew. Zone C: coat." in root.get("aria-label")
    zone_a, zone_c = shapes(root, fill=BAD_TINT)[0], shapes(root, fill=WARNING_TINT)[0]
    (_, a_top), (_, a_bottom), (_, c_top), (_, c_bottom) = zone_a[0], zone_a[-1], zone_c[0], zone_c[-1]
    span = 2 * (c_bottom - c_top)
    assert a_bottom - c_bottom == span / 4
    assert round((a_bottom - a_top) / span * 8.6, 2) == 1.1


@st.composite
def scantlings(draw):
    def between(least, most):
        return draw(st.sampled_from([least, most]) | st.floats(least, most))

    def profile():
        return {"depth_mm": between(50, 5000), "flange_width_mm": between(20, 1000), "flange_mm": 20}

    def bracket():
        return {**profile(), "length_m": between(0.1, min(8, span / 2 - 0.001))}

    span = between(1, 30)
    shape = {"span_m": span, "spacing_m": between(0.2, 3), "web_angle_deg": between(20, 160)}
    upper = bracket() if draw(st.booleans()) else None
    members = {"frame": profile(), "lower_bracket": bracket(), "upper_bracket": upper}
    return Scantling(**{**H1, **shape, **members, "symmetric": draw(st.booleans())})


@given(scantlings())
def test_any_scantling_stays_on_the_sheet_with_its_zones_apart(scantling):
    root = parsed(frame_drawing(scantling))
    assert stays_on_the_sheet(root)
    a, b, c, d = (float(node.get("y")) for node in root.iter("text") if node.get("font-size") == "14")
    assert min(a - b, b - c, c - d) > 20
