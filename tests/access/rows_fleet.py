from .table import OWNER, SOCIETY, USERS, Row, nothing, ship

EMPTY_SHIP = {"holds": [], "other_weights_t": 0}

ROWS = [
    Row("fleet", nothing, USERS),
    Row("fleet-xlsx", nothing, USERS),
    Row("api-fleet", nothing, USERS),
    Row("loading-check", ship, SOCIETY | OWNER, data={"other_weights_t": "0"}),
    Row("api-loading-check", ship, SOCIETY | OWNER, method="POST", data=EMPTY_SHIP),
]
