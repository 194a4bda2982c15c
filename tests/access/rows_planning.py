from .table import OWNER, SOCIETY, Row, accepted, draft

ROWS = [
    Row("specification", draft, SOCIETY | OWNER),
    Row("specification-pdf", draft, SOCIETY | OWNER),
    Row("specification-xlsx", accepted, SOCIETY | OWNER),
    Row("forecast", lambda world: [world.campaign(state="accepted").ship.imo], SOCIETY | OWNER),
]
