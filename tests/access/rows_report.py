from tests.support.reports import issued_report

from .table import EVERYONE, Row


def token(world):
    return [issued_report(world).token]


ROWS = [
    Row("verify", token, EVERYONE),
    Row("verify-certificate", token, EVERYONE),
]
