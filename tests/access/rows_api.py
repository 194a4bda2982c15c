from surveys.models import Partnership, Ship
from tests import cases
from tests.support.world import new_imo

from .table import (
    EVERYONE,
    FIRM_EDITORS,
    INSIDERS,
    SURVEYORS,
    USERS,
    Row,
    accepted,
    draft,
    nothing,
    ship,
    submitted,
)

GAUGERS = SURVEYORS | FIRM_EDITORS
ANY_SURVEYOR = SURVEYORS | {"other_surveyor"}
REASON = {"reason": "Hold 1 is missing"}


def shared_owner(world):
    Partnership.objects.create(society=world.other_surveyor.organisation, partner=world.owner.organisation)
    return []


def new_ship(world):
    return cases.raw("bulk-01")["ship"] | {"imo": new_imo(), "owner": "owner"}


def same_ship(world, imo):
    return Ship.objects.get(imo=imo).record().as_json() | {"owner": "owner"}


ROWS = [
    *(Row(f"api-{name}", nothing, EVERYONE) for name in ("schema", "docs")),
    *(Row(f"api-{name}", nothing, USERS) for name in ("me", "organisations", "ships", "campaigns")),
    *(Row(f"api-{name}", ship, INSIDERS) for name in ("ship", "ship-campaigns")),
    *(Row(f"api-{name}", draft, INSIDERS) for name in ("campaign", "readings", "repairs", "assessment")),
    *(Row(f"api-{name}", draft, INSIDERS) for name in ("survey-file", "workbook")),
    Row("api-ships", shared_owner, ANY_SURVEYOR, see=USERS, method="POST", status=201, data=new_ship),
    Row("api-ship", ship, SURVEYORS, method="PUT", data=same_ship),
    Row("api-ship-campaigns", ship, SURVEYORS, method="POST", status=201, data={"kind": "occasional"}),
    Row("api-campaign", draft, GAUGERS, method="PATCH", data={"operator": "A. Gauger"}),
    Row("api-campaign", draft, SURVEYORS, method="PATCH", data={"place": "Piraeus"}),
    Row("api-campaign", draft, SURVEYORS, method="DELETE", status=204),
    *(Row("api-readings", draft, GAUGERS, method=m, data={"readings": []}) for m in ("POST", "PUT")),
    *(Row("api-repairs", draft, SURVEYORS, method=m, data={"repairs": []}) for m in ("POST", "PUT")),
    Row("api-retry", draft, GAUGERS, method="POST", status=202),
    Row("api-submit", draft, FIRM_EDITORS, method="POST"),
    Row("api-return", submitted, SURVEYORS, method="POST", data=REASON),
    Row("api-accept", submitted, SURVEYORS, method="POST", data={"workmanship_confirmed": True}),
    Row("api-void", accepted, SURVEYORS, method="POST", data=REASON),
    Row("api-follow-up", accepted, SURVEYORS, method="POST", status=201),
]
