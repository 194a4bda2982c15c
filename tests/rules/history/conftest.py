import pytest

from surveys import clock
from tests import cases


@pytest.fixture(autouse=True)
def _on_the_cases_day():
    with clock.pretend(cases.AS_OF):
        yield
