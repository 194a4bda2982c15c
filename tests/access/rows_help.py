from surveys.services.ships import edit_ship

from .table import SURVEYORS, USERS, Row, nothing, ship


def edit(world):
    ship = world.campaign().ship
    edit_ship(world.surveyor, ship, ship.record().as_json() | {"name": "Example Renamed"})
    return [ship.imo, ship.history.first().pk]


ROWS = [
    Row("help", nothing, USERS, USERS, status=302),
    Row("help-page", lambda world: ["glossary"], USERS, USERS),
    Row("help-file", lambda world: ["pictures/frame-zones.svg"], USERS, USERS),
    Row("ship-search", nothing, USERS, USERS, status=302),
    *(Row("ship-tm7", ship, SURVEYORS, method=method) for method in ("GET", "POST")),
    Row("ship-flooding", ship, SURVEYORS, method="POST", status=302),
    Row("ship-undo", edit, SURVEYORS),
    Row("ship-undo", edit, SURVEYORS, method="POST", status=302),
]
