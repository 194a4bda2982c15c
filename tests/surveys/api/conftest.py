import pytest

from tests.support.api import Caller


@pytest.fixture
def surveyor(world):
    return Caller(world.surveyor)


@pytest.fixture
def firm(world):
    return Caller(world.firm)


@pytest.fixture
def draft(world):
    """The address of an empty draft of the ship that tests/cases/sheets-list.csv was gauged on."""
    return f"campaigns/{world.campaign('sheets', readings=[]).pk}/"
