"""In `transferred` and `its_report`, the `other_…` parties are the former society, owner and firm."""

from reports.issuing import request_report
from surveys.models import Ship
from surveys.services import ship_removal, transfers
from tests.support.reports import settle
from tests.support.transfers import accepted_elsewhere, transfer
from tests.support.world import new_imo

from .table import INSIDERS, OWNER, SOCIETY, SURVEYORS, USERS, Row, nothing, parties, ship

ANY_SURVEYOR = SURVEYORS | parties("other_surveyor")
AFTER_TRANSFER = SOCIETY | OWNER | parties("other_firm")
WITH_THE_REPORT = SOCIETY | OWNER | parties("other_surveyor")
REASON = {"reason": "Scrapped"}
FORMS = ("ship-sale", "ship-transfer", "ship-archive", "ship-imo", "ship-delete")


def transferred(world):
    return [transfer(world, accepted_elsewhere(world).ship).imo]


def offered(world):
    (imo,) = transferred(world)
    transfers.make_transfer_code(world.surveyor, Ship.objects.get(imo=imo))
    return [imo]


def archived(world):
    (imo,) = transferred(world)
    ship_removal.archive_ship(world.surveyor, Ship.objects.get(imo=imo), "Scrapped")
    return [imo]


def its_report(world):
    campaign = accepted_elsewhere(world)
    report = settle(request_report(world.other_surveyor, campaign))
    transfer(world, campaign.ship)
    return [report.pk]


def after_transfer(name, subject=transferred, method="POST", **options):
    return Row(name, subject, SURVEYORS, AFTER_TRANSFER, method, **options)


ROWS = [
    *(
        Row(name, transferred, AFTER_TRANSFER, AFTER_TRANSFER)
        for name in ("ship", "api-ship", "ship-history")
    ),
    *(after_transfer(name, method="GET") for name in ("ship-class", *FORMS)),
    *(after_transfer(name) for name in FORMS),
    after_transfer("ship-restore", archived, "GET"),
    after_transfer("ship-restore", archived, status=302, data=REASON),
    after_transfer("ship-transfer-withdraw", offered, status=302),
    after_transfer("api-ship-archive", data=REASON),
    after_transfer("api-ship-restore", archived),
    after_transfer("api-ship-sale", data={"new_owner": "Invented Lines"}),
    after_transfer("api-ship-transfer", status=201),
    after_transfer("api-ship-transfer", offered, "DELETE", status=204),
    after_transfer("api-ship-imo", status=409, data={"imo": new_imo()}),
    after_transfer("api-ship", method="DELETE", status=409),
    Row("api-ship-imo", ship, SURVEYORS, INSIDERS, "POST", data={"imo": new_imo()}),
    Row("api-ship", ship, SURVEYORS, INSIDERS, "DELETE", status=204),
    Row("ships-archived", nothing, USERS),
    Row("former-ships", nothing, SOCIETY | parties("other_surveyor"), USERS),
    *(Row("ship-take-over", nothing, ANY_SURVEYOR, USERS, method) for method in ("GET", "POST")),
    *(Row(name, its_report, WITH_THE_REPORT, WITH_THE_REPORT) for name in ("api-report", "report-pdf")),
    Row("report-revoke", its_report, parties("other_surveyor"), WITH_THE_REPORT, "POST", 302, REASON),
    Row("api-transfers", nothing, ANY_SURVEYOR, USERS, "POST", 400, {"code": "AAAA", "owner": "owner"}),
]
