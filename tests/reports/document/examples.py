"""A case as a report's contents."""

import json
from datetime import UTC, date, datetime
from functools import cache
from io import BytesIO

from pydantic_core import to_json
from pypdf import PdfReader

from reports.document.contents import Contents, Issue
from reports.signing import self_issued_key
from rules import engine
from surveys import records

AS_OF = date(2026, 12, 20)
ADDRESS = "https://hullbook.example.org/verify/0123/"


@cache
def key():
    return self_issued_key("Example Register")


def contents_of(data, *, name="Example Register", draft=False):
    """`name` stands for each organisation and person."""
    survey = records.parse_survey_file(data, AS_OF)
    result = to_json(engine.assess(survey, AS_OF)).decode()
    parties = dict.fromkeys(("society", "surveyor", "owner", "firm", "firm_approval_number"), name)
    issue = Issue("ER-00007", datetime(2026, 12, 20, tzinfo=UTC), ADDRESS, key().certificate, [], [])
    return Contents(
        survey=survey,
        survey_text=json.dumps(data),
        result=json.loads(result),
        result_text=result,
        society=name,
        logo=None,
        parties=parties | {"firm_approval_expires": None},
        follow_up=False,
        issue=None if draft else issue,
    )


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]
