from .table import INSIDERS, SURVEYORS, USERS, Row, nothing, parties, ship

ANY_SURVEYOR = SURVEYORS | parties("other_surveyor")

ROWS = [
    *(
        Row(name, nothing, ANY_SURVEYOR, USERS, method)
        for name in ("ship-new", "ship-import")
        for method in ("GET", "POST")
    ),
    *(Row(name, ship, INSIDERS) for name in ("ship", "ship-export", "particulars")),
    Row("particulars", ship, SURVEYORS, method="POST"),
]
