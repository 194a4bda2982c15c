"""The section modulus against the finite elements of the sectionproperties package."""

from math import cos, radians, sin

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import Polygon

from rules.engine.side_frames.modulus import Profile, section_modulus


def outline(profile):
    """The true shape: a web that leans is a parallelogram, of the same area as it has upright."""
    b_p, t_p, depth, t_w, angle, b_f, t_f = profile
    half, lean = t_w / sin(radians(angle)) / 2, depth * cos(radians(angle))
    top = t_p + depth * sin(radians(angle))
    edge = [(b_p / 2, 0, 0), (b_p / 2, t_p, 0), (half, t_p, 0), (half, top, lean)]
    edge += [(b_f / 2, top, lean), (b_f / 2, top + t_f, lean)] if t_f else []
    return Polygon([(shift + x, y) for x, y, shift in edge] + [(shift - x, y) for x, y, shift in edge[::-1]])


@pytest.mark.parametrize(
    "profile",
    [
        Profile(800, 18, 520, 12, 90, 150, 20),
        Profile(900, 19, 850, 15.5, 90, 0, 0),
        Profile(800, 16, 450, 11, 60, 125, 18),
        Profile(300, 8, 300, 10, 110, 400, 40),  # the shell is the farther face
    ],
)
def test_against_finite_elements(profile):
    section = Section(Geometry(outline(profile)).create_mesh(mesh_sizes=0, coarse=True))
    section.calculate_geometric_properties()
    assert section_modulus(profile) == pytest.approx(min(section.get_z()[:2]) / 1000, rel=1e-9)
