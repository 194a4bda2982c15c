from .table import FIRM_EDITORS, INSIDERS, SURVEYORS, Row, accepted, draft, ship

GAUGERS = SURVEYORS | FIRM_EDITORS

ROWS = [
    Row("limits", ship, INSIDERS),
    Row("limits-workbook", ship, INSIDERS),
    Row("readings", draft, INSIDERS),
    Row("readings-export", accepted, INSIDERS, data={"layout": "csv"}),
    # These take JSON, so a gauger's empty form gets as far as being read.
    *(Row(name, draft, GAUGERS, method="POST", status=400) for name in ("readings-check", "readings-save")),
    *(Row("readings-upload", draft, GAUGERS, method=method) for method in ("GET", "POST")),
    *(
        Row(name, draft, GAUGERS, method="POST", status=302)
        for name in ("readings-correct", "readings-confirm", "readings-cancel")
    ),
]
