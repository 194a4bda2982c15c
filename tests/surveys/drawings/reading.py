"""Reading a drawing back."""

import re
from xml.etree import ElementTree

MARKUP = '<b>&"x'


def parsed(svg):
    """The tree without namespaces, once it is seen to be what every drawing must be."""
    root = ElementTree.fromstring(svg.replace(' xmlns="http://www.w3.org/2000/svg"', ""))
    assert root.get("aria-label")
    assert root.get("role") == ("img" if root.find("a") is None else "group")
    for node in root.iter():
        assert node.tag in {"svg", "g", "path", "text", "a", "title"}
        assert not {"style", "id"} & set(node.attrib)
    return root


def words(root):
    return [node.text for node in root.iter("text")]


def points(data):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML](\S+?) ([-\d.]+)", data)]


def shapes(root, **attributes):
    """The points of each separate shape in the paths that have these attributes."""
    paths = (node for node in root.iter("path") if attributes.items() <= node.attrib.items())
    return [points("M" + shape) for node in paths for shape in node.get("d").split("M")[1:]]


def stays_on_the_sheet(root):
    _, _, width, height = map(float, root.get("viewBox").split())
    return all(0 <= x <= width and 0 <= y <= height for shape in shapes(root) for x, y in shape)
