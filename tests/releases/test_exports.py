"""Every name that a release exported still exists, and accepts every call that it accepted then."""

import json

import pytest

from .exports import exports
from .keep import RELEASES

each_release = pytest.mark.parametrize(
    "kept", sorted(RELEASES.glob("*/exports.json")), ids=lambda path: path.parent.name
)


def breaks(old, new):
    """Yield each difference between two lists of parameters that would break a call."""
    now = {name: (index, kind, need) for index, (name, kind, need) in enumerate(new)}
    for index, (name, kind, need) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
        elif kind != "KEYWORD_ONLY" and now[name][:2] != (index, kind):
            yield f"{name} has moved"
        elif (need, now[name][2]) == ("optional", "required"):
            yield f"{name} is now required"
    known = {name for name, _, _ in old}
    yield from (
        f"{name} is new and required" for name, _, need in new if need == "required" and name not in known
    )


@each_release
def test_its_names_still_exist(kept):
    assert json.loads(kept.read_text()).keys() - exports().keys() == set()


@each_release
def test_its_calls_are_still_accepted(kept):
    now = exports()
    found = [
        f"{name}: {fault}"
        for name, parameters in json.loads(kept.read_text()).items()
        if parameters is not None
        for fault in breaks(parameters, now[name] or [])
    ]
    assert found == []


A, B = ["a", "POSITIONAL_OR_KEYWORD", "required"], ["b", "POSITIONAL_OR_KEYWORD", "optional"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([A], [A, B], []),
        ([A, B], [A], ["b is gone"]),
        ([A, B], [B, A], ["a has moved", "b has moved"]),
        ([A, B], [A, [*B[:2], "required"]], ["b is now required"]),
        ([], [A], ["a is new and required"]),
    ],
)
def test_which_changes_break_a_call(old, new, expected):
    assert list(breaks(old, new)) == expected
