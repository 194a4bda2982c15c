from reports.document.render import document_source
from tests import cases

from .examples import contents_of, rows_of, tables_after, text_of


def test_the_report_prints_each_query_and_the_reason_for_its_confirmation():
    data = cases.raw("queries/thick-renewal")
    [query] = contents_of(data).result["queries"]
    [table] = tables_after(document_source(contents_of(data)), "Queries")
    assert rows_of(table) == [[query["message"], "Open", ""]]

    data["campaign"]["confirmations"] = [{"query": query["id"], "reason": "A <b>casting</b> was fitted."}]
    [table] = tables_after(document_source(contents_of(data)), "Queries")
    assert rows_of(table) == [[query["message"], "Confirmed", "A <b>casting</b> was fitted."]]


def test_the_report_of_an_annex_1_ship_lists_its_wastage():
    contents = contents_of(cases.raw("steel-04"))
    text = text_of(document_source(contents)).partition("Damage and wastage")[2]
    messages = {each["message"] for each in contents.result["annex_1"]["deficiencies"]}
    assert messages
    assert all(message in text for message in messages)
