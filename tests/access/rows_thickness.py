from .table import FIRM_EDITORS, INSIDERS, SURVEYORS, Row, draft

GAUGERS = SURVEYORS | FIRM_EDITORS

ROWS = [
    Row("api-forms", draft, INSIDERS),
    *(Row("api-forms", draft, GAUGERS, method=m, data={"forms": []}) for m in ("POST", "PUT")),
]
