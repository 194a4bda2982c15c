from rules.services.history import status_of
from surveys.models import Ship

from .table import INSIDERS, SURVEYORS, Row, accepted, ship


def failed_ship(world):
    return [world.campaign("bulk-01", state="accepted").ship.imo]


def withdrawal(world, imo):
    [first, *_] = status_of(Ship.objects.get(imo=imo)).open_findings
    return {"findings": [first["id"]], "reason": "The gauge was faulty."}


ROWS = [
    Row("findings", ship, INSIDERS),
    Row("findings", ship, SURVEYORS, method="POST", status=302, data={"repair": ""}),
    Row("replace", accepted, SURVEYORS),
    Row("api-findings", ship, INSIDERS),
    Row("api-withdraw-findings", failed_ship, SURVEYORS, method="POST", data=withdrawal),
    Row("api-place-finding", ship, SURVEYORS, method="POST", status=409, data={"finding": "1", "name": "1"}),
    Row("api-repair-visit", ship, SURVEYORS, method="POST", status=201, data={}),
    Row("api-replace", accepted, SURVEYORS, method="POST", status=201, data={}),
]
