"""Slow work shows its progress in a terminal, and quick work shows nothing."""

import io
import sys

import pytest

from surveys import progress
from tests.support.services import wait_for


class Terminal(io.StringIO):
    def isatty(self):
        return True


def terminal(monkeypatch, seconds):
    monkeypatch.setattr(progress, "TERMINAL_SECONDS", seconds)
    monkeypatch.setattr(sys, "stderr", Terminal())
    return sys.stderr


def test_one_long_step_shows_its_description_and_is_erased_afterwards(monkeypatch):
    screen = terminal(monkeypatch, 0.01)
    with progress.working("Assessing"):
        wait_for(lambda: "Assessing: 00:" in screen.getvalue())
    assert not screen.getvalue().rstrip("\r").rpartition("\r")[2].strip()


def test_the_count_is_of_the_items_that_are_done(monkeypatch):
    screen, seen = terminal(monkeypatch, 0.01), []
    for letter in progress.counting("abc", "Copying", "files"):
        seen.append(letter)
        if letter == "c":
            wait_for(lambda: "Copying: 2 of 3 files" in screen.getvalue())
    assert seen == ["a", "b", "c"]


def test_quick_work_shows_nothing_and_its_error_is_not_hidden(monkeypatch):
    screen = terminal(monkeypatch, 60)
    with pytest.raises(KeyError), progress.working("Assessing"):
        raise KeyError
    assert screen.getvalue() == ""


def test_one_bar_counts_across_several_lists(monkeypatch):
    screen = terminal(monkeypatch, 0.01)
    with progress.counter("Writing", "rows", 3000) as bar:
        for table in (range(1000), range(200)):
            list(progress.counted_by(bar, table))
        wait_for(lambda: "Writing: 1,200 of 3,000 rows" in screen.getvalue())
