from .table import INSIDERS, SURVEYORS, Row, accepted, draft, ship

ROWS = [
    Row("queries", draft, INSIDERS),
    Row("queries", accepted, INSIDERS),
    Row("queries", draft, SURVEYORS, method="POST"),
    Row("queries-withdraw", draft, SURVEYORS, method="POST", status=302),
    Row("queries-repairs", draft, SURVEYORS, method="POST"),
    Row("queries-frame-type", ship, SURVEYORS, method="POST"),
    Row("queries-particulars", ship, SURVEYORS, method="POST"),
]
