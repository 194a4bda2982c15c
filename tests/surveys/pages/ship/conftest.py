import pytest


@pytest.fixture
def surveyor(world, client):
    client.force_login(world.surveyor)
    return client
