from tests.support.reports import issued_report

from .table import EVERYONE, INSIDERS, OWNER, SOCIETY, SURVEYORS, USERS, Row, accepted, nothing

READERS = SOCIETY | OWNER
REASON = {"reason": "Issued in error"}


def token(world):
    return [issued_report(world).token]


def report(world):
    return [issued_report(world).pk]


ROWS = [
    Row("verify", token, EVERYONE),
    Row("verify-certificate", token, EVERYONE),
    Row("api-reports", nothing, USERS),
    Row("api-campaign-reports", accepted, INSIDERS),
    Row("api-campaign-reports", accepted, SURVEYORS, method="POST", status=202),
    Row("api-report", report, READERS, see=READERS),
    Row("api-report-pdf", report, READERS, see=READERS),
    Row("api-revoke", report, SURVEYORS, see=READERS, method="POST", data=REASON),
]
