import pytest


@pytest.fixture
def surveyor(world, client):
    client.force_login(world.surveyor)
    return client


@pytest.fixture
def delete(surveyor):
    """Press Delete on a page that has just been loaded."""

    def delete(ship, address):
        ship.refresh_from_db()
        return surveyor.post(address, {"do": "delete", "revision": ship.revision}, follow=True)

    return delete
