from .table import INSIDERS, SURVEYORS, USERS, Row, nothing, parties, ship

ANY_SURVEYOR = SURVEYORS | parties("other_surveyor")


def tanker(world):
    return [world.campaign("tanker-01").ship.imo]


def hold(world):
    return [*ship(world), 1]


ROWS = [
    *(
        Row(name, nothing, ANY_SURVEYOR, USERS, method)
        for name in ("ship-new", "ship-import")
        for method in ("GET", "POST")
    ),
    *(
        Row(name, ship, INSIDERS)
        for name in ("ship", "ship-export", "particulars", "scantlings", "holds", "annex-1")
    ),
    *(
        Row(name, ship, SURVEYORS, method="POST")
        for name in ("particulars", "scantling", "scantling-sketch", "annex-1", "holds", "holds-preview")
    ),
    Row("scantling", ship, SURVEYORS),
    Row("scantling", ship, INSIDERS, data={"name": "H1"}),
    Row("hold", hold, INSIDERS),
    Row("hold", hold, SURVEYORS, method="POST"),
    Row("ship-frame", ship, SURVEYORS, data={"number": "43"}),
    # A POST here carries no query, so it names no frame.
    Row("ship-frame", ship, SURVEYORS, method="POST", status=404),
    Row("sections", tanker, INSIDERS),
    Row("ship-section", tanker, SURVEYORS),
    Row("ship-section", tanker, INSIDERS, data={"name": "Fr 60"}),
    *(
        Row(name, tanker, SURVEYORS, method="POST")
        for name in ("ship-section", "section-sketch", "longitudinal-run")
    ),
]
