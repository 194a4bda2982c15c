"""A case as a report's contents."""

import json
import re
import subprocess
from datetime import UTC, date, datetime
from functools import cache
from html import unescape
from io import BytesIO

from django.utils.safestring import SafeString
from pydantic_core import to_json
from pypdf import PdfReader

from reports.document.contents import Contents, Issue
from reports.document.tables import MarkedCell, PdfTable
from reports.signing import self_issued_key
from rules import engine
from surveys import records

AS_OF = date(2026, 12, 20)
ADDRESS = "https://hullbook.example.org/verify/0123456789abcdef0123456789abcdef/"


@cache
def key():
    return self_issued_key("Example Register")


def contents_of(data, *, name="Example Register", draft=False):
    """`name` stands for each organisation and person."""
    survey = records.parse_survey_file(data, AS_OF)
    result = to_json(engine.assess(survey, AS_OF)).decode()
    parties = dict.fromkeys(("society", "surveyor", "owner", "firm", "firm_approval_number"), name)
    issue = Issue(
        "ER-00007", datetime(2026, 12, 20, tzinfo=UTC), ADDRESS, key().certificate, [], [], "Piraeus"
    )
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


def selectable_text(pdf, *options):
    """Return the text that a reader would copy, as poppler finds it."""
    return subprocess.run(
        ["pdftotext", *options, "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout.decode()


def plain(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", re.sub("</?(sub|sup|b)>", "", html))).split())


def cell_text(cell):
    if isinstance(cell, MarkedCell):
        return cell_text(cell.text) + cell.letter
    return plain(cell) if isinstance(cell, SafeString) else cell


def rows_of(table):
    return [[cell_text(cell) for cell in row] for group in table.groups for row in group.rows]


def tables_after(document_source, heading):
    """Return the tables between a heading and the next <h2>."""
    part = document_source.html.rpartition(f"{heading}</h")[2].partition("<h2")[0]
    blocks = (document_source.blocks[int(index)] for index in re.findall("<!--block ([0-9]+)-->", part))
    return [block for block in blocks if isinstance(block, PdfTable)]


def text_of(document_source):
    """Return the prose and the tables' cells in reading order."""
    parts = []
    for html, block in document_source:
        parts.append(plain(html))
        if isinstance(block, PdfTable):
            parts += [block.caption, *(group.title for group in block.groups)]
            parts += (" ".join(filter(None, row)) for row in rows_of(block))
    return " ".join(filter(None, parts))
