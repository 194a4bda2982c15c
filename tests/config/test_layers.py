"""Templates and queries depend only on the apps below them. import-linter checks the imports."""

import ast
import re
from pathlib import Path

import pytest
from django.apps import apps

ROOT = Path(__file__).parents[2]
ABOVE = {"surveys": ("rules", "reports"), "rules": ("reports",)}

each_app = pytest.mark.parametrize("app", ABOVE)


def sources(app):
    return [path for path in (ROOT / app).rglob("*.py") if "migrations" not in path.parts]


def templates(app):
    return [path for path in (ROOT / "templates" / app).rglob("*") if path.is_file()]


def matches(pattern, paths):
    assert paths
    return [
        f"{path.relative_to(ROOT)}: {found[0]}"
        for path in paths
        for found in re.finditer(pattern, path.read_text())
    ]


@each_app
def test_it_uses_no_template_of_an_app_above(app):
    pattern = rf"""["']({"|".join(ABOVE[app])})/[\w/]+\.(html|txt)"""
    assert matches(pattern, templates(app) + sources(app)) == []


@each_app
def test_it_loads_no_tags_of_an_app_above(app):
    libraries = [path.stem for above in ABOVE[app] for path in (ROOT / above).glob("templatetags/[a-z]*.py")]
    assert matches(rf"{{% load [\w ]*\b({'|'.join(libraries)})\b", templates(app)) == []


@each_app
def test_no_lookup_follows_a_relation_into_an_app_above(app):
    upward = {
        relation.name
        for model in apps.get_models()
        for relation in model._meta.related_objects
        if relation.related_model._meta.app_label in ABOVE[app]
    }
    assert upward
    found = [
        f"{path.relative_to(ROOT)}: {lookup}"
        for path in sources(app)
        for lookup in lookups(path)
        if upward & set(lookup.lstrip("-").split("__"))
    ]
    assert found == []


def lookups(path):
    """Yield each keyword and string of a module that has the form of a lookup across a relation."""
    for node in ast.walk(ast.parse(path.read_text())):
        text = node.arg if isinstance(node, ast.keyword) else getattr(node, "value", None)
        if isinstance(text, str) and re.fullmatch(r"-?\w+__\w+", text):
            yield text
