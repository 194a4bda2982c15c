from tests import cases

from .table import FIRM_EDITORS, INSIDERS, SURVEYORS, Row, accepted, draft

FRAME = {"frame": cases.raw("bulk-01")["ship"]["holds"][0]["frames"][0]["number"], "side": "P"}
SECTION = {"section": cases.raw("tanker-03")["ship"]["sections"][0]["name"]}


def tanker(world):
    return [world.campaign("tanker-03").pk]


ROWS = [
    Row("campaign", draft, INSIDERS),
    Row("campaign", accepted, INSIDERS),
    Row("frame", draft, INSIDERS, data=FRAME),
    Row("section", tanker, INSIDERS, data=SECTION),
    Row("campaign-pulse", draft, INSIDERS),
    Row("assessment-retry", draft, SURVEYORS | FIRM_EDITORS, method="POST", status=302),
    Row("repairs", draft, INSIDERS),
    Row("repairs-record", draft, SURVEYORS),
    Row("repairs-record", draft, SURVEYORS, method="POST"),
    Row("repairs-ticked", draft, SURVEYORS, method="POST", status=302),
    Row("repairs-remove", draft, SURVEYORS, method="POST", status=302),
    Row("repairs-other", draft, SURVEYORS),
    Row("strap-add", tanker, SURVEYORS, data=SECTION),
    Row("strap-add", tanker, SURVEYORS, method="POST", data=SECTION),
    Row("strap-remove", tanker, SURVEYORS, method="POST", status=302, data=SECTION),
]
