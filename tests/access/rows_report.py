from tests.support.reports import issued_report

from .table import (
    EVERYONE,
    INSIDERS,
    OWNER,
    SOCIETY,
    SURVEYORS,
    USERS,
    Row,
    accepted,
    draft,
    nothing,
    parties,
)

READERS = SOCIETY | OWNER
SIGNERS = parties("surveyor_admin other_surveyor")
REASON = {"reason": "Issued in error"}


def token(world):
    return [issued_report(world).token]


def report(world):
    return [issued_report(world).pk]


ROWS = [
    Row("reports", accepted, READERS),
    Row("reports", accepted, SURVEYORS, method="POST", status=302),
    Row("report-preview", draft, SURVEYORS, method="POST", status=302),
    Row("report-preview-pdf", draft, SURVEYORS, status=409),
    Row("report-pdf", report, READERS, see=READERS),
    Row("report-revoke", report, SURVEYORS, see=READERS),
    Row("report-revoke", report, SURVEYORS, see=READERS, method="POST", status=302, data=REASON),
    Row("signing", nothing, SIGNERS, see=USERS),
    Row("signing", nothing, SIGNERS, see=USERS, method="POST", status=302, data={"action": "make-key"}),
    Row("verify", token, EVERYONE, method="POST"),
    Row("verify", token, EVERYONE),
    Row("verify-search", nothing, EVERYONE),
    Row("verify-search", nothing, EVERYONE, method="POST"),
    Row("verify-certificate", token, EVERYONE),
    Row("api-reports", nothing, USERS),
    Row("api-campaign-reports", accepted, INSIDERS),
    Row("api-campaign-reports", accepted, SURVEYORS, method="POST", status=202),
    Row("api-report", report, READERS, see=READERS),
    Row("api-report-pdf", report, READERS, see=READERS),
    Row("api-revoke", report, SURVEYORS, see=READERS, method="POST", data=REASON),
]
